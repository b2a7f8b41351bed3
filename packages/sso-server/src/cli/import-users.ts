// `sso-server import users`: brings people in from another system's export.
import { Command, Option } from 'commander';
import type { ColumnFlag } from '../admin/imports/columns.js';
import {
  type ImportSource,
  type ReadUsersOptions,
  USER_FORMATS,
} from '../admin/imports/formats/read-users.js';
import { importUsers } from '../admin/imports/import-users.js';
import { InputError } from '../system/errors.js';
import { readBytes } from '../system/files/read-text.js';
import { SALT_ENCODINGS } from '../system/settings/hash-settings.js';
import { nameAndValue } from './arguments.js';
import { checkImportFile, type ImportFlags, importWithProgress, withImportOptions } from './import-file.js';

const EXAMPLE = `
A table's columns are username, password or passwordHash, salt, mustChangePassword, roles and disabled.
Any other is an attribute. The exports of Google Workspace, Entra, Moodle, WordPress, Django and PowerShell
need no flags.

Example:
  username,passwordHash,salt,roles,mail
  alice,b4e0cba81c65c2235037734043a5a31a,x7Kq,editor;staff,alice@example.org

  sso-server import users people.csv --hash md5 --iterations 1024
  sso-server import users staff.csv --column Login=username --disabled-if status=left`;

export function importUsersCommand(): Command {
  return withImportOptions(new Command('users'))
    .summary('import users from CSV, xlsx, LDIF, htpasswd, Django or Keycloak')
    .description('Create or update the users in a file. If any part of it is bad, nothing is written.')
    .addOption(
      new Option('--format <name>', "the file's format, if its content does not show it").choices(
        USER_FORMATS,
      ),
    )
    .addOption(new Option('--salt-encoding <kind>', 'how a salt becomes bytes').choices(SALT_ENCODINGS))
    .addOption(
      new Option('--spaces <choice>', 'for spaces around a password or salt').choices(['keep', 'trim']),
    )
    .option(
      '--allow-no-password',
      'create users who have no password; they cannot sign in until they get one',
    )
    .option(
      '--column <header=name>',
      'read a column under another name, or with no name leave it out; repeatable',
      columnFlag,
    )
    .option(
      '--disabled-if <header=value>',
      'disable the users who have this value in this column; repeatable',
      columnFlag,
    )
    .addHelpText('after', EXAMPLE)
    .action(async (path: string, flags: ImportFlags & ReadUsersOptions) => {
      if (flags.iterations && !flags.hash)
        throw new InputError('--iterations needs --hash, such as --hash md5.');
      await checkImportFile(path);
      const source = async (): Promise<ImportSource> => ({ name: path, bytes: await readBytes(path) });
      await importWithProgress((hallpass, admin, terminal) =>
        importUsers(hallpass, admin, source, { ...flags, ...terminal }),
      );
    });
}

function columnFlag(text: string, earlier: ColumnFlag[] = []): ColumnFlag[] {
  const [header, value] = nameAndValue(text);
  return [...earlier, [header.trim(), value.trim()]];
}
