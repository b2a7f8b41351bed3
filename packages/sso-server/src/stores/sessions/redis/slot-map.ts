// Which master of a Redis Cluster serves which key.
import { Command, type Redis } from 'ioredis';
import type { RedisAddress } from './url.js';

const SLOTS = 16_384;

export interface SlotMap {
  masters: RedisAddress[];
  replicas: RedisAddress[];
  /** By hash slot, one of `masters`. */
  owners: RedisAddress[];
}

type NodeReply = [host: string | null, port: number];
type RangeReply = [first: number, last: number, master: NodeReply, ...replicas: NodeReply[]];

export function labelOf({ host, port }: RedisAddress): string {
  return `${host}:${port}`;
}

export function ownerOf({ owners }: SlotMap, key: string): RedisAddress {
  return owners[new Command('get', [key]).getSlot()] as RedisAddress;
}

/** Redis 7 prefers CLUSTER SHARDS, which 6.2 and some hosted services lack. */
export async function readSlotMap(redis: Redis): Promise<SlotMap> {
  const [masters, replicas] = [new Map<string, RedisAddress>(), new Map<string, RedisAddress>()];
  function note(known: Map<string, RedisAddress>, [host, port]: NodeReply): RedisAddress {
    // A node that gives no host means the one at which it was asked.
    const address = { host: host || String(redis.options.host), port };
    if (!known.has(labelOf(address))) known.set(labelOf(address), address);
    return known.get(labelOf(address)) as RedisAddress;
  }

  const owners = new Array<RedisAddress>(SLOTS);
  let served = 0;
  for (const [first, last, master, ...others] of (await redis.call('CLUSTER', 'SLOTS')) as RangeReply[]) {
    owners.fill(note(masters, master), first, last + 1);
    for (const replica of others) note(replicas, replica);
    served += last - first + 1;
  }
  if (served < SLOTS) throw new Error(`only ${served} of the ${SLOTS} hash slots have a master`);
  return { masters: [...masters.values()], replicas: [...replicas.values()], owners };
}

/** The last key takes the longest to find: some 16,000 tries for a master that has one slot. */
export function keysOnEachMaster(map: SlotMap, stem: string): string[] {
  const keys = new Map<RedisAddress, string>();
  for (let number = 0; keys.size < map.masters.length; number++) {
    const key = `${stem}:${number}`;
    keys.set(ownerOf(map, key), key);
  }
  return [...keys.values()];
}
