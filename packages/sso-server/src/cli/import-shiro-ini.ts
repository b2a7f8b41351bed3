// `sso-server import shiro-ini`: copies the users and roles of a shiro.ini into the database.
import { Command } from 'commander';
import { runImport } from '../admin/imports/run-import.js';
import { readShiroIni, type ShiroIniOptions } from '../admin/imports/shiro-ini.js';
import { summaryOf } from '../admin/imports/summary.js';
import { readText } from '../system/files/read-text.js';
import { checkImportFile, type ImportFlags, importWithProgress, withImportOptions } from './import-file.js';
import { warn } from './output.js';

export function importShiroIniCommand(): Command {
  return withImportOptions(new Command('shiro-ini'))
    .summary('import users and roles from a shiro.ini')
    .description(
      'Create or update what [users] and [roles] name. [main] tells how passwords are hashed, unless --hash does. ' +
        'If any line is bad, nothing is written.',
    )
    .option('--include-inactive', 'take the users although securityManager.realms leaves out $iniRealm')
    .action(async (path: string, flags: ImportFlags & ShiroIniOptions) => {
      await checkImportFile(path);
      const text = await readText(path, { encoding: flags.encoding, warn });
      await importWithProgress(async (hallpass, admin, terminal) => {
        const batch = readShiroIni(text, flags);
        const imported = await runImport(hallpass, admin, path, batch, { ...flags, ...terminal });
        for (const warning of imported.warnings) terminal.warn(warning);
        return summaryOf(batch, imported, flags);
      });
    });
}
