// Stores what has changed in a realm, with the notice that has every node drop the user and tell the services.
import type { Client, Database } from '../../stores/database/database.js';
import type { Clock } from '../../system/clock.js';
import { randomText } from '../../system/identifiers.js';
import { writeAliases } from '../accounts/aliases.js';
import { pacedBatches } from '../records/batches.js';
import { blankUser } from '../records/user-row.js';
import { baselineOf, namesOf, newsOf, type Sighting } from './baseline.js';

/** The write lock is given up this often. */
const IN_ONE_TRANSACTION = 50;

/** Gives how many users had changed. */
export async function recordNews(
  { database, clock }: { database: Database; clock: Clock },
  sightings: readonly Sighting[],
): Promise<number> {
  let recorded = 0;
  for await (const batch of pacedBatches(sightings.filter(newsOf), IN_ONE_TRANSACTION)) {
    await database.transaction(async (client) => {
      for (const sighting of batch) if (await write(client, sighting, new Date(clock.now()))) recorded++;
    });
  }
  return recorded;
}

/** False if the baseline has moved since the row was read: whoever moved it may have had a later answer. */
async function write(client: Client, sighting: Sighting, at: Date): Promise<boolean> {
  const news = newsOf(sighting);
  const { key, id, realm, entryId, passwordMark, profileDigest } = sighting.row;
  const { count } = await client.user.updateMany({
    where: { key, id, realm, entryId, passwordMark, profileDigest },
    data: {
      ...baselineOf(sighting.profile, sighting.row),
      ...namesOf(sighting.profile),
      // The new stamp is what ends sessions and tokens for good, whatever the realm says later.
      ...(news !== 'changed' && { stamp: randomText() }),
    },
  });
  if (count === 0) return false;

  const others = news === 'replaced' ? await replaceUser(client, sighting, at) : [];
  for (const name of [key, ...others]) await client.change.create({ data: { kind: 'user', name, at } });
  if (news !== 'changed') {
    await client.auditEvent.create({
      data: { at, type: 'user.realm-change', actor: `realm:${realm}`, user: key, detail: news },
    });
  }
  return true;
}

/** Deleting the row takes all that hangs on it. Gives the users who shared an alias with the former holder. */
async function replaceUser(client: Client, { row, profile }: Sighting, at: Date): Promise<string[]> {
  const { key } = row;
  const aliases = await client.alias.findMany({ where: { userKey: key } });
  const others = await writeAliases(
    client,
    aliases.map((alias) => ({ ...alias, digest: undefined })),
  );
  await client.apiToken.deleteMany({ where: { ownerKey: key } });
  const { realm, disabled, locked, version } = await client.user.delete({ where: { key } });
  // A block stays, or making an entry anew in the directory would lift what an administrator of Hallpass has set.
  const kept = { realm, disabled, locked, version: version + 1 };
  await client.user.create({
    data: { ...blankUser(row.username, at), ...kept, ...baselineOf(profile), ...namesOf(profile) },
  });
  return others;
}
