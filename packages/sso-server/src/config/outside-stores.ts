// After a move to PostgreSQL or Redis, the embedded databases still open. A command that has lost the new settings would
// change those, report success, and shut nobody out. So a note in the data folder says which outside stores are in use.
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Settings } from './settings.js';

const NOTE = 'outside-stores';

const STORES = [
  { setting: 'databaseUrl', variable: 'SSO_DATABASE_URL', holds: 'users and services to PostgreSQL' },
  { setting: 'redisUrl', variable: 'SSO_REDIS_URL', holds: 'sessions to Redis' },
] as const;

export async function noteOutsideStores(settings: Settings): Promise<void> {
  const path = join(settings.dataDir, NOTE);
  const lines = STORES.filter(({ setting }) => settings[setting]).map(({ variable }) => `${variable}\n`);
  // A cluster node needs no data folder, so it may have none that it can write to.
  await (lines.length > 0 ? writeFile(path, lines.join('')) : rm(path, { force: true })).catch(() => {});
}

/** A warning for each store that the note names and the settings lack. */
export async function outsideStoreWarnings(settings: Settings): Promise<string[]> {
  const note = await readFile(join(settings.dataDir, NOTE), 'utf8').catch(() => '');
  return STORES.filter(({ setting, variable }) => note.includes(variable) && !settings[setting]).map(
    ({ variable, holds }) =>
      `${variable} is not set, but the server of ${settings.dataDir} has moved its ${holds}. ` +
      `This uses the old embedded copy, so nothing that it changes counts there. Set ${variable}, and run it again.`,
  );
}
