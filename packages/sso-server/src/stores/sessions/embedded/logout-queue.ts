// Logout messages in sessions.db. For a failed message, `due_at` is when it was given up.
import type { LogoutMessage, LogoutQueue, LogoutReason } from '../contract.js';
import { CLAIM_LIMIT, FAILED_RETENTION, HORIZON } from '../queue-rules.js';
import { addressOf } from '../visit-record.js';
import type { Embedded } from './context.js';

type StoredState = LogoutMessage['state'];
type MessageRow = [
  number,
  StoredState,
  number,
  number,
  number,
  string | null,
  LogoutReason,
  string,
  string,
  string,
];

const SELECT = `SELECT key, state, due_at, queued_at, attempts, last_error, reason, user, ticket, disclosure FROM messages`;

/** Steps from lane to lane through the index, so the cost does not grow with a backlog. */
const DUE_LANES = `
  WITH RECURSIVE lanes (name) AS (
    SELECT min(lane) FROM messages WHERE state = 'pending'
    UNION ALL
    SELECT (SELECT min(lane) FROM messages WHERE state = 'pending' AND lane > name) FROM lanes WHERE name NOT NULL
  )
  SELECT name, (SELECT min(due_at) FROM messages WHERE state = 'pending' AND lane = name) AS due
  FROM lanes
  WHERE due <= ?1 OR (SELECT max(due_at) FROM messages WHERE state = 'pending' AND lane = name) > ?1 + ${HORIZON}
  ORDER BY due`;

function toMessage(row: MessageRow): LogoutMessage {
  const [key, state, nextAttemptAt, queuedAt, attempts, lastError, reason, user, ticket, disclosure] = row;
  const progress = { state, queuedAt, attempts, nextAttemptAt, lastError };
  return { id: `M-${key}`, ...addressOf(disclosure), user, ticket, reason, ...progress };
}

function keyOf(id: string): number {
  return /^M-\d+$/.test(id) ? Number(id.slice(2)) : 0;
}

export function logoutQueue({ db, clock }: Embedded): LogoutQueue {
  const selectLanes = db.prepare<[string, number]>(DUE_LANES);
  const selectDue = db.prepare<MessageRow>(
    `${SELECT} WHERE state = 'pending' AND lane = ? AND due_at <= ? ORDER BY due_at LIMIT ?`,
  );
  const selectByState = db.prepare<MessageRow>(
    `${SELECT} WHERE state = ? AND due_at > ? ORDER BY lane, due_at LIMIT ?`,
  );
  const selectByUser = db.prepare<MessageRow>(
    `${SELECT} WHERE user = ? AND (state = 'pending' OR due_at > ?)`,
  );
  const selectCount = db.prepare<[number]>('SELECT count(*) FROM messages WHERE state = ? AND due_at > ?');
  const hide = db.prepare('UPDATE messages SET due_at = ? WHERE key IN (SELECT value FROM json_each(?))');
  const bringForward = db.prepare(
    `UPDATE messages SET due_at = ?1, queued_at = ?1 WHERE key IN (
       SELECT key FROM messages WHERE state = 'pending' AND lane = ?2 AND due_at > ?1 + ${HORIZON} LIMIT ${CLAIM_LIMIT})`,
  );
  const removeFailed = db.prepare(`DELETE FROM messages WHERE state = 'failed' AND due_at <= ?`);
  const remove = db.prepare('DELETE FROM messages WHERE key IN (SELECT value FROM json_each(?))');
  const countAttempt = db.prepare(
    `UPDATE messages SET state = ?, due_at = ?, last_error = ?, attempts = attempts + 1
     WHERE key = ? AND state = 'pending'`,
  );
  const restart = db.prepare(
    `UPDATE messages SET state = 'pending', due_at = ?1, queued_at = ?1, attempts = 0
     WHERE key = ?2 AND (state = 'pending' OR due_at > ?3)`,
  );

  const delivered: number[] = [];

  const keptAfter = (state: StoredState): number =>
    state === 'failed' ? clock.now() - FAILED_RETENTION : -Infinity;
  const count = (state: StoredState): number => selectCount.get(state, keptAfter(state))?.[0] ?? 0;

  function take(wanted: { lane: string; room: number }[], lease: number): LogoutMessage[] {
    const now = clock.now();
    const rows: MessageRow[] = [];
    for (const { lane, room } of wanted) {
      if (rows.length >= CLAIM_LIMIT) break;
      bringForward.run(now, lane);
      rows.push(...selectDue.all(lane, now, Math.min(room, CLAIM_LIMIT - rows.length)));
    }
    hide.run(now + lease, JSON.stringify(rows.map(([key]) => key)));
    return rows.map(toMessage);
  }

  return {
    async claim(room: (lane: string) => number, lease: number): Promise<LogoutMessage[]> {
      const wanted = (await db.read(() => selectLanes.all(clock.now())))
        .map(([lane]) => ({ lane, room: room(lane) }))
        .filter((each) => each.room > 0);
      return wanted.length === 0 ? [] : db.write(() => take(wanted, lease));
    },

    complete(message: LogoutMessage): Promise<void> {
      delivered.push(keyOf(message.id));
      // The first write of a commit takes them all. If the commit fails, so do the others.
      return db.write(() => void (delivered.length > 0 && remove.run(JSON.stringify(delivered.splice(0)))));
    },

    fail: (message: LogoutMessage, error: string, nextAttemptAt: number | null): Promise<void> =>
      db.write(() => {
        const state = nextAttemptAt === null ? 'failed' : 'pending';
        countAttempt.run(state, nextAttemptAt ?? clock.now(), error, keyOf(message.id));
      }),

    list: (state: StoredState, limit: number): Promise<LogoutMessage[]> =>
      db.read(() => selectByState.all(state, keptAfter(state), limit).map(toMessage)),

    listByUser: (user: string): Promise<LogoutMessage[]> =>
      db.read(() => selectByUser.all(user, keptAfter('failed')).map(toMessage)),

    counts: (): ReturnType<LogoutQueue['counts']> =>
      db.read(() => ({ pending: count('pending'), failed: count('failed') })),

    resend: (id: string): Promise<boolean> =>
      db.write(() => restart.run(clock.now(), keyOf(id), keptAfter('failed')) > 0),

    forgetFailed: (until: number): Promise<void> => db.write(() => void removeFailed.run(until)),
  };
}
