// Asks a realm about many of its users at once.
import { userKey } from '../accounts/account.js';
import type { ReadRow, UserRow } from '../accounts/account-rows.js';
import { pacedBatches } from '../records/batches.js';
import type { Sighting } from './baseline.js';
import type { Profile, Realm } from './realm.js';
import { mapInSlices } from './slices.js';

/** Leaves out keys that are not this realm's. */
export async function readAgain(
  realm: Realm,
  readRow: ReadRow,
  keys: readonly string[],
  signal?: AbortSignal,
): Promise<Sighting[]> {
  const rows: UserRow[] = [];
  for await (const batch of pacedBatches(keys, 200)) {
    for (const row of await Promise.all(batch.map(readRow))) if (row?.realm === realm.name) rows.push(row);
  }
  if (rows.length === 0) return [];

  const names = rows.map(({ username }) => username);
  const profiles = new Map<string, Profile | undefined>();
  await mapInSlices(await realm.findMany(names, signal), ({ username, profile }) => {
    const key = userKey(username);
    // Of two people with one name, neither is the user.
    profiles.set(key, profiles.has(key) ? undefined : profile);
  });
  return mapInSlices(rows, (row) => ({ row, profile: profiles.get(row.key) }));
}
