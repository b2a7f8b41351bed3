// Opens the database that the settings name and brings it up to date. Only that provider's code is loaded.
import type { Database } from './database.js';

export interface DatabaseOptions {
  dataDir: string;
  /** A PostgreSQL URL. Without one, the database is a SQLite file in `dataDir`. */
  databaseUrl?: string | undefined;
}

export async function openDatabase({ dataDir, databaseUrl }: DatabaseOptions): Promise<Database> {
  if (databaseUrl === undefined) return (await import('./sqlite.js')).openSqlite(dataDir);
  return (await import('./postgresql.js')).openPostgresql(databaseUrl);
}
