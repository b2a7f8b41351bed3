// Brings users' search texts up to date: after an upgrade, and after a write that left them behind, as an older node's does.
import type { Database } from '../../stores/database/database.js';
import { type Accounts, DATABASE_REALM } from '../accounts/account.js';
import { NOT_SEARCHABLE, realmNamesOf, searchTextOf } from '../accounts/real-name.js';
import { pacedBatches } from './batches.js';

/** Each takes a list of [key, text]. */
const WRITES = {
  sqlite: (set: string): string =>
    `UPDATE "User" SET ${set} FROM json_each(?) WHERE "User"."key" = value->>0`,
  postgresql: (set: string): string =>
    `UPDATE "User" SET ${set} FROM jsonb_array_elements($1::text::jsonb) WHERE "User"."key" = value->>0`,
};

export async function updateSearchTexts(database: Database, stopping?: AbortSignal): Promise<void> {
  const behind = await database.query(
    (client) =>
      client.$queryRaw<{ key: string }[]>`SELECT "key" FROM "User" WHERE "searchVersion" <> "version"`,
  );
  const write = WRITES[database.provider]('"searchText" = value->>1, "searchVersion" = "version"');
  for await (const batch of pacedBatches(behind)) {
    if (stopping?.aborted) return;
    await database.transaction(async (client) => {
      // Another search, or another node, may be at the same work.
      const isCurrent = { searchVersion: { equals: client.user.fields.version } };
      const rows = await client.user.findMany({
        where: { key: { in: batch.map(({ key }) => key) }, NOT: isCurrent },
        select: { key: true, username: true, attributes: true, realmNames: true },
      });
      await client.$executeRawUnsafe(write, JSON.stringify(rows.map((row) => [row.key, searchTextOf(row)])));
    });
  }
}

/** A sign-in or a change in the realm stores a person's names. This reads those of the people who have had neither yet. */
export async function readRealmNames(
  { database, accounts }: { database: Database; accounts: Accounts },
  stopping: AbortSignal,
): Promise<void> {
  if (!accounts.hasOutsideRealms) return;
  const where = { realm: { not: DATABASE_REALM }, realmNames: null };
  const unread = await database.query((client) =>
    client.user.findMany({ where, select: { key: true, realm: true } }),
  );
  // Names that were stored meanwhile are newer.
  const write = `${WRITES[database.provider](`"realmNames" = value->>1, "searchVersion" = ${NOT_SEARCHABLE}`)} AND "realmNames" IS NULL`;

  async function readRealm(realm: string): Promise<void> {
    const keys = unread.filter((row) => row.realm === realm).map(({ key }) => key);
    for await (const batch of pacedBatches(keys)) {
      const sightings = await accounts.readAgain(realm, batch, stopping);
      const names = sightings.map(({ row, profile }) => [row.key, realmNamesOf(profile?.attributes ?? {})]);
      await database.transaction((client) => client.$executeRawUnsafe(write, JSON.stringify(names)));
    }
  }

  // One realm that is down must not hold up the others.
  const results = await Promise.allSettled([...new Set(unread.map(({ realm }) => realm))].map(readRealm));
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}
