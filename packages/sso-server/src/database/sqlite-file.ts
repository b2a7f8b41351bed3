// Opens the SQLite files of the data folder, which only their owner can read.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'libsql';
import { InputError, messageOf } from '../errors.js';
import { giveToFolderOwner, ownerAdvice } from './file-owner.js';

export const DATABASE_FILE = 'hallpass.db';
export const SESSIONS_FILE = 'sessions.db';

export function openPrivateFile(path: string): Database.Database {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    // SQLite would make the file readable by all, and its -wal and -shm files copy its mode. An existing file is left
    // alone, since closing any descriptor of it drops this process's locks on it.
    if (!existsSync(path)) {
      writeFileSync(path, '', { flag: 'a', mode: 0o600 });
      giveToFolderOwner(path);
    }
    return new Database(path);
  } catch (error) {
    const advice = ownerAdvice(path) ?? 'SSO_DATA_DIR must be a folder that this user can write to.';
    throw new InputError(`Cannot open ${path}: ${messageOf(error)}. ${advice}`, { cause: error });
  }
}

export function isBusy(error: unknown): boolean {
  return error instanceof Error && 'code' in error && String(error.code).startsWith('SQLITE_BUSY');
}
