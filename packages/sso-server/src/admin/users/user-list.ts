// Lists and searches the users that Hallpass has stored.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { join, raw, sqltag } from '@prisma/client/runtime/client';
import { z } from 'zod';
import { knownAttributes, realNameOf, searchWords } from '../../directory/accounts/real-name.js';
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { roleName } from '../../directory/records/names.js';
import { updateSearchTexts } from '../../directory/records/search-texts.js';
import { validate } from '../../directory/records/validate.js';
import { keepLastSignIns, loggedSignIns } from '../../stores/audit/last-sign-ins.js';
import type { Database } from '../../stores/database/database.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';
import { type Page, pageOf, searching } from '../records.js';
import { type CountedBy, type Throttle, throttlesOf } from './throttling.js';
import { RELATED, type RelatedUser, userView, viewOfUser } from './user-queries.js';

export const USER_STATES = ['disabled', 'locked', 'never-signed-in'] as const;

export const listedUser = userView.extend({
  name: z.string().nullable().describe('The real name.'),
  mail: z.string().nullable().describe('The first mail address, which may be from an outside realm.'),
  throttled: z.boolean().describe('Held up by too many wrong passwords or codes.'),
  lastSignInAt: z.iso.datetime().nullable(),
  signInsKnownFrom: z.iso
    .datetime()
    .nullable()
    .describe('Sign-ins before this time are not known. Null if all are.'),
});

export type ListedUser = z.output<typeof listedUser>;

export const userQuery = searching.extend({
  search: searching.shape.search.describe('Words from a real name, a user name or a mail address.'),
  role: roleName.optional(),
  state: z.enum(USER_STATES).optional().describe('`never-signed-in` gives those with no `lastSignInAt`.'),
});

type UserFilter = z.output<typeof userQuery>;

const IN_STATE: Record<(typeof USER_STATES)[number], string> = {
  disabled: '"disabled"',
  locked: '"locked"',
  'never-signed-in': '"lastSignInAt" IS NULL',
};

/** How many users are looked up in the audit log at a time. */
const CANDIDATES = 500;

export async function listUsers(
  context: AdminContext,
  admin: Administrator,
  input: unknown = {},
  countedBy: CountedBy = 'counters',
): Promise<Outcome<Page<ListedUser>>> {
  const query = lacking(admin, 'sso:users:view') ?? validate(userQuery, input);
  if (!query.ok) return query;
  const { database } = context;
  const { limit, search, state } = query.value;
  if (search) await updateSearchTexts(database);
  const keys = await (state === 'never-signed-in' ? keysNeverSignedIn : matchingKeys)(
    database,
    query.value,
    limit + 1,
  );
  const rows = await database.query((client) =>
    client.user.findMany({ where: { key: { in: keys } }, orderBy: { key: 'asc' }, include: RELATED }),
  );
  const users = await listedUsers(context, rows, await throttlesOf(context, rows, countedBy));
  return done(pageOf(users, limit, (user) => user.key));
}

/** `throttles` has an entry for each row. */
export async function listedUsers(
  { database }: AdminContext,
  rows: RelatedUser[],
  throttles: Throttle[][],
): Promise<ListedUser[]> {
  const keys = rows.map(({ key }) => key);
  const logged = await database.query((client) => loggedSignIns(client, keys));
  return rows.map((row, index) => {
    const attributes = knownAttributes(row);
    return {
      ...viewOfUser(row),
      name: realNameOf(attributes),
      mail: attributes.mail?.[0] ?? null,
      throttled: Boolean(throttles[index]?.length),
      lastSignInAt: (logged.get(row.key) ?? row.lastSignInAt)?.toISOString() ?? null,
      signInsKnownFrom: row.signInsKnownFrom?.toISOString() ?? null,
    };
  });
}

/** In SQL, because Prisma would walk the index of keys and fetch each row to read its text, at ten times the cost of a scan. */
async function matchingKeys(database: Database, filter: UserFilter, take: number): Promise<string[]> {
  const { after = '', search = '', role, state } = filter;
  const words = searchWords(search);
  const key = raw(words.length > 0 ? `("key" || '')` : '"key"');
  // With words the scan leads, and only its matches are looked up. Without, the role's index does.
  const holders = sqltag`SELECT "userKey" FROM "UserRole" WHERE "roleName" = ${role}`;
  const conditions = [
    ...words.map((word) => sqltag`"searchText" LIKE ${`%${word}%`}`),
    sqltag`${key} > ${after}`,
    ...(role
      ? [words.length > 0 ? sqltag`EXISTS (${holders} AND "userKey" = "key")` : sqltag`"key" IN (${holders})`]
      : []),
    ...(state ? [raw(IN_STATE[state])] : []),
  ];
  const rows = await database.query(
    (client) => client.$queryRaw<{ key: string }[]>`SELECT "key" FROM "User"
      WHERE ${join(conditions, ' AND ')} ORDER BY ${key} LIMIT ${take}`,
  );
  return rows.map((row) => row.key);
}

/** The sign-ins that it finds in the audit log are copied to the rows, so that the next call need not look again. */
async function keysNeverSignedIn(database: Database, filter: UserFilter, take: number): Promise<string[]> {
  const found: string[] = [];
  for (let { after } = filter; found.length < take; await nextTurn()) {
    const keys = await matchingKeys(database, { ...filter, after }, CANDIDATES);
    const logged = await database.query((client) => loggedSignIns(client, keys));
    await keepLastSignIns(database, [...logged.keys()]);
    found.push(...keys.filter((key) => !logged.has(key)));
    if (keys.length < CANDIDATES) break;
    after = keys.at(-1);
  }
  return found.slice(0, take);
}
