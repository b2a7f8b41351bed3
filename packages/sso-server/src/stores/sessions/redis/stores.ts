// The back end for a cluster: everything in Redis, changed only by Lua scripts.
import { DAY } from '../../../system/clock.js';
import type { Stores } from '../contract.js';
import type { RedisSettings, StoreOptions } from '../options.js';
import { openCluster } from './cluster.js';
import { grantStore } from './grant-store.js';
import { shardBases } from './layout.js';
import { logoutQueue } from './logout-queue.js';
import { createScripts } from './scripts.js';
import { sessionStore } from './session-store.js';
import { shortTermStore } from './short-term-store.js';
import { openSingle } from './single.js';
import { ticketStore } from './ticket-store.js';
import { parseRedisUrl } from './url.js';
import { visitGrantStore } from './visit-grant-store.js';

/** Every key has an expiry. If this one is reached, all sessions are checked once. */
const BOOKMARK_LIFETIME = 400 * DAY;

export async function openRedisStores(
  settings: RedisSettings,
  { clock, limits, logger }: StoreOptions,
): Promise<Stores> {
  const target = parseRedisUrl(settings);
  const masters = await (target.seeds
    ? openCluster(target, target.seeds, logger)
    : openSingle(target, logger));
  const scripts = createScripts(masters, target.minReplicas, clock);
  const context = { ...scripts, ...shardBases(settings.prefix), clock, limits };
  const writeCheck = scripts.defineDurable(`call('SET', base, now, 'PX', 1000)`);
  const bookmark = `${settings.prefix}bookmark`;
  const readBookmark = scripts.define<string | null>(`return call('GET', base)`);
  const saveBookmark = scripts.define(`call('SET', base, ARGV[2], 'PX', ${BOOKMARK_LIFETIME})`);

  return {
    sessions: sessionStore(context),
    tickets: ticketStore(context),
    grants: grantStore(context),
    visitGrants: visitGrantStore(context),
    logouts: logoutQueue(context),
    shortTerm: shortTermStore(scripts, settings.prefix),
    bookmark: {
      read: async (): Promise<string | undefined> => (await readBookmark(bookmark)) ?? undefined,
      save: async (value: string): Promise<void> => void (await saveBookmark(bookmark, value)),
    },
    async check(): Promise<void> {
      await Promise.all(masters.keysOnEach(`${settings.prefix}write-check`).map((key) => writeCheck(key)));
    },
    close: masters.close,
  };
}
