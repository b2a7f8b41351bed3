// Copies the embedded data while it is in use.
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import Connection from 'libsql';
import { InputError, messageOf } from '../errors.js';
import { DATABASE_FILE } from './sqlite.js';

export const SESSIONS_FILE = 'sessions.db';

/**
 * In the order to copy them. A change that the first shows as followed up must show in the sessions too, and the key
 * exists before anything is sealed with it.
 */
export const DATA_FILES = [DATABASE_FILE, SESSIONS_FILE, 'secret.key'];

export interface DataSettings {
  dataDir: string;
  databaseUrl?: string | undefined;
  redisUrl?: string | undefined;
}

/** Returns the names of the files copied. */
export function backUp({ dataDir, databaseUrl, redisUrl }: DataSettings, folder: string): string[] {
  const unused = [databaseUrl && DATABASE_FILE, redisUrl && SESSIONS_FILE];
  const files = DATA_FILES.filter((name) => !unused.includes(name) && existsSync(join(dataDir, name)));
  if (files.length === 0)
    throw new InputError(`${dataDir} holds no embedded data in use. Check SSO_DATA_DIR.`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (readdirSync(folder).length > 0) throw new Error('it is not empty');
    copyDataFiles(files, dataDir, folder);
    return files;
  } catch (error) {
    throw new InputError(
      `Cannot back up to ${folder}: ${messageOf(error)}. Name a new folder on a disk with room.`,
      { cause: error },
    );
  }
}

/** The copies get their names only once all are whole, and `beforeNaming` has run. */
export function copyDataFiles(files: string[], from: string, to: string, beforeNaming?: () => void): void {
  const partial = (name: string): string => join(to, `${name}.partial`);
  try {
    for (const name of files) {
      writeFileSync(partial(name), '', { mode: 0o600 });
      if (name.endsWith('.db')) snapshot(join(from, name), partial(name));
      else copyFileSync(join(from, name), partial(name));
      chmodSync(partial(name), 0o600);
      // An empty append, to wait until the copy is on the disk.
      writeFileSync(partial(name), '', { flag: 'a', flush: true });
    }
    beforeNaming?.();
    for (const name of files.toReversed()) renameSync(partial(name), join(to, name));
  } finally {
    for (const name of files) rmSync(partial(name), { force: true });
  }
}

/** VACUUM INTO reads one committed state, and in WAL mode holds up no writer. It fails on a damaged file. */
function snapshot(source: string, target: string): void {
  const connection = new Connection(source);
  try {
    connection.exec(`PRAGMA busy_timeout = 5000; VACUUM INTO '${target.replaceAll("'", "''")}'`);
  } catch (error) {
    throw new Error(`copying ${source} failed (${messageOf(error)})`, { cause: error });
  } finally {
    connection.close();
  }
}
