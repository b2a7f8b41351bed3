// Backs up the embedded data while it is in use.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../../system/errors.js';
import { copyDataFiles, DATA_FILES } from './data-files.js';
import { DATABASE_FILE, refuseRemains, SESSIONS_FILE } from './sqlite-file.js';

interface DataSettings {
  dataDir: string;
  databaseUrl?: string | undefined;
  redisUrl?: string | undefined;
}

/** Returns the names of the files copied. */
export function backUp({ dataDir, databaseUrl, redisUrl }: DataSettings, folder: string): string[] {
  const unused = [databaseUrl && DATABASE_FILE, redisUrl && SESSIONS_FILE];
  const files = DATA_FILES.filter((name) => !unused.includes(name) && existsSync(join(dataDir, name)));
  if (databaseUrl ? files.length === 0 : !files.includes(DATABASE_FILE)) {
    const advice = databaseUrl
      ? 'Users and services are in PostgreSQL: back it up with pg_dump.'
      : `It has no ${DATABASE_FILE}. Check SSO_DATA_DIR and SSO_DATABASE_URL.`;
    throw new InputError(`${dataDir} holds no embedded data in use. ${advice}`);
  }
  for (const name of files) if (name.endsWith('.db')) refuseRemains(join(dataDir, name));
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (readdirSync(folder).length > 0) throw new Error('it is not empty');
    copyDataFiles(files, dataDir, folder);
    return files;
  } catch (error) {
    throw new InputError(
      `Cannot back up to ${folder}: ${messageOf(error)}. Name a new folder that this user may write to, on a disk with room.`,
      { cause: error },
    );
  }
}
