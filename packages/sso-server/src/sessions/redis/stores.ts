// The back end for a cluster: everything in Redis, changed only by Lua scripts.
import type { Redis } from 'ioredis';
import type { Stores } from '../contract.js';
import type { RedisSettings, StoreOptions } from '../options.js';
import { startClient } from './client.js';
import { grantStore } from './grant-store.js';
import { shardBases } from './layout.js';
import { logoutQueue } from './logout-queue.js';
import { createScripts } from './scripts.js';
import { sessionStore } from './session-store.js';
import { shortTermStore } from './short-term-store.js';
import { ticketStore } from './ticket-store.js';
import { parseRedisUrl } from './url.js';

/** Asks INFO, since hosted Redis seldom allows CONFIG. */
async function warnOfLosses(redis: Redis, logger: StoreOptions['logger']): Promise<void> {
  const info = await redis.info().catch((): string => '');
  if (/^aof_enabled:0/m.test(info)) {
    logger.warn('Redis has no append-only file, so its restart can lose logouts: set "appendonly yes"');
  }
  if (/^maxmemory_policy:(?!noeviction)/m.test(info) && !/^maxmemory:0/m.test(info)) {
    logger.warn('Redis may evict sessions and logout messages: set "maxmemory-policy noeviction"');
  }
}

export async function openRedisStores(
  settings: RedisSettings,
  { clock, limits, logger }: StoreOptions,
): Promise<Stores> {
  const target = parseRedisUrl(settings);
  const client = await startClient(target, logger);
  const { redis } = client;
  await warnOfLosses(redis, logger);

  const scripts = createScripts(client, target.minReplicas, clock);
  const context = { ...scripts, ...shardBases(settings.prefix), clock, limits };
  const writeCheck = scripts.defineDurable(`call('SET', base, now, 'PX', 1000)`);

  return {
    sessions: sessionStore(context),
    tickets: ticketStore(context),
    grants: grantStore(context),
    logouts: logoutQueue(context),
    shortTerm: shortTermStore(scripts, settings.prefix),
    check: async (): Promise<void> => void (await writeCheck(`${settings.prefix}write-check`)),
    async close(): Promise<void> {
      // Replies come in order, so this waits for the scripts under way.
      await redis.ping().catch((): void => undefined);
      redis.disconnect();
    },
  };
}
