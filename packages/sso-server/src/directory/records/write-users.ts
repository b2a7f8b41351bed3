// Creates, updates and deletes users inside an open change, a batch at a time.
import type { User, UserRole } from '../../stores/database/generated/sqlite/client.js';
import { DATABASE_REALM, userKey } from '../accounts/account.js';
import { searchTextOf } from '../accounts/real-name.js';
import type { OpenChange } from '../changes/commit.js';
import { describeDifference, difference, type Effect, recordEffect } from '../changes/effect.js';
import { done, invalid, type Outcome, type Problem } from '../changes/outcome.js';
import { pacedBatches } from './batches.js';
import type { UserDraft } from './draft-users.js';
import { insertRows, updateUsers } from './insert-rows.js';
import { type AttributeEdit, removeAliases, updateAliases } from './track-aliases.js';
import { blankUser, revise } from './user-row.js';
import { linkWriter, takenLinks } from './write-links.js';
import { passkeyWriter, takenPasskeys } from './write-passkeys.js';

type StoredUser = User & { roles: UserRole[] };

/** No two drafts may name one user. Problems have paths that start with the user name. */
export async function writeUsers(
  change: OpenChange,
  drafts: readonly UserDraft[],
): Promise<Outcome<Effect[]>> {
  const roles = await change.client.role.findMany({ select: { name: true } });
  const knownRoles = new Set(roles.map(({ name }) => name));
  const effects: Effect[] = [];
  const problems: Problem[] = [];
  for await (const batch of pacedBatches(drafts)) {
    const rows = await change.client.user.findMany({
      where: { key: { in: batch.map(({ username }) => userKey(username)) } },
      include: { roles: true },
    });
    const stored = new Map(rows.map((row) => [row.key, row]));
    const pairs = batch.map((draft) => [draft, stored.get(userKey(draft.username))] as const);
    problems.push(...pairs.flatMap(([draft, row]) => problemsOf(draft, row, knownRoles)));
    problems.push(
      ...(await takenIds(
        change,
        pairs.flatMap(([draft, row]) => (row ? [] : draft)),
      )),
    );
    problems.push(...(await takenPasskeys(change, batch)));
    problems.push(...(await takenLinks(change, batch)));
    if (problems.length === 0) effects.push(...(await writeBatch(change, pairs)));
  }
  return problems.length > 0 ? invalid(problems) : done(effects);
}

function problemsOf(draft: UserDraft, row: User | undefined, knownRoles: ReadonlySet<string>): Problem[] {
  const problems: Problem[] = [];
  const realm = draft.realm ?? row?.realm ?? DATABASE_REALM;
  if (realm !== DATABASE_REALM && draft.credential?.hash) {
    const message = `this user's password is kept by the realm "${realm}"; change it there`;
    problems.push({ path: [draft.username, 'password'], message });
  }
  const hash = draft.credential ? draft.credential.hash : row?.passwordHash;
  if (draft.temporaryPassword && (realm !== DATABASE_REALM || !hash)) {
    const message = 'this user has no password in Hallpass that could be temporary';
    problems.push({ path: [draft.username, 'temporaryPassword'], message });
  }
  draft.roles?.forEach((role, index) => {
    const message = `there is no role "${role}"; check its spelling, or create it`;
    if (!knownRoles.has(role)) problems.push({ path: [draft.username, 'roles', index], message });
  });
  return problems;
}

async function takenIds({ client }: OpenChange, newUsers: UserDraft[]): Promise<Problem[]> {
  const ids = newUsers.flatMap(({ id }) => id ?? []);
  if (ids.length === 0) return [];
  const rows = await client.user.findMany({
    where: { id: { in: ids } },
    select: { id: true, username: true },
  });
  const holders = new Map(rows.map(({ id, username }) => [id, username]));
  return newUsers.flatMap(({ id, username }): Problem[] => {
    if (id === undefined) return [];
    const holder = holders.get(id);
    holders.set(id, holder ?? username);
    const message = `the user "${holder}" has this id; remove it here to get a new one`;
    return holder === undefined ? [] : [{ path: [username, 'id'], message }];
  });
}

async function writeBatch(
  change: OpenChange,
  pairs: (readonly [UserDraft, StoredUser | undefined])[],
): Promise<Effect[]> {
  const { client } = change;
  const effects: Effect[] = [];
  const created: User[] = [];
  const updated: [User, Partial<User>][] = [];
  const granted: UserRole[] = [];
  const holdersLosing = new Map<string, string[]>();
  const readdressed: string[] = [];
  const edits: AttributeEdit[] = [];
  const passkeys = await passkeyWriter(
    change,
    pairs.map(([draft]) => draft),
  );
  const links = await linkWriter(
    change,
    pairs.map(([draft]) => draft),
  );

  for (const [draft, stored] of pairs) {
    const { roles: held, ...row } = stored ?? { ...blankUser(draft.username, change.now), roles: [] };
    const { key } = row;
    const { columns, details } = revise(row, draft, stored === undefined);
    passkeys.revise(row, draft, { columns, details });
    links.revise(row, draft, { columns, details });
    const roles = difference(
      held.map(({ roleName }) => roleName),
      draft.roles,
    );
    details.push(...describeDifference('roles', roles));
    if (stored && details.length === 0) continue;

    columns.searchText = searchTextOf({ ...row, ...columns });
    columns.searchVersion = stored ? row.version + 1 : row.version;
    if (stored) updated.push([row, columns]);
    else created.push({ ...row, ...columns });
    if (stored && 'mail' in columns) readdressed.push(key);
    if (columns.attributes !== undefined)
      edits.push({ key, before: row.attributes, after: columns.attributes });
    for (const roleName of roles.added) granted.push({ userKey: key, roleName });
    for (const role of roles.removed) holdersLosing.set(role, [...(holdersLosing.get(role) ?? []), key]);
    effects.push(
      recordEffect(change, {
        kind: 'user',
        name: row.username,
        action: stored ? 'update' : 'create',
        details,
      }),
    );
  }

  await insertRows(client, 'User', created);
  await updateUsers(client, updated);
  await passkeys.write();
  await links.write();
  await updateAliases(change, edits);
  await insertRows(client, 'UserRole', granted);
  for (const [roleName, keys] of holdersLosing) {
    await client.userRole.deleteMany({ where: { roleName, userKey: { in: keys } } });
  }
  // A link that was mailed to the old address must not open the account.
  if (readdressed.length > 0) await client.mailToken.deleteMany({ where: { userKey: { in: readdressed } } });
  return effects;
}

export async function removeUser(change: OpenChange, key: string): Promise<void> {
  await change.client.apiToken.deleteMany({ where: { ownerKey: key } });
  await removeAliases(change, key);
  await change.client.user.delete({ where: { key } });
  await change.client.deletedName.upsert({ where: { key }, create: { key }, update: {} });
  recordEffect(change, { kind: 'user', name: key, action: 'delete', details: [] });
}
