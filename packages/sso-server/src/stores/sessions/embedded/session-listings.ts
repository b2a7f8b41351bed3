// Sessions with their visits, read in one query and past the cache, which a walk over all sessions would otherwise fill.
import type { SessionDetail, SessionStore, Visit } from '../contract.js';
import type { Embedded } from './context.js';

type ListingRow = [key: number, record: string, lastUsedAt: number, visits: string];

const SELECT = `
  SELECT key, record, last_used_at, (
    SELECT json_group_array(json_set(disclosure, '$.ticket', ticket, '$.at', at) ORDER BY visits.key)
    FROM visits WHERE visits.session = sessions.key
  )
  FROM sessions JOIN activity ON activity.session = sessions.key`;

export function sessionListings({ db, cache }: Embedded): Pick<SessionStore, 'get' | 'listByUser' | 'page'> {
  const selectById = db.prepare<ListingRow>(`${SELECT} WHERE id = ?`);
  const selectByUser = db.prepare<ListingRow>(`${SELECT} WHERE user = ? ORDER BY key`);
  const selectPage = db.prepare<ListingRow>(`${SELECT} WHERE key > ? ORDER BY key LIMIT ?`);

  function toDetail([key, record, savedUse, visits]: ListingRow): SessionDetail {
    const lastUsedAt = cache.unsavedUse(key) ?? savedUse;
    return { session: JSON.parse(record), lastUsedAt, visits: JSON.parse(visits) as Visit[] };
  }

  return {
    get: (id: string): Promise<SessionDetail | undefined> =>
      db.read(() => selectById.all(id).map(toDetail)[0]),

    listByUser: (user: string): Promise<SessionDetail[]> =>
      db.read(() => selectByUser.all(user).map(toDetail)),

    /** The cursor is the last key seen. */
    page: (cursor: string | undefined, limit: number): ReturnType<SessionStore['page']> =>
      db.read(() => {
        const rows = selectPage.all(Number(cursor) || 0, limit + 1);
        const next = rows.length > limit ? rows[limit - 1]?.[0].toString() : undefined;
        return { sessions: rows.slice(0, limit).map(toDetail), next };
      }),
  };
}
