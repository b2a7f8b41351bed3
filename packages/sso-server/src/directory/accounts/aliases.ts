// An alias is the name that a service with `usernameAttribute` knows a user by. They are stored to find two users with one.
import type { Client } from '../../stores/database/database.js';
import { hashOf } from '../../system/identifiers.js';
import { pacedBatches } from '../records/batches.js';
import { insertRows } from '../records/insert-rows.js';
import { type Attributes, userKey } from './account.js';

export interface AliasUpdate {
  userKey: string;
  attribute: string;
  /** Undefined if the user has no value. */
  digest: string | undefined;
}

/** The attributes whose values are stored as aliases. */
export async function readAliasAttributes(client: Client): Promise<string[]> {
  return (await client.aliasAttribute.findMany()).map(({ name }) => name);
}

/** Most apps ignore the case of a user name, so values are folded as Hallpass folds its own. */
export function aliasDigest(attributes: Attributes, attribute: string): string | undefined {
  const value = Object.hasOwn(attributes, attribute) ? attributes[attribute]?.[0] : undefined;
  return value ? hashOf(JSON.stringify([attribute, userKey(value)])).slice(0, 22) : undefined;
}

/** Inside a transaction. Gives the other users who began or ceased to share an alias: every node must hear of them. */
export async function writeAliases(client: Client, updates: readonly AliasUpdate[]): Promise<string[]> {
  const affected = new Set<string>();
  for (const attribute of new Set(updates.map((update) => update.attribute))) {
    for await (const batch of pacedBatches(
      updates.filter((update) => update.attribute === attribute),
      250,
    )) {
      const where = { attribute, userKey: { in: batch.map((update) => update.userKey) } };
      const added = batch.flatMap(({ digest, ...rest }) => (digest === undefined ? [] : { ...rest, digest }));
      const digests = [...(await client.alias.findMany({ where })), ...added].map(({ digest }) => digest);

      const before = await soleHolders(client, digests);
      await client.alias.deleteMany({ where });
      await insertRows(client, 'Alias', added);
      const after = await soleHolders(client, digests);
      for (const key of [...before, ...after]) if (before.has(key) !== after.has(key)) affected.add(key);
    }
  }
  for (const update of updates) affected.delete(update.userKey);
  return [...affected];
}

async function soleHolders(client: Client, digests: string[]): Promise<Set<string>> {
  const groups = await client.alias.groupBy({
    by: ['digest'],
    where: { digest: { in: digests } },
    having: { userKey: { _count: { equals: 1 } } },
    _min: { userKey: true },
  });
  return new Set(groups.flatMap(({ _min }) => _min.userKey ?? []));
}
