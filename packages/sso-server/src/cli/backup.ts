// `sso-server backup`: copies the embedded data, also while the server runs.
import { resolve } from 'node:path';
import { Command } from 'commander';
import { backUp } from '../stores/database/backup.js';
import { loadSettings } from '../system/settings/load.js';
import { hint, warn } from './output.js';

export function backupCommand(): Command {
  return new Command('backup')
    .summary('copy the embedded data, also while the server runs')
    .description(
      'Copy the embedded databases and the secret key into a new or empty folder. The server may keep running.',
    )
    .argument('<folder>')
    .action(async (folder: string) => {
      const settings = await loadSettings(process.env, warn);
      console.log(`Copied ${backUp(settings, folder).join(', ')} to ${folder}.`);
      hint(`They are from ${resolve(settings.dataDir)}.`);
      if (settings.databaseUrl) console.log('Users and services are in PostgreSQL. Back it up with pg_dump.');
      if (settings.secretKey)
        console.log('The secret key is a setting, so it is not in the backup. Keep it too.');
    });
}
