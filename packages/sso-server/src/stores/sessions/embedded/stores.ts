// The back end for one machine: sessions.db in the data folder, with memory in front.
import { join } from 'node:path';
import { MINUTE } from '../../../system/clock.js';
import { SESSIONS_FILE } from '../../database/sqlite-file.js';
import type { Stores } from '../contract.js';
import type { StoreOptions } from '../options.js';
import { bookmark } from './bookmark.js';
import { connect } from './connection.js';
import { grantStore } from './grant-store.js';
import { logoutQueue } from './logout-queue.js';
import { sessionCache } from './session-cache.js';
import { sessionStore } from './session-store.js';
import { shortTermStore } from './short-term-store.js';
import { ticketStore } from './ticket-store.js';
import { visitGrantStore } from './visit-grant-store.js';
import { visitLog } from './visit-log.js';
import { writeCheck } from './write-check.js';

const ACTIVITY_INTERVAL = 250;

export async function openEmbeddedStores({ dataDir, limits, clock, logger }: StoreOptions): Promise<Stores> {
  const db = await connect(join(dataDir, SESSIONS_FILE));
  const cache = sessionCache(db, clock, limits);
  const embedded = { db, cache, visits: visitLog(db, clock, limits), clock, limits };
  const tickets = ticketStore(embedded);
  const shortTerm = shortTermStore(clock);

  const report = (error: unknown): void =>
    logger.warn({ err: error }, 'upkeep of the session database failed');
  const saveActivity = (all: boolean): Promise<void> => cache.saveActivity(all).catch(report);
  function sweep(): void {
    tickets.sweep();
    shortTerm.sweep();
  }
  const timers = [
    setInterval(saveActivity, ACTIVITY_INTERVAL, false).unref(),
    setInterval(sweep, MINUTE).unref(),
  ];

  return {
    sessions: sessionStore(embedded),
    tickets,
    grants: grantStore(embedded),
    visitGrants: visitGrantStore(embedded),
    logouts: logoutQueue(embedded),
    shortTerm,
    bookmark: bookmark(db),
    check: writeCheck(db),
    async close(): Promise<void> {
      for (const timer of timers) clearInterval(timer);
      await saveActivity(true);
      await db.close();
    },
  };
}
