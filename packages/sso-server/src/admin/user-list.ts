// Lists and searches the users that Hallpass has stored.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { knownAttributes, realNameOf, searchWords } from '../directory/accounts/real-name.js';
import { done, type Outcome } from '../directory/changes/outcome.js';
import { roleName } from '../directory/records/names.js';
import { updateSearchTexts } from '../directory/records/search-texts.js';
import { validate } from '../directory/records/validate.js';
import { keepLastSignIns, loggedSignIns } from '../stores/audit/last-sign-ins.js';
import type { Database } from '../stores/database/database.js';
import type { Prisma } from '../stores/database/generated/sqlite/client.js';
import { type AdminContext, type Administrator, lacking } from './administrator.js';
import { type Page, pageOf, searching } from './records.js';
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

/** How many users are looked up in the audit log at a time. */
const CANDIDATES = 501;

export async function listUsers(
  context: AdminContext,
  admin: Administrator,
  input: unknown = {},
  countedBy: CountedBy = 'counters',
): Promise<Outcome<Page<ListedUser>>> {
  const query = lacking(admin, 'sso:users:view') ?? validate(userQuery, input);
  if (!query.ok) return query;
  const { database } = context;
  const { after = '', limit, search = '', role, state } = query.value;
  if (search) await updateSearchTexts(database);
  const where: Prisma.UserWhereInput = {
    key: { gt: after },
    AND: searchWords(search).map((word) => ({ searchText: { contains: word } })),
    ...(role && { roles: { some: { roleName: role } } }),
    ...(state && (state === 'never-signed-in' ? { lastSignInAt: null } : { [state]: true })),
  };
  if (state === 'never-signed-in') await ruleOutSignedIn(database, where, limit + 1);
  const rows = await database.query((client) =>
    client.user.findMany({ where, orderBy: { key: 'asc' }, take: limit + 1, include: RELATED }),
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

/** Copies sign-ins from the audit log to the rows, until the first `wanted` rows that match are of people who have none. */
async function ruleOutSignedIn(
  database: Database,
  where: Prisma.UserWhereInput,
  wanted: number,
): Promise<void> {
  for (let after = '', found = 0; found < wanted; await nextTurn()) {
    const rows = await database.query((client) =>
      client.user.findMany({
        where: { AND: [where, { key: { gt: after } }] },
        orderBy: { key: 'asc' },
        take: CANDIDATES,
        select: { key: true },
      }),
    );
    const keys = rows.map(({ key }) => key);
    const logged = await database.query((client) => loggedSignIns(client, keys));
    await keepLastSignIns(database, [...logged.keys()]);
    if (keys.length < CANDIDATES) return;
    found += keys.length - logged.size;
    after = keys.at(-1) ?? '';
  }
}
