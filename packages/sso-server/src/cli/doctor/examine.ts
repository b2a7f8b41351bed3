// Runs every check that it can. One that fails becomes a finding, and the others still run.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { checkMailServer } from '../../admin/health/check-mail.js';
import { checkProviders } from '../../admin/health/check-providers.js';
import { checkBacklog, checkRealms, checkSessions } from '../../admin/health/check-stores.js';
import { checkWatch } from '../../admin/health/check-watch.js';
import { attempt, type Finding } from '../../admin/health/finding.js';
import { openHallpass } from '../../hallpass.js';
import { newDatabaseNotice } from '../../stores/database/open.js';
import { createVault } from '../../stores/keys/vault.js';
import { systemClock } from '../../system/clock.js';
import { loadSettings } from '../../system/settings/load.js';
import type { Settings } from '../../system/settings/settings.js';
import { checkAliases } from './check-aliases.js';
import { checkDataFolder, checkIntegrity, embeddedFiles, isDataFolderUnused } from './check-data-folder.js';
import { checkDirectory } from './check-directory.js';
import { checkPasskeys } from './check-passkeys.js';
import { checkSecretKey } from './check-secret-key.js';
import { checkBranding, checkSettings, checkTls } from './check-settings.js';

export function examine(env: NodeJS.ProcessEnv): Promise<Finding[]> {
  return attempt('settings', async (): Promise<Finding[]> => {
    const warnings: string[] = [];
    const settings = await loadSettings(env, (warning) => warnings.push(warning));
    return [
      ...checkSettings(settings, env, warnings),
      ...(await attempt('settings', () => checkBranding(settings))),
      ...(await attempt('tls', () => checkTls(settings, systemClock))),
      ...(await attempt('data folder', async () => checkDataFolder(settings))),
      ...(await examineFiles(settings)),
      ...(await attempt('stores', () => examineWithoutCreating(settings))),
      ...(await attempt('mail', () => checkMailServer(settings))),
    ];
  });
}

async function examineFiles(settings: Settings): Promise<Finding[]> {
  const checks = embeddedFiles(settings).map((path) =>
    attempt('integrity', async () => checkIntegrity(path)),
  );
  return (await Promise.all(checks)).flat();
}

/** Until the server has made its data folder, a temporary one stands in for it, so that the other checks still run. */
async function examineWithoutCreating(settings: Settings): Promise<Finding[]> {
  if (!isDataFolderUnused(settings)) return examineStores(settings, settings.dataDir);
  const standIn = await mkdtemp(join(tmpdir(), 'hallpass-doctor-'));
  try {
    return await examineStores(settings, standIn);
  } finally {
    await rm(standIn, { recursive: true, force: true });
  }
}

/** What the stores would log at start, such as a Redis without persistence, counts as findings too. */
async function examineStores(settings: Settings, dataDir: string): Promise<Finding[]> {
  const logged: Finding[] = [];
  const write = (line: string): void =>
    void logged.push({ topic: 'stores', level: 'warning', message: JSON.parse(line).msg });
  const hallpass = await openHallpass(
    { ...settings, dataDir },
    { logger: pino({ level: 'warn' }, { write }) },
  );
  // The stand-in's database is always new, and is thrown away.
  if (hallpass.database.isNew && settings.databaseUrl) hallpass.logger.warn(newDatabaseNotice(settings));
  try {
    return [
      ...logged,
      ...(await attempt('database', () => checkDirectory(hallpass))),
      ...(await attempt('sessions', () => checkSessions(hallpass, { withTotals: true }))),
      ...(await attempt('background jobs', () => checkBacklog(hallpass))),
      ...(await attempt('users', () => checkAliases(hallpass))),
      ...(await attempt('passkeys', () => checkPasskeys(hallpass))),
      ...(await attempt('realms', () => checkRealms(hallpass))),
      ...(await attempt('watch', () => checkWatch(hallpass))),
      ...(await attempt('providers', () => checkProviders(hallpass))),
      ...(await attempt('secret key', () =>
        checkSecretKey({ ...hallpass, vault: createVault(settings, hallpass.database) }),
      )),
    ];
  } finally {
    await hallpass.close();
  }
}
