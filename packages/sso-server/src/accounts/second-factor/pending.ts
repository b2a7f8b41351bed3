// What is kept between a right password and the end of the second step. Only the same browser can go on with it.
import { MINUTE } from '../../clock.js';
import type { Hallpass } from '../../hallpass.js';
import { isIdentifier, newIdentifier } from '../../identifiers.js';
import type { Account } from '../account.js';

export type Stage =
  | { name: 'code' }
  | { name: 'enrol'; sealedSecret: string }
  /** The recovery codes are on the screen. */
  | { name: 'enrolled' };

export interface Pending {
  id: string;
  browser: string;
  account: Account;
  stage: Stage;
  /** What was ticked on the login form. */
  choices: { rememberMe: boolean; warn: boolean };
}

interface Stored extends Pick<Pending, 'stage' | 'choices'> {
  user: string;
  stamp: string;
}

const LIFETIMES: Record<Stage['name'], number> = {
  code: 5 * MINUTE,
  enrol: 15 * MINUTE,
  enrolled: 15 * MINUTE,
};

function keyOf(browser: string, id: string): string {
  return `pending:${browser} ${id}`;
}

/** With the id of an earlier one, it replaces that. */
export async function savePending(
  { stores }: Hallpass,
  pending: Omit<Pending, 'id'> & { id?: string },
): Promise<Pending> {
  const { id = newIdentifier('P'), browser, account, stage, choices } = pending;
  const stored: Stored = { user: account.key, stamp: account.stamp, stage, choices };
  await stores.shortTerm.put(keyOf(browser, id), JSON.stringify(stored), LIFETIMES[stage.name]);
  return { ...pending, id };
}

/** Undefined once it is too old, or the user has a new password, or is disabled, locked or gone. */
export async function findPending(
  { stores, changes, accounts }: Hallpass,
  browser: string,
  id: string,
): Promise<Pending | undefined> {
  const text = isIdentifier(id, 'P') ? await stores.shortTerm.get(keyOf(browser, id)) : undefined;
  if (text === undefined) return undefined;
  const { user, stamp, stage, choices }: Stored = JSON.parse(text);
  await changes.catchUp();
  const account = await accounts.find(user);
  const stands = account?.stamp === stamp && !account.disabled && !account.locked;
  return stands ? { id, browser, account, stage, choices } : undefined;
}

/** Of racing calls, one gets true. */
export async function finishPending({ stores }: Hallpass, { browser, id }: Pending): Promise<boolean> {
  return (await stores.shortTerm.take(keyOf(browser, id))) !== undefined;
}
