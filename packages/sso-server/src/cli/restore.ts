// `sso-server restore`: puts a backup in the data folder.
import { Command } from 'commander';
import { type RestoreOptions, requireDatabaseIn, restore } from '../stores/database/restore.js';
import { loadSettings } from '../system/settings/load.js';
import { warn } from './output.js';
import { whileServerIsStopped } from './stopped-server.js';

export function restoreCommand(): Command {
  return new Command('restore')
    .summary('put a backup in the data folder')
    .description('Put a backup in the data folder. Stop the server first.')
    .argument('<folder>', 'made by "sso-server backup"')
    .option('--replace', 'go on although the data folder has data, which is moved to a folder inside it')
    .option('--no-sessions', 'leave the sessions out, so that none that ended after the backup comes back')
    .action(async (folder: string, options: RestoreOptions) => {
      const { dataDir, databaseUrl, redisUrl } = await loadSettings(process.env, warn);
      if (!databaseUrl) requireDatabaseIn(folder);
      const { files, movedTo } = await whileServerIsStopped(dataDir, async () =>
        restore(folder, dataDir, options),
      );
      console.log(`Restored ${files.join(', ')} to ${dataDir}.`);
      if (movedTo) console.log(`The former data is in ${movedTo}.`);
      if (databaseUrl)
        warn('Users and services are in PostgreSQL, which was not restored. Use pg_restore for it.');
      if (redisUrl) warn('Sessions are in Redis, which was not restored.');
    });
}
