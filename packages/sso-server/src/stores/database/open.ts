// Opens the database that the settings name and brings it up to date. Only that provider's code is loaded.
import { resolve } from 'node:path';
import type { Database } from './database.js';

export interface DatabaseOptions {
  dataDir: string;
  /** A PostgreSQL URL. Without one, the database is a SQLite file in `dataDir`. */
  databaseUrl?: string | undefined;
  /** Hears of what works, but not as the operator may think. */
  warn?: (message: string) => void;
}

/** Under cron or sudo the variables are easily lost, and a command would then seem to find an empty server. */
export function newDatabaseNotice({ dataDir, databaseUrl }: DatabaseOptions): string {
  return databaseUrl === undefined
    ? `Made a new, empty database in ${resolve(dataDir)}. If you have one already, set SSO_CONFIG, SSO_DATA_DIR or SSO_DATABASE_URL.`
    : 'Made new, empty tables in PostgreSQL. If you have data already, check SSO_DATABASE_URL, or run "sso-server move-to-postgresql".';
}

export async function openDatabase({ dataDir, databaseUrl, warn }: DatabaseOptions): Promise<Database> {
  if (databaseUrl === undefined) return (await import('./sqlite.js')).openSqlite(dataDir);
  return (await import('./postgresql.js')).openPostgresql(databaseUrl, warn);
}
