// The tables of sessions.db, and the steps that bring an older file up to date.
import type Database from 'libsql';
import { InputError } from '../../../system/errors.js';

/** Append only. A file's `user_version` is the number of steps that it has had. */
const MIGRATIONS = [
  `CREATE TABLE sessions (
     key INTEGER PRIMARY KEY AUTOINCREMENT,
     id TEXT NOT NULL UNIQUE,
     tgt_hash TEXT NOT NULL UNIQUE,
     user TEXT NOT NULL,
     expires_at INTEGER NOT NULL,
     record TEXT NOT NULL
   );
   CREATE INDEX sessions_by_user ON sessions (user);
   CREATE INDEX sessions_by_expiry ON sessions (expires_at);

   -- Apart from the sessions, so that saving thousands of idle times rewrites few pages.
   CREATE TABLE activity (
     session INTEGER PRIMARY KEY REFERENCES sessions ON DELETE CASCADE,
     last_used_at INTEGER NOT NULL,
     lapsed INTEGER NOT NULL
   );

   CREATE TABLE visits (
     key INTEGER PRIMARY KEY,
     session INTEGER NOT NULL,
     ticket TEXT NOT NULL,
     at INTEGER NOT NULL,
     lane TEXT NOT NULL,
     disclosure TEXT NOT NULL
   );
   CREATE INDEX visits_by_session ON visits (session);

   CREATE TABLE grants (
     key INTEGER PRIMARY KEY,
     hash TEXT NOT NULL UNIQUE,
     session INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE,
     spent INTEGER NOT NULL DEFAULT 0,
     record TEXT NOT NULL
   );
   CREATE INDEX grants_by_session ON grants (session);

   CREATE TABLE messages (
     key INTEGER PRIMARY KEY AUTOINCREMENT,
     lane TEXT NOT NULL,
     state TEXT NOT NULL DEFAULT 'pending',
     due_at INTEGER NOT NULL,
     queued_at INTEGER NOT NULL,
     attempts INTEGER NOT NULL DEFAULT 0,
     last_error TEXT,
     reason TEXT NOT NULL,
     user TEXT NOT NULL,
     ticket TEXT NOT NULL,
     disclosure TEXT NOT NULL
   );
   CREATE INDEX messages_by_state ON messages (state, lane, due_at);

   CREATE TABLE write_check (key INTEGER PRIMARY KEY, token INTEGER NOT NULL);`,
  'CREATE TABLE bookmark (key INTEGER PRIMARY KEY, value TEXT NOT NULL);',
  `ALTER TABLE visits ADD COLUMN grant_service TEXT;
   ALTER TABLE visits ADD COLUMN grant_record TEXT;
   CREATE INDEX visits_with_grant ON visits (ticket) WHERE grant_service IS NOT NULL;`,
];

function missingSteps(file: Database.Database, path: string): string[] {
  const [version] = file.prepare('PRAGMA user_version').raw().get() as [number];
  if (version > MIGRATIONS.length) {
    throw new InputError(
      `${path} was written by a newer release (schema ${version}; this one reads up to ${MIGRATIONS.length}) and was ` +
        'left untouched. Upgrade Hallpass, or restore a backup made by this release.',
    );
  }
  return MIGRATIONS.slice(version);
}

export function migrate(file: Database.Database, path: string): void {
  if (missingSteps(file, path).length === 0) return;
  file
    .transaction((): void => {
      // Another process may have migrated while this one waited for the lock.
      for (const step of missingSteps(file, path)) file.exec(step);
      file.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
    })
    .immediate();
}
