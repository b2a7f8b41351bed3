// The memory in front of the sessions table: recently used sessions, and idle times that are not saved yet.
import { LRUCache } from 'lru-cache';
import type { Clock } from '../../clock.js';
import type { Session, SessionLimits } from '../contract.js';
import type { Connection } from './connection.js';

const CACHED_SESSIONS = 10_000;

interface Activity {
  lastUsedAt: number;
  lapsed: boolean;
}

export interface StoredSession extends Activity {
  key: number;
  tgtHash: string;
  session: Session;
  visitCount: number;
}

/** For use inside `read` and `write`, which keep it true to the file. */
export interface SessionCache {
  /** Finds a session past its absolute limit too. */
  stored(id: string): StoredSession | undefined;
  liveById(id: string): StoredSession | undefined;
  liveByTgt(tgtHash: string): StoredSession | undefined;
  /** Memory only, so it is safe anywhere and may be out of date. */
  cachedByTgt(tgtHash: string): StoredSession | undefined;
  isIdle(stored: StoredSession): boolean;
  hasLapsed(stored: StoredSession): boolean;
  /** Restarts the idle time, unless the session is idle. */
  use(stored: StoredSession): boolean;
  /** After the session's row was changed or deleted. */
  drop(stored: StoredSession): void;
  saveActivity(): Promise<void>;
}

type Row = [
  key: number,
  tgtHash: string,
  record: string,
  lastUsedAt: number,
  lapsed: number,
  visitCount: number,
];

const SELECT = `SELECT key, tgt_hash, record, last_used_at, lapsed, (SELECT count(*) FROM visits WHERE session = s.key)
                FROM sessions s JOIN activity ON activity.session = s.key`;

export function sessionCache(db: Connection, clock: Clock, limits: SessionLimits): SessionCache {
  const selectById = db.prepare<Row>(`${SELECT} WHERE id = ?`);
  const selectByTgt = db.prepare<Row>(`${SELECT} WHERE tgt_hash = ?`);
  const updateActivity = db.prepare(
    'UPDATE activity SET last_used_at = ?2, lapsed = ?3 WHERE session = ?1 AND last_used_at <= ?2',
  );

  const unsaved = new Map<number, Activity>();
  const idByTgt = new Map<string, string>();
  const byId = new LRUCache<string, StoredSession>({
    max: CACHED_SESSIONS,
    dispose: (stored: StoredSession): void => void idByTgt.delete(stored.tgtHash),
  });
  db.onStale(() => byId.clear());

  function remember(row: Row | undefined): StoredSession | undefined {
    if (row === undefined) return undefined;
    const [key, tgtHash, record, savedUse, savedLapse, visitCount] = row;
    const { lastUsedAt, lapsed } = unsaved.get(key) ?? { lastUsedAt: savedUse, lapsed: savedLapse === 1 };
    const stored = { key, tgtHash, session: JSON.parse(record) as Session, lastUsedAt, lapsed, visitCount };
    byId.set(stored.session.id, stored);
    idByTgt.set(tgtHash, stored.session.id);
    return stored;
  }

  const ifLive = (stored: StoredSession | undefined): StoredSession | undefined =>
    stored !== undefined && clock.now() < stored.session.expiresAt ? stored : undefined;
  const isUnused = (stored: StoredSession): boolean => clock.now() - stored.lastUsedAt >= limits.idleTimeout;

  const cache: SessionCache = {
    stored: (id: string): StoredSession | undefined => byId.get(id) ?? remember(selectById.get(id)),
    liveById: (id: string): StoredSession | undefined => ifLive(cache.stored(id)),
    liveByTgt: (tgtHash: string): StoredSession | undefined =>
      cache.cachedByTgt(tgtHash) ?? ifLive(remember(selectByTgt.get(tgtHash))),
    cachedByTgt: (tgtHash: string): StoredSession | undefined => ifLive(byId.get(idByTgt.get(tgtHash) ?? '')),
    isIdle: (stored: StoredSession): boolean => stored.session.presence === null && isUnused(stored),
    hasLapsed: (stored: StoredSession): boolean =>
      stored.session.presence !== null && (stored.lapsed || isUnused(stored)),
    use(stored: StoredSession): boolean {
      if (cache.isIdle(stored)) return false;
      stored.lapsed = cache.hasLapsed(stored);
      stored.lastUsedAt = clock.now();
      unsaved.set(stored.key, { lastUsedAt: stored.lastUsedAt, lapsed: stored.lapsed });
      return true;
    },
    drop(stored: StoredSession): void {
      byId.delete(stored.session.id);
      unsaved.delete(stored.key);
    },
    async saveActivity(): Promise<void> {
      if (unsaved.size === 0) return;
      const saved = await db.write(() => {
        for (const [key, { lastUsedAt, lapsed }] of unsaved)
          updateActivity.run(key, lastUsedAt, Number(lapsed));
        return [...unsaved];
      });
      for (const [key, activity] of saved) if (unsaved.get(key) === activity) unsaved.delete(key);
    },
  };
  return cache;
}
