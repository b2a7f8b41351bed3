// Sessions with their visits, read in one query and past the cache, which a walk over all sessions would otherwise fill.
import type {
  Disclosure,
  SessionDetail,
  SessionPage,
  SessionStore,
  Visit,
  VisitFilter,
} from '../contract.js';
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
  const selectByKeys = db.prepare<ListingRow>(
    `${SELECT} WHERE key IN (SELECT value FROM json_each(?)) ORDER BY key`,
  );
  // As one text, since the driver takes longer over a row than JSON.parse does.
  const selectVisits = db.prepare<[string | null]>(
    `SELECT group_concat('[' || session || ',' || disclosure || ']') FROM visits WHERE session > ? AND session <= ?`,
  );
  const selectLastKey = db.prepare<[number | null]>(
    'SELECT max(key) FROM (SELECT key FROM sessions WHERE key > ? ORDER BY key LIMIT ?)',
  );

  function toDetail([key, record, savedUse, visits]: ListingRow): SessionDetail {
    const lastUsedAt = cache.unsavedUse(key) ?? savedUse;
    return { session: JSON.parse(record), lastUsedAt, visits: JSON.parse(visits) as Visit[] };
  }

  function pageOfAll(after: number, limit: number): SessionPage {
    const rows = selectPage.all(after, limit + 1);
    const next = rows.length > limit ? rows[limit - 1]?.[0].toString() : undefined;
    return { sessions: rows.slice(0, limit).map(toDetail), next };
  }

  /** An index by service would slow every hop, and miss a visit whose URL has since passed to another service. */
  function pageOfVisitors(after: number, limit: number, isWanted: VisitFilter): SessionPage {
    const last = selectLastKey.get(after, limit)?.[0] ?? undefined;
    if (last === undefined) return { sessions: [], next: undefined };
    const visits: [number, Disclosure][] = JSON.parse(`[${selectVisits.get(after, last)?.[0] ?? ''}]`);
    const wanted = new Set(visits.filter(([, visit]) => isWanted(visit)).map(([key]) => key));
    return { sessions: selectByKeys.all(JSON.stringify([...wanted])).map(toDetail), next: String(last) };
  }

  return {
    get: (id: string): Promise<SessionDetail | undefined> =>
      db.read(() => selectById.all(id).map(toDetail)[0]),

    listByUser: (user: string): Promise<SessionDetail[]> =>
      db.read(() => selectByUser.all(user).map(toDetail)),

    /** The cursor is the last key seen. */
    page: (cursor: string | undefined, limit: number, isWanted?: VisitFilter): Promise<SessionPage> =>
      db.read(() => {
        const after = Number(cursor) || 0;
        return isWanted ? pageOfVisitors(after, limit, isWanted) : pageOfAll(after, limit);
      }),
  };
}
