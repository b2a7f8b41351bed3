// Who is asking, and the rules that keep them from gaining rights. Every operation in this folder starts here.
import type { Account } from '../directory/accounts/account.js';
import { whyShutOut } from '../directory/accounts/standing.js';
import type { Actor } from '../directory/changes/commit.js';
import { type Refusal, refuse } from '../directory/changes/outcome.js';
import { RIGHTS, type Right, rightsOf } from '../directory/records/rights.js';
import type { Hallpass } from '../hallpass.js';

export type AdminContext = Pick<
  Hallpass,
  | 'settings'
  | 'clock'
  | 'database'
  | 'stores'
  | 'passwords'
  | 'accounts'
  | 'registry'
  | 'changes'
  | 'audit'
  | 'outbound'
  | 'vault'
>;

export interface Administrator extends Actor {
  rights: readonly Right[];
  /** The person acting, directly or through a token. Commands, and tokens made by them, have none. */
  account?: Account | undefined;
  viaToken?: boolean;
}

/** A signed-in person. An ordinary user is an administrator with no rights. */
export function administratorOf(account: Account, address?: string): Administrator {
  const rights = whyShutOut(account) ? [] : rightsOf(account.adminPermissions);
  return { name: account.key, address, rights, account };
}

export function hasAllRights(admin: Administrator): boolean {
  return RIGHTS.every((right) => admin.rights.includes(right));
}

export function lacking(admin: Administrator, right: Right): Refusal | undefined {
  return admin.rights.includes(right)
    ? undefined
    : refuse('forbidden', `This needs the permission ${right}.`);
}

/** Refuses if `permissions` allow something in Hallpass that the administrator may not do. `what` starts the message. */
export function outranking(
  admin: Administrator,
  permissions: readonly string[],
  what: string,
  path: string[] = [],
): Refusal | undefined {
  const beyond = rightsOf(permissions).filter((right) => !admin.rights.includes(right));
  if (beyond.length === 0) return undefined;
  return refuse('forbidden', `${what} rights that you lack: ${beyond.join(', ')}.`, path);
}
