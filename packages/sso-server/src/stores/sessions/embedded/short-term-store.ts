// Counters and short-lived values in bounded memory.
//
// Each kind of key has its own pools, and counters move to another pool each time they double. So a flood of new keys
// pushes out only its like: to lose a count of 16, some 20,000 other keys of that kind must be counted as high.
import { LRUCache } from 'lru-cache';
import type { Clock } from '../../../system/clock.js';
import { hashOf } from '../../../system/identifiers.js';
import type { ShortTermStore } from '../contract.js';

const POOL_BYTES = 4 * 2 ** 20;
const POOLS_PER_KIND = 5;

interface ShortTermValue {
  value: string | number;
  expiresAt: number;
  ttl: number;
}
type Pool = LRUCache<string, ShortTermValue>;

function newPool(): Pool {
  return new LRUCache({
    maxSize: POOL_BYTES,
    sizeCalculation: ({ value }: ShortTermValue): number =>
      200 + (typeof value === 'string' ? value.length : 0),
  });
}

function rankOf(value: string | number): number {
  return typeof value === 'string'
    ? 0
    : Math.min(Math.floor(Math.log2(Math.max(value, 1))), POOLS_PER_KIND - 1);
}

export function shortTermStore(clock: Clock): ShortTermStore & { sweep(): void } {
  const kinds = new Map<string, Pool[]>();

  function poolsOf(key: string): Pool[] {
    const kind = /^[a-z-]+:/.exec(key)?.[0] ?? '';
    const pools = kinds.get(kind) ?? Array.from({ length: POOLS_PER_KIND }, newPool);
    kinds.set(kind, pools);
    return pools;
  }

  function find(key: string): ShortTermValue | undefined {
    const hash = hashOf(key);
    for (const pool of poolsOf(key)) {
      const entry = pool.get(hash);
      if (entry === undefined || clock.now() >= entry.expiresAt) continue;
      // The clock may have been set back.
      entry.expiresAt = Math.min(entry.expiresAt, clock.now() + entry.ttl);
      return entry;
    }
    return undefined;
  }

  function replace(key: string, entry: ShortTermValue | undefined): void {
    const hash = hashOf(key);
    const pools = poolsOf(key);
    for (const pool of pools) pool.delete(hash);
    if (entry !== undefined) pools[rankOf(entry.value)]?.set(hash, entry);
  }

  return {
    async add(key: string, by: number, ttl: number): Promise<number> {
      const entry = find(key);
      const value = Math.max((Number(entry?.value) || 0) + by, 0);
      replace(key, { expiresAt: clock.now() + ttl, ttl, ...entry, value });
      return value;
    },
    put: async (key: string, value: string, ttl: number): Promise<void> =>
      replace(key, { value, expiresAt: clock.now() + ttl, ttl }),
    get: async (key: string): Promise<string | undefined> => find(key)?.value.toString(),
    async take(key: string): Promise<string | undefined> {
      const entry = find(key);
      replace(key, undefined);
      return entry?.value.toString();
    },
    sweep(): void {
      for (const pool of [...kinds.values()].flat()) {
        const expired = [...pool.entries()].filter(([, entry]) => clock.now() >= entry.expiresAt);
        for (const [hash] of expired) pool.delete(hash);
      }
    },
  };
}
