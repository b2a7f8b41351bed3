// Puts a backup in a data folder that no server is using. What was there is moved aside, never deleted.
import { existsSync, mkdtempSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../../system/errors.js';
import { copyDataFiles, DATA_FILES } from './data-files.js';
import { giveToFolderOwner } from './file-owner.js';
import { DATABASE_FILE, SESSIONS_FILE } from './sqlite-file.js';

export interface RestoreOptions {
  replace?: boolean;
  sessions: boolean;
}

/** Without it, restoring would move the users aside and put none in their place. */
export function requireDatabaseIn(folder: string): void {
  if (existsSync(join(folder, DATABASE_FILE))) return;
  throw new InputError(
    `${folder} is not a whole backup: it has no ${DATABASE_FILE}. Name a folder that "sso-server backup" made. ` +
      'If its server kept users in PostgreSQL, set SSO_DATABASE_URL.',
  );
}

export function restore(
  folder: string,
  dataDir: string,
  { replace, sessions }: RestoreOptions,
): { files: string[]; movedTo: string | undefined } {
  const files = DATA_FILES.filter(
    (name) => (sessions || name !== SESSIONS_FILE) && existsSync(join(folder, name)),
  );
  const isUnfinished = DATA_FILES.some((name) => existsSync(join(folder, `${name}.partial`)));
  if (files.length === 0 || isUnfinished || files.some((name) => statSync(join(folder, name)).size === 0)) {
    throw new InputError(`${folder} is not a whole backup. Name a folder that "sso-server backup" made.`);
  }
  // SQLite would replay a leftover write-ahead log into the restored file.
  const present = DATA_FILES.flatMap((name) => [name, `${name}-wal`, `${name}-shm`]).filter((name) =>
    existsSync(join(dataDir, name)),
  );
  if (present.length > 0 && !replace) {
    throw new InputError(
      `${dataDir} already has data. Add --replace to move it aside, or set SSO_DATA_DIR to a new folder.`,
    );
  }

  let movedTo: string | undefined;
  try {
    copyDataFiles(files, folder, dataDir, () => {
      if (present.length === 0) return;
      movedTo = mkdtempSync(join(dataDir, `before-restore-${new Date().toISOString().slice(0, 10)}-`));
      giveToFolderOwner(movedTo);
      for (const name of present) renameSync(join(dataDir, name), join(movedTo, name));
    });
    for (const name of files) giveToFolderOwner(join(dataDir, name));
  } catch (error) {
    const state = movedTo ? `The former data is in ${movedTo}.` : 'Nothing was changed.';
    throw new InputError(`Cannot restore ${folder}: ${messageOf(error)}. ${state}`, { cause: error });
  }
  return { files, movedTo };
}
