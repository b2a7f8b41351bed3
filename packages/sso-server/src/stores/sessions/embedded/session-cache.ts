// The memory in front of the sessions table: recently used sessions, and idle times that are not saved yet.
import { LRUCache } from 'lru-cache';
import type { Clock } from '../../../system/clock.js';
import type { Session, SessionLimits } from '../contract.js';
import { CACHED_SESSIONS } from '../options.js';
import type { Connection } from './connection.js';

/** Neighbouring sessions share a page, so saving them together and less often writes far fewer pages. */
const SLICES = 32;
const FEW = 256;

interface SessionUse {
  lastUsedAt: number;
  lapsed: boolean;
}

export interface StoredSession extends SessionUse {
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
  /** When the session with this key was last used, if that is not saved yet. */
  unsavedUse(key: number): number | undefined;
  isIdle(stored: StoredSession): boolean;
  hasLapsed(stored: StoredSession): boolean;
  /** Restarts the idle time, unless the session is idle. */
  use(stored: StoredSession): boolean;
  /** After the session's row was changed or deleted. */
  drop(stored: StoredSession): void;
  /** Unless `all` is set, a busy server saves one slice of the sessions at each call. */
  saveActivity(all: boolean): Promise<void>;
}

type SessionColumns = [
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
  const selectById = db.prepare<SessionColumns>(`${SELECT} WHERE id = ?`);
  const selectByTgt = db.prepare<SessionColumns>(`${SELECT} WHERE tgt_hash = ?`);
  const updateActivity = db.prepare(
    `UPDATE activity SET last_used_at = value->>1, lapsed = value->>2
     FROM json_each(?) WHERE session = value->>0 AND last_used_at <= value->>1`,
  );

  const unsaved = new Map<number, SessionUse>();
  let slice = 0;
  const idByTgt = new Map<string, string>();
  const byId = new LRUCache<string, StoredSession>({
    max: CACHED_SESSIONS,
    dispose: (stored: StoredSession): void => void idByTgt.delete(stored.tgtHash),
  });
  db.onStale(() => byId.clear());

  function remember(row: SessionColumns | undefined): StoredSession | undefined {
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
    unsavedUse: (key: number): number | undefined => unsaved.get(key)?.lastUsedAt,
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
    async saveActivity(all: boolean): Promise<void> {
      if (unsaved.size === 0) return;
      const saved = await db.write(() => {
        slice = (slice + 1) % SLICES;
        const isFew = all || unsaved.size <= FEW;
        const entries: [number, SessionUse][] = [];
        for (const [key, activity] of unsaved) {
          if (isFew || Math.floor(key / FEW) % SLICES === slice) entries.push([key, activity]);
        }
        updateActivity.run(
          JSON.stringify(entries.map(([key, { lastUsedAt, lapsed }]) => [key, lastUsedAt, Number(lapsed)])),
        );
        return entries;
      });
      for (const [key, activity] of saved) if (unsaved.get(key) === activity) unsaved.delete(key);
    },
  };
  return cache;
}
