// Opens a SQLite file that only its owner can read.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'libsql';
import { InputError, messageOf } from '../../errors.js';

export function openPrivateFile(path: string): Database.Database {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    // Closing any descriptor of a file drops this process's locks on it, so an existing one is left alone.
    if (!existsSync(path)) writeFileSync(path, '', { flag: 'a', mode: 0o600 });
    return new Database(path);
  } catch (error) {
    throw new InputError(
      `Cannot open ${path}: ${messageOf(error)}. SSO_DATA_DIR must be a folder that this user can write to.`,
    );
  }
}

export function isBusy(error: unknown): boolean {
  return error instanceof Error && 'code' in error && String(error.code).startsWith('SQLITE_BUSY');
}
