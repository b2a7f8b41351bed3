// Opens the SQLite files of the data folder, which only their owner can read.
import {
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname } from 'node:path';
import Database from 'libsql';
import { InputError, messageOf } from '../../system/errors.js';
import { randomText } from '../../system/identifiers.js';
import { giveToFolderOwner, ownerAdvice } from './file-owner.js';

export const DATABASE_FILE = 'hallpass.db';
export const SESSIONS_FILE = 'sessions.db';

const SMALLEST_PAGE = 512;

/**
 * For a file that holds data. A new one appears with its first page written, so an empty one is always a damaged one.
 * Its writes need a checkpointer, which says why SQLite's own checkpoints are off.
 */
export function openDataFile(path: string, pageSize: number): Database.Database {
  refuseRemains(path);
  const file = openPrivateFile(path, `PRAGMA page_size = ${pageSize}; PRAGMA user_version = 0`);
  file.exec('PRAGMA wal_autocheckpoint = 0');
  return file;
}

/** A missing file is made by running `firstSql` on an empty one. */
export function openPrivateFile(path: string, firstSql: string = ''): Database.Database {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    // An existing file is left alone, since closing any descriptor of it drops this process's locks on it.
    if (!existsSync(path)) create(path, firstSql);
    return new Database(path);
  } catch (error) {
    const advice = ownerAdvice(path) ?? 'SSO_DATA_DIR must be a folder that this user can write to.';
    throw new InputError(`Cannot open ${path}: ${messageOf(error)}. ${advice}`, { cause: error });
  }
}

/** Of several processes, the first wins. */
function create(path: string, sql: string): void {
  const draft = `${path}.${randomText(8)}`;
  // SQLite would make the file readable by all, and its -wal and -shm files copy its mode.
  writeFileSync(draft, '', { flag: 'wx', mode: 0o600 });
  try {
    const file = new Database(draft);
    try {
      file.exec(sql);
    } finally {
      file.close();
    }
    giveToFolderOwner(draft);
    linkSync(draft, path);
  } catch (error) {
    if (existsSync(path)) return;
    if ((error as NodeJS.ErrnoException).syscall !== 'link') throw error;
    // Some file systems have no links.
    copyFileSync(draft, path, constants.COPYFILE_EXCL);
  } finally {
    rmSync(draft);
  }
}

/** SQLite would take what a full disk or a failed copy has left for a new database. */
export function refuseRemains(path: string): void {
  // The log is looked for first, since a process that is making the database makes the log after it.
  const hasLog = existsSync(`${path}-wal`);
  if (!existsSync(path)) {
    if (hasLog) throw new InputError(`${path} is missing, but its -wal file is there. ${repairAdvice(path)}`);
    return;
  }
  const { size } = statSync(path);
  if (size < SMALLEST_PAGE)
    throw new InputError(`${path} has ${size} bytes, so its data is lost. ${repairAdvice(path)}`);
}

export function repairAdvice(path: string): string {
  const name = basename(path);
  const loss = name === SESSIONS_FILE ? 'end every session without telling the apps' : 'start with no users';
  return `Stop the server and restore a backup with "sso-server restore". Or, to ${loss}, remove ${name} and ${name}-wal.`;
}

export function isBusy(error: unknown): boolean {
  return error instanceof Error && 'code' in error && String(error.code).startsWith('SQLITE_BUSY');
}
