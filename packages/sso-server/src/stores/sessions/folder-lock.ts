// Keeps a second server off a data folder. Node has no file locks, so this borrows SQLite's, which end with the process.
import { join } from 'node:path';
import type Database from 'libsql';
import { InputError } from '../../system/errors.js';
import { isBusy, openPrivateFile } from '../database/sqlite-file.js';

export class FolderInUseError extends InputError {}

/** A connection that is garbage-collected gives up its lock. */
const held = new Set<Database.Database>();

export function lockDataFolder(dataDir: string): { release(): void } {
  const file = openPrivateFile(join(dataDir, 'server.lock'));
  try {
    file.exec('PRAGMA busy_timeout = 250; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    file.close();
    if (!isBusy(error)) throw error;
    throw new FolderInUseError(
      `Another server is using the data folder ${dataDir}. Stop it, or give this one its own SSO_DATA_DIR. ` +
        'To run several nodes, set SSO_REDIS_URL and SSO_DATABASE_URL.',
    );
  }
  held.add(file);
  return {
    release(): void {
      if (held.delete(file)) file.close();
    },
  };
}
