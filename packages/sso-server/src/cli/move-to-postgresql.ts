// `sso-server move-to-postgresql`: copies the embedded database into the one that SSO_DATABASE_URL names.
import { Command } from 'commander';
import { moveToPostgresql } from '../stores/database/move.js';
import { InputError } from '../system/errors.js';
import { loadSettings } from '../system/settings/load.js';
import { markOutsideStores } from '../system/settings/outside-stores.js';
import { printRecord, warn } from './output.js';
import { whileServerIsStopped } from './stopped-server.js';

export function moveToPostgresqlCommand(): Command {
  return new Command('move-to-postgresql')
    .summary('copy the embedded database into PostgreSQL')
    .description(
      'Copy every table of the embedded database into the empty one that SSO_DATABASE_URL names. ' +
        'It is all or nothing, and leaves the embedded database as it is. Stop the server first.',
    )
    .action(async () => {
      const settings = await loadSettings(process.env, warn);
      const { dataDir, databaseUrl } = settings;
      if (databaseUrl === undefined)
        throw new InputError('Set SSO_DATABASE_URL to the PostgreSQL database to move to.');
      printRecord(await whileServerIsStopped(dataDir, () => moveToPostgresql(dataDir, databaseUrl)), {});
      markOutsideStores(settings, warn);
      console.log('These rows were copied. Start the server with SSO_DATABASE_URL set.');
      console.log(`If ${dataDir} has a secret.key, give its content to every other node as SSO_SECRET_KEY.`);
    });
}
