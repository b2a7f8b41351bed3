// After a move to PostgreSQL or Redis, the embedded databases still open. A command that has lost the new settings would
// change those, report success, and shut nobody out. So an empty file in the data folder marks each outside store in use.
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Settings } from './settings.js';

const STORES = [
  {
    setting: 'databaseUrl',
    variable: 'SSO_DATABASE_URL',
    mark: 'uses-postgresql',
    holds: 'users and services to PostgreSQL',
  },
  { setting: 'redisUrl', variable: 'SSO_REDIS_URL', mark: 'uses-redis', holds: 'sessions to Redis' },
] as const;

/** Only the operator removes a mark: a server that starts without the setting may have lost it too. */
export async function markOutsideStores(settings: Settings): Promise<void> {
  for (const { mark } of STORES.filter(({ setting }) => settings[setting])) {
    // The mark may be there already, and a cluster node may have no data folder. With "wx", no link is followed.
    await writeFile(join(settings.dataDir, mark), '', { flag: 'wx', mode: 0o600 }).catch(
      (): void => undefined,
    );
  }
}

/** A warning for each marked store that the settings lack. */
export function outsideStoreWarnings(settings: Settings): string[] {
  return STORES.flatMap(({ setting, variable, mark, holds }) => {
    const path = join(settings.dataDir, mark);
    if (settings[setting] || !existsSync(path)) return [];
    return (
      `${variable} is not set, but the server of ${settings.dataDir} has moved its ${holds}. This uses the old embedded ` +
      `copy, and no change to one counts in the other. Set ${variable} and run it again or, to stay with the copy, delete ${path}.`
    );
  });
}
