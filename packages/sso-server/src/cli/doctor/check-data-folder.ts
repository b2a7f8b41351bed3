// Looks at the data folder without making it. One that doctor made as root would shut the server's own user out.
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Finding } from '../../admin/health/finding.js';
import { findDamage } from '../../stores/database/damage.js';
import { DATABASE_FILE, refuseRemains, SESSIONS_FILE } from '../../stores/database/sqlite-file.js';
import { messageOf } from '../../system/errors.js';
import { type Settings, usesDataFolder } from '../../system/settings/settings.js';

/** Whether opening the stores would create their files. */
export function isDataFolderUnused({ dataDir, databaseUrl, redisUrl }: Settings): boolean {
  const lacks = (file: string): boolean => !existsSync(join(dataDir, file));
  return databaseUrl === undefined ? lacks(DATABASE_FILE) : redisUrl === undefined && lacks(SESSIONS_FILE);
}

/** The embedded databases that these settings use. */
export function embeddedFiles({ dataDir, databaseUrl, redisUrl }: Settings): string[] {
  const names = [...(databaseUrl ? [] : [DATABASE_FILE]), ...(redisUrl ? [] : [SESSIONS_FILE])];
  return names.map((name) => join(dataDir, name));
}

export function checkIntegrity(path: string): Finding[] {
  refuseRemains(path);
  if (!existsSync(path)) return [];
  const damage = findDamage(path);
  return [{ topic: 'integrity', level: damage ? 'problem' : 'ok', message: damage ?? `${path} is whole.` }];
}

export function checkDataFolder(settings: Settings): Finding[] {
  if (!usesDataFolder(settings)) return [];
  const finding = (level: Finding['level'], message: string): Finding[] => [
    { topic: 'data folder', level, message },
  ];
  const folder = resolve(settings.dataDir);
  let nearest = folder;
  while (!existsSync(nearest)) nearest = dirname(nearest);

  const found = statSync(nearest);
  if (!found.isDirectory()) return finding('problem', `${nearest} is a file. Set SSO_DATA_DIR to a folder.`);
  try {
    accessSync(nearest, constants.W_OK | constants.X_OK);
  } catch (error) {
    return finding(
      'problem',
      `User ${process.getuid?.()} cannot write to ${nearest}, which belongs to user ${found.uid} (${messageOf(error)}). ` +
        `Run this as the server's user, and give that user ${folder} with chown.`,
    );
  }
  if (!isDataFolderUnused(settings)) return finding('ok', `The data is in ${folder}.`);
  return finding(
    'warning',
    `${folder} holds no data yet. If the server has run before, give this command the same SSO_CONFIG or SSO_DATA_DIR.`,
  );
}
