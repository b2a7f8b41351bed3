// Which of the committed SQL migrations a database still needs.
import { readdirSync, readFileSync } from 'node:fs';
import { InputError } from '../../system/errors.js';
import { packageFile } from '../../system/package-file.js';
import type { Database } from './database.js';

const FOLDER = packageFile('prisma/migrations/');

export const LIST_APPLIED = 'SELECT "name" FROM "Migration"';

/** One script for all that is missing, which also records itself. Empty if the database is up to date. */
export function pendingScript(provider: Database['provider'], applied: string[]): string {
  const known = readdirSync(FOLDER)
    .filter((name) => /^\d{4}-[a-z0-9-]+$/.test(name))
    .sort();
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `The database was written by a newer release of Hallpass (it has migration ${unknown}), and was left untouched. ` +
        'Run that release, or restore a backup from before the upgrade.',
    );
  }
  return known
    .filter((name) => !applied.includes(name))
    .flatMap((name) => [
      readFileSync(new URL(`${name}/${provider}.sql`, FOLDER), 'utf8'),
      'CREATE TABLE IF NOT EXISTS "Migration" ("name" TEXT NOT NULL PRIMARY KEY);',
      `INSERT INTO "Migration" VALUES ('${name}');`,
    ])
    .join('\n');
}
