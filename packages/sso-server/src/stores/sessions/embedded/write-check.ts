// Tries what signing in and out needs of sessions.db: a row goes into each table and out again, in one real commit.
import type { Connection } from './connection.js';

/** No other row has key 0, and it leaves the counters of the keys as they are. */
const STEPS = [
  `INSERT INTO sessions (key, id, tgt_hash, user, expires_at, record) VALUES (0, '', '', '', 0, '')`,
  'INSERT INTO activity (session, last_used_at, lapsed) VALUES (0, 0, 0)',
  `INSERT INTO visits (key, session, ticket, at, lane, disclosure) VALUES (0, 0, '', 0, '', '')`,
  `INSERT INTO grants (key, hash, session, record) VALUES (0, '', 0, '')`,
  `INSERT INTO messages (key, lane, due_at, queued_at, reason, user, ticket, disclosure) VALUES (0, '', 0, 0, '', '', '', '')`,
  'DELETE FROM messages WHERE key = 0',
  'DELETE FROM visits WHERE key = 0',
  'DELETE FROM sessions WHERE key = 0',
];

export function writeCheck(db: Connection): () => Promise<void> {
  const steps = STEPS.map((sql) => db.prepare(sql));
  return async (): Promise<void> => {
    try {
      await db.write((): void => {
        for (const step of steps) step.run();
      });
    } finally {
      // What is known of the file says more than the failure of one write.
      db.checkHealth();
    }
  };
}
