// Sessions in sessions.db.
import { hashOf } from '../../../system/identifiers.js';
import type { EndedSession, EndReason, Session, SessionStore } from '../contract.js';
import { EXPIRY_VISIT_BUDGET } from '../queue-rules.js';
import type { Embedded } from './context.js';
import { sessionListings } from './session-listings.js';

export function sessionStore(embedded: Embedded): SessionStore {
  const { db, cache, visits, clock } = embedded;
  const insert = db.prepare(
    'INSERT INTO sessions (tgt_hash, user, expires_at, record, id) VALUES (?, ?, ?, ?, ?)',
  );
  const update = db.prepare(
    'UPDATE sessions SET tgt_hash = ?, user = ?, expires_at = ?, record = ? WHERE id = ?',
  );
  const startActivity = db.prepare('REPLACE INTO activity SELECT key, ?, ? FROM sessions WHERE id = ?');
  const remove = db.prepare('DELETE FROM sessions WHERE key = ?');
  const selectExpired = db.prepare<[string]>('SELECT id FROM sessions WHERE expires_at <= ? LIMIT ?');
  const selectCount = db.prepare<[number]>('SELECT count(*) FROM sessions');

  function save(statement: typeof insert, tgt: string, session: Session, lapsed: boolean): void {
    statement.run(hashOf(tgt), session.user, session.expiresAt, JSON.stringify(session), session.id);
    startActivity.run(clock.now(), Number(lapsed), session.id);
  }

  function end(id: string, reason: EndReason): EndedSession | undefined {
    const stored = cache.stored(id);
    if (stored === undefined) return undefined;
    const unsent = visits.endAll(stored, reason);
    remove.run(stored.key);
    cache.drop(stored);
    return unsent.length > 0 ? { ...stored.session, unsent } : stored.session;
  }

  return {
    create: (tgt: string, session: Session): Promise<void> =>
      db.write(() => save(insert, tgt, session, false)),

    renew: (oldTgt: string, tgt: string, session: Session): Promise<boolean> =>
      db.write(() => {
        const stored = cache.liveByTgt(hashOf(oldTgt));
        if (stored?.session.id !== session.id) return false;
        const isSameSignIn = session.authenticatedAt === stored.session.authenticatedAt;
        save(update, tgt, session, isSameSignIn && cache.hasLapsed(stored));
        cache.drop(stored);
        return true;
      }),

    find: (tgt: string): ReturnType<SessionStore['find']> =>
      db.read(() => {
        const stored = cache.liveByTgt(hashOf(tgt));
        return stored && { session: stored.session, idle: cache.isIdle(stored) };
      }),

    async peek(tgt: string): Promise<Session | undefined> {
      const tgtHash = hashOf(tgt);
      return (cache.cachedByTgt(tgtHash) ?? (await db.read(() => cache.liveByTgt(tgtHash))))?.session;
    },

    touch: (tgt: string): ReturnType<SessionStore['touch']> =>
      db.read(() => {
        const stored = cache.liveByTgt(hashOf(tgt));
        return stored && cache.use(stored) ? { session: stored.session, lapsed: stored.lapsed } : undefined;
      }),

    ...sessionListings(embedded),

    count: (): Promise<number> => db.read(() => selectCount.get()?.[0] ?? 0),

    end: (id: string, reason: EndReason): Promise<EndedSession | undefined> =>
      db.write(() => end(id, reason)),

    endExpired: (limit: number): Promise<EndedSession[]> =>
      db.write(() => {
        let budget = EXPIRY_VISIT_BUDGET;
        return selectExpired.all(clock.now(), limit).flatMap(([id]) => {
          if (budget <= 0) return [];
          budget -= cache.stored(id)?.visitCount ?? 0;
          return end(id, 'expired') ?? [];
        });
      }),
  };
}
