// `sso-server import shiro-ini`: copies the users and roles of a shiro.ini into the database.
import { Command } from 'commander';
import { readShiroIni } from '../admin/imports/shiro-ini.js';
import { type ImportFlags, importFile, withImportOptions } from './import-file.js';

export function importShiroIniCommand(): Command {
  return withImportOptions(new Command('shiro-ini'))
    .summary('import users and roles from a shiro.ini')
    .description(
      'Create or update what [users] and [roles] name. [main] tells how passwords are hashed, unless --hash does. ' +
        'If any line is bad, nothing is written.',
    )
    .action(async (path: string, flags: ImportFlags) => {
      await importFile(path, flags, (text) => readShiroIni(text, flags));
    });
}
