// Tokens for the administration API. Only their hashes are stored.
import { z } from 'zod';
import { isUsable } from '../directory/accounts/standing.js';
import { commitChange } from '../directory/changes/commit.js';
import { done, type Outcome, refuse } from '../directory/changes/outcome.js';
import { permission, tokenName } from '../directory/records/names.js';
import { RIGHTS, rightsOf } from '../directory/records/rights.js';
import { validate } from '../directory/records/validate.js';
import type { ApiToken } from '../stores/database/generated/sqlite/client.js';
import { type Clock, DAY } from '../system/clock.js';
import { hashOf, isIdentifier, newIdentifier } from '../system/identifiers.js';
import { duration } from '../system/settings/values.js';
import {
  type AdminContext,
  type Administrator,
  administratorOf,
  lacking,
  outranking,
} from './administrator.js';
import { alreadyExists, isImpossible, notFound, type Page, pageOf, paging } from './records.js';

const PREFIX = 'HPA';

export const tokenView = z.object({
  name: z.string(),
  scopes: z.array(z.string()),
  owner: z.string().nullable().describe('Null for a token made on the command line.'),
  active: z.boolean().describe("False once it has expired, or its owner's password or state has changed."),
  createdAt: z.iso.datetime(),
  expiresAt: z.iso.datetime().nullable(),
});

type TokenView = z.output<typeof tokenView>;

const newToken = z.strictObject({
  name: tokenName,
  scopes: z
    .array(
      permission.refine(
        (scope) => rightsOf([scope]).length > 0,
        `allows nothing; use sso:* or any of ${RIGHTS.join(', ')}`,
      ),
    )
    .min(1, 'name at least one permission'),
  lifetime: duration.refine((value) => value <= 3650 * DAY, 'must be at most 3650d').optional(),
});

/** The secret is in the result, and can never be read again. */
export async function createToken(
  context: AdminContext,
  admin: Administrator,
  input: unknown,
): Promise<Outcome<TokenView & { secret: string }>> {
  const parsed = lacking(admin, 'sso:tokens:edit') ?? validate(newToken, input);
  if (!parsed.ok) return parsed;
  if (admin.viaToken) return refuse('forbidden', 'A token cannot make a token, which would outlive it.');
  const { name, scopes, lifetime } = parsed.value;
  const refusal = outranking(admin, scopes, 'These scopes give', ['scopes']);
  if (refusal) return refusal;

  const secret = newIdentifier(PREFIX);
  return commitChange(context, admin, async ({ client, now, audit }) => {
    if (await client.apiToken.findUnique({ where: { name } })) return alreadyExists('token', name);
    const row = await client.apiToken.create({
      data: {
        name,
        hash: hashOf(secret),
        scopes: JSON.stringify(scopes),
        ownerKey: admin.account?.key,
        stamp: admin.account?.stamp,
        createdAt: now,
        expiresAt: lifetime === undefined ? null : new Date(now.getTime() + lifetime),
      },
    });
    audit({ type: 'token.create', detail: `token: ${name}; scopes: ${scopes.join(' ')}` });
    return done({ ...viewOf(row, true), secret });
  });
}

export async function listTokens(
  { database, clock }: AdminContext,
  admin: Administrator,
  input: unknown = {},
): Promise<Outcome<Page<TokenView>>> {
  const query = lacking(admin, 'sso:tokens:view') ?? validate(paging, input);
  if (!query.ok) return query;
  const { after = '', limit } = query.value;
  const rows = await database.query((client) =>
    client.apiToken.findMany({ where: { name: { gt: after } }, orderBy: { name: 'asc' }, take: limit + 1 }),
  );
  const owners = await database.query((client) =>
    client.user.findMany({ where: { key: { in: rows.flatMap((row) => row.ownerKey ?? []) } } }),
  );
  const stamps = new Map<string | null, string>(owners.map(({ key, stamp }) => [key, stamp]));
  const tokens = rows.map((row) =>
    viewOf(row, !hasExpired(row, clock) && row.stamp === (stamps.get(row.ownerKey) ?? null)),
  );
  return done(pageOf(tokens, limit, (token) => token.name));
}

export async function revokeToken(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<undefined>> {
  return (
    lacking(admin, 'sso:tokens:edit') ??
    commitChange(context, admin, async ({ client, audit }) => {
      const row = !isImpossible(name) && (await client.apiToken.findUnique({ where: { name } }));
      if (!row) return notFound('token', name);
      const isOwn = row.ownerKey === admin.account?.key;
      const refusal = isOwn ? undefined : outranking(admin, JSON.parse(row.scopes), 'This token has');
      if (refusal) return refusal;
      await client.apiToken.delete({ where: { name } });
      audit({ type: 'token.revoke', detail: `token: ${name}` });
      return done(undefined);
    })
  );
}

/** Undefined unless the token works. It has only those of its scopes that its owner holds now. */
export async function tokenBearer(
  { database, clock, accounts, changes }: AdminContext,
  secret: string,
  address?: string,
): Promise<Administrator | undefined> {
  if (!isIdentifier(secret, PREFIX)) return undefined;
  const row = await database.query((client) =>
    client.apiToken.findUnique({ where: { hash: hashOf(secret) } }),
  );
  if (!row || hasExpired(row, clock)) return undefined;
  const bearer = {
    name: `token:${row.name}`,
    address,
    rights: rightsOf(JSON.parse(row.scopes)),
    viaToken: true,
  };
  if (row.ownerKey === null) return bearer;

  await changes.catchUp();
  const account = await accounts.find(row.ownerKey);
  if (!isUsable(account, row.stamp)) return undefined;
  const owned = administratorOf(account).rights;
  return { ...bearer, account, rights: bearer.rights.filter((right) => owned.includes(right)) };
}

function hasExpired({ expiresAt }: ApiToken, clock: Clock): boolean {
  // Negated, so that a time which cannot be read counts as past.
  return expiresAt !== null && !(clock.now() < expiresAt.getTime());
}

function viewOf({ name, scopes, ownerKey, createdAt, expiresAt }: ApiToken, active: boolean): TokenView {
  return {
    name,
    scopes: JSON.parse(scopes),
    owner: ownerKey,
    active,
    createdAt: isoOf(createdAt),
    expiresAt: expiresAt && isoOf(expiresAt),
  };
}

/** A time that cannot be read is shown as long past, so that the token can still be listed and revoked. */
function isoOf(time: Date): string {
  return new Date(time.getTime() || 0).toISOString();
}
