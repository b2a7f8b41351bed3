// Reads one user.
import { z } from 'zod';
import { userKey } from '../../directory/accounts/account.js';
import { done, type Outcome, refuse } from '../../directory/changes/outcome.js';
import type { Client } from '../../stores/database/database.js';
import type { Prisma } from '../../stores/database/generated/sqlite/client.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';
import { isImpossible, notFound } from '../records.js';

export const userView = z.object({
  key: z.string().describe('The name after case and Unicode folding, as the audit log and sessions give it.'),
  username: z.string(),
  realm: z.string(),
  roles: z.array(z.string()).describe('Those given in Hallpass. An outside realm may add more.'),
  attributes: z.record(z.string(), z.array(z.string())),
  disabled: z.boolean(),
  locked: z.boolean(),
  requireSecondFactor: z.boolean(),
  hasPassword: z.boolean(),
  temporaryPassword: z.boolean(),
  hasSecondFactor: z.boolean().describe('TOTP or a passkey.'),
  hasTotp: z.boolean(),
  passkeys: z.int().describe('How many they have.'),
  createdAt: z.iso.datetime(),
  version: z.int(),
});

export type UserView = z.output<typeof userView>;

export const RELATED = { roles: true, passkeys: { select: { id: true } } } as const;

export type RelatedUser = Prisma.UserGetPayload<{ include: typeof RELATED }>;

export async function getUser(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<UserView>> {
  return lacking(admin, 'sso:users:view') ?? findUser(context, name);
}

/** Like `readUser`, but its refusal explains why someone whom an outside realm knows may be missing. */
export async function findUser(
  { database, settings }: AdminContext,
  name: string,
): Promise<Outcome<UserView>> {
  const found = await database.query((client) => readUser(client, name));
  const realms = outsideRealms(settings);
  if (found.ok || realms.length === 0) return found;
  return refuse(
    'not-found',
    `There is no user ${JSON.stringify(name)}. Users of outside realms appear at their first sign-in. ` +
      `To change one before that, add them with their realm: sso-server user add NAME --realm ${realms.join('|')}`,
  );
}

export function outsideRealms({ realms }: AdminContext['settings']): string[] {
  return realms.flatMap((realm) => ('name' in realm ? realm.name : []));
}

export async function readUser(client: Client, name: string): Promise<Outcome<UserView>> {
  const where = { key: userKey(name) };
  const row = !isImpossible(name) && (await client.user.findUnique({ where, include: RELATED }));
  return row ? done(viewOfUser(row)) : notFound('user', name);
}

export function viewOfUser(row: RelatedUser): UserView {
  const { key, username, realm, disabled, locked, requireSecondFactor, version } = row;
  return {
    key,
    username,
    realm,
    roles: row.roles.map((held) => held.roleName).sort(),
    attributes: JSON.parse(row.attributes),
    disabled,
    locked,
    requireSecondFactor,
    hasPassword: row.passwordHash !== null,
    temporaryPassword: row.temporaryPassword,
    hasSecondFactor: row.totpSecret !== null || row.passkeys.length > 0,
    hasTotp: row.totpSecret !== null,
    passkeys: row.passkeys.length,
    createdAt: row.createdAt.toISOString(),
    version,
  };
}
