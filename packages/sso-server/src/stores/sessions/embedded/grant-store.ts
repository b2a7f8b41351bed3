// Proxy-granting tickets and refresh tokens in sessions.db.
import { hashOf } from '../../../system/identifiers.js';
import type { Grant, GrantStore } from '../contract.js';
import type { Embedded } from './context.js';
import type { StoredSession } from './session-cache.js';

export function grantStore({ db, cache, limits }: Embedded): GrantStore {
  const insert = db.prepare('INSERT INTO grants (hash, session, record) VALUES (?, ?, ?)');
  const dropOldest = db.prepare(
    'DELETE FROM grants WHERE key IN (SELECT key FROM grants WHERE session = ? ORDER BY key DESC LIMIT -1 OFFSET ?)',
  );
  const select = db.prepare<[string, string, number]>(
    'SELECT id, grants.record, spent FROM grants JOIN sessions ON sessions.key = session WHERE hash = ?',
  );
  const spend = db.prepare('UPDATE grants SET spent = 1 WHERE hash = ?');

  function save(stored: StoredSession, secret: string, grant: Grant): void {
    insert.run(hashOf(secret), stored.key, JSON.stringify(grant));
    dropOldest.run(stored.key, limits.maxVisits);
  }

  function find(secret: string): { stored: StoredSession; grant: Grant; spent: boolean } | undefined {
    const row = select.get(hashOf(secret));
    if (row === undefined) return undefined;
    const [sessionId, record, spent] = row;
    const stored = cache.liveById(sessionId);
    return stored && { stored, grant: JSON.parse(record) as Grant, spent: spent === 1 };
  }

  return {
    saveGrant: (sessionId: string, secret: string, grant: Grant): Promise<boolean> =>
      db.write(() => {
        const stored = cache.liveById(sessionId);
        if (stored !== undefined) save(stored, secret, grant);
        return stored !== undefined;
      }),

    findGrant: (secret: string): ReturnType<GrantStore['findGrant']> =>
      db.read(() => {
        const found = find(secret);
        return found && { grant: found.grant, session: found.stored.session, spent: found.spent };
      }),

    rotateGrant: (secret: string, next: string): ReturnType<GrantStore['rotateGrant']> =>
      db.write(() => {
        const found = find(secret);
        if (found?.spent) return 'spent';
        if (found === undefined || !cache.use(found.stored)) return 'gone';
        const { stored, grant } = found;
        spend.run(hashOf(secret));
        save(stored, next, { ...grant, remembered: grant.remembered || stored.lapsed });
        return 'rotated';
      }),
  };
}
