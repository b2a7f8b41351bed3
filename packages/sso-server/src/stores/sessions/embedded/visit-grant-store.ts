// Visits' grants in sessions.db. Each is two columns of its visit's row, so nothing can leave one behind.
import type { VisitGrantStore } from '../contract.js';
import { grantShare, surplusOf } from '../grant-share.js';
import type { Embedded } from './context.js';

export function visitGrantStore({ db, cache, limits }: Embedded): VisitGrantStore {
  const attach = db.prepare(
    `UPDATE visits SET grant_service = ?, grant_record = ?
     WHERE key = (SELECT key FROM visits WHERE session = ? AND ticket = ? ORDER BY key DESC LIMIT 1)`,
  );
  const selectHeld = db.prepare<[string]>(
    'SELECT ticket FROM visits WHERE session = ? AND grant_service = ? ORDER BY key',
  );
  const select = db.prepare<[string, string]>(
    `SELECT id, grant_record FROM visits JOIN sessions ON sessions.key = session
     WHERE ticket = ? AND grant_service IS NOT NULL`,
  );
  const update = db.prepare(
    'UPDATE visits SET grant_record = ? WHERE ticket = ? AND grant_service IS NOT NULL AND grant_record = ?',
  );

  return {
    save: (sessionId, { ticket, service }, record): ReturnType<VisitGrantStore['save']> =>
      db.write(() => {
        const stored = cache.liveById(sessionId);
        if (stored === undefined || attach.run(service, record, stored.key, ticket) === 0) return undefined;
        const held = stored.visitCount > grantShare(limits) ? selectHeld.all(stored.key, service).flat() : [];
        return { surplus: surplusOf(held, limits) };
      }),

    find: (ticket: string): ReturnType<VisitGrantStore['find']> =>
      db.read(() => {
        const row = select.get(ticket);
        const stored = row && cache.liveById(row[0]);
        return stored && { session: stored.session, record: row[1] };
      }),

    replace: (ticket: string, expected: string, record: string): Promise<boolean> =>
      db.write(() => update.run(record, ticket, expected) > 0),
  };
}
