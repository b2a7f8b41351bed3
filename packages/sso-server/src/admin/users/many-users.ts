// The guards of user-guards.ts, for a change to many users at once. Each problem's path is the name that it is about.
import { z } from 'zod';
import { DATABASE_REALM, userKey } from '../../directory/accounts/account.js';
import { done, type Outcome, type Refusal, refuse } from '../../directory/changes/outcome.js';
import { batches, pacedBatches } from '../../directory/records/batches.js';
import type { UserEntry } from '../../directory/records/fields.js';
import { printable } from '../../directory/records/names.js';
import type { Client } from '../../stores/database/database.js';
import { type AdminContext, type Administrator, hasAllRights } from '../administrator.js';
import { notFound } from '../records.js';
import { forbiddenChange, outrankedInRealm } from './user-guards.js';
import { RELATED, type UserView, viewOfUser } from './user-queries.js';

export type UsersByKey = ReadonlyMap<string, UserView>;
export type NamedRefusal = [name: string, refusal: Refusal | undefined];

const MOST_NAMES = 500;

/** How many users an outside realm is asked about at once. */
export const ASKED_AT_ONCE = 8;

export const usernames = z
  .array(printable.min(1))
  .max(MOST_NAMES, `name at most ${MOST_NAMES} users at once`);

/** All the problems, under the reason of the first. Undefined if there are none. */
export function refuseEach(refusals: NamedRefusal[]): Refusal | undefined {
  const first = refusals.find(([, refusal]) => refusal)?.[1];
  const problems = refusals.flatMap(
    ([name, refusal]) => refusal?.problems.map(({ message }) => ({ path: [name], message })) ?? [],
  );
  return first && { ...first, problems };
}

export function missingUsers(names: readonly string[], users: UsersByKey): Refusal | undefined {
  return refuseEach(
    names.map((name) => [name, users.has(userKey(name)) ? undefined : notFound('user', name)]),
  );
}

/** Those of them who exist. It asks their realms, so call it before taking the write lock, and `rereadMany` under it. */
export async function findMany(
  context: AdminContext,
  admin: Administrator,
  names: readonly string[],
): Promise<Outcome<UsersByKey>> {
  const users = await context.database.query((client) => readMany(client, names));
  const judge = async (user: UserView): Promise<NamedRefusal> => [
    user.username,
    await outrankedInRealm(context, admin, user),
  ];
  const refusals: NamedRefusal[] = [];
  for (const group of batches([...users.values()], ASKED_AT_ONCE))
    refusals.push(...(await Promise.all(group.map(judge))));
  return refuseEach(refusals) ?? done(users);
}

/** Their rights were looked up in the realms that they had in `found`, so a move to another is a conflict. */
export async function rereadMany(
  client: Client,
  names: readonly string[],
  found: UsersByKey,
): Promise<Outcome<UsersByKey>> {
  const users = await readMany(client, names);
  const moved = [...users.values()].find(
    ({ key, realm }) => realm !== (found.get(key)?.realm ?? DATABASE_REALM),
  );
  if (moved === undefined) return done(users);
  return refuse('conflict', 'This user has just moved to another realm. Repeat your change.', [
    moved.username,
  ]);
}

/** A name that is not in `users` is one that is being created. */
export async function forbiddenChanges(
  client: Client,
  admin: Administrator,
  users: UsersByKey,
  changes: [name: string, fields: Omit<UserEntry, 'realm'>][],
): Promise<Refusal | undefined> {
  if (hasAllRights(admin)) return undefined;
  // For anyone but the administrator, only the roles before and after decide, and most people have the same ones.
  const verdicts = new Map<string, Refusal | undefined>();
  const refusals: NamedRefusal[] = [];
  for await (const batch of pacedBatches(changes, 50)) {
    for (const [name, fields] of batch) {
      const key = userKey(name);
      const user = users.get(key);
      const kind = JSON.stringify([key === admin.account?.key, user?.roles, fields.roles]);
      if (!verdicts.has(kind)) verdicts.set(kind, await forbiddenChange(client, admin, user, fields));
      refusals.push([name, verdicts.get(kind)]);
    }
  }
  return refuseEach(refusals);
}

async function readMany(client: Client, names: readonly string[]): Promise<UsersByKey> {
  const users = new Map<string, UserView>();
  for await (const keys of pacedBatches(names.map(userKey))) {
    const rows = await client.user.findMany({
      where: { key: { in: keys } },
      orderBy: { key: 'asc' },
      include: RELATED,
    });
    for (const row of rows) users.set(row.key, viewOfUser(row));
  }
  return users;
}
