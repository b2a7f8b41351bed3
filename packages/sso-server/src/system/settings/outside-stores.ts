// After a move to PostgreSQL or Redis, the embedded databases still open. A command that has lost the new settings would
// change those, report success, and shut nobody out. So an empty file in the data folder marks each outside store in use.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, messageOf } from '../errors.js';
import type { Settings } from './settings.js';

const STORES = [
  {
    setting: 'databaseUrl',
    variable: 'SSO_DATABASE_URL',
    mark: 'uses-postgresql',
    holds: 'users and services in PostgreSQL',
  },
  { setting: 'redisUrl', variable: 'SSO_REDIS_URL', mark: 'uses-redis', holds: 'sessions in Redis' },
] as const;

type StoreSettings = Pick<Settings, 'dataDir' | 'databaseUrl' | 'redisUrl'>;

/**
 * A cluster node gets a data folder for the marks alone. It may have no disk to write to, so a failure only goes to `warn`.
 * Only the operator removes a mark: a server that starts without the setting may have lost it too.
 */
export function markOutsideStores(settings: StoreSettings, warn: (message: string) => void): void {
  for (const { setting, variable, mark } of STORES) {
    const path = resolve(settings.dataDir, mark);
    if (!settings[setting] || existsSync(path)) continue;
    try {
      mkdirSync(settings.dataDir, { recursive: true, mode: 0o700 });
      // With "wx", no link is followed.
      writeFileSync(path, '', { flag: 'wx', mode: 0o600 });
    } catch (error) {
      if (existsSync(path)) continue;
      warn(
        `Cannot make ${path} (${messageOf(error)}), so a command that lacks ${variable} may not be refused. ` +
          'Set SSO_DATA_DIR to a folder that this user can write to.',
      );
    }
  }
}

/** Throws InputError if the settings lack a store that is marked. */
export function requireMarkedStores(settings: StoreSettings): void {
  const lines = STORES.flatMap(({ setting, variable, mark, holds }) => {
    const path = resolve(settings.dataDir, mark);
    if (settings[setting] || !existsSync(path)) return [];
    return (
      `${variable} is not set, but the server of ${settings.dataDir} keeps its ${holds}. Set ${variable} and try again. ` +
      `To go back on purpose to the embedded store, which is out of date or empty, delete ${path}.`
    );
  });
  if (lines.length > 0) throw new InputError(lines.join('\n'));
}
