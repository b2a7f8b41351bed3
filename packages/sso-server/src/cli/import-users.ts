// `sso-server import users`: brings people in from a CSV file or a spreadsheet's text export.
import { Command, Option } from 'commander';
import type { ColumnFlag } from '../admin/imports/columns.js';
import { readUsersFile, type UsersFileOptions } from '../admin/imports/users-file.js';
import { spellingWarnings, wantedAttributes } from '../admin/imports/wanted-attributes.js';
import { InputError } from '../system/errors.js';
import { SALT_ENCODINGS } from '../system/settings/hash-settings.js';
import { nameAndValue } from './arguments.js';
import { type ImportFlags, importFile, withImportOptions } from './import-file.js';
import { warn } from './output.js';

const EXAMPLE = `
The columns are username, password or passwordHash, salt, roles and disabled. Any other is an attribute,
so a column such as locked or enabled keeps nobody out unless --disabled-if names it.

Example:
  username,passwordHash,salt,roles,mail
  alice,b4e0cba81c65c2235037734043a5a31a,x7Kq,editor;staff,alice@example.org

  sso-server import users people.csv --hash md5 --iterations 1024
  sso-server import users staff.csv --column Login=username --disabled-if locked=true`;

export function importUsersCommand(): Command {
  return withImportOptions(new Command('users'))
    .summary('import users from a CSV file')
    .description('Create or update the users in a CSV file. If any row is bad, nothing is written.')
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
    .action(async (path: string, flags: ImportFlags & UsersFileOptions) => {
      if (flags.iterations && !flags.hash)
        throw new InputError('--iterations needs --hash, such as --hash md5.');
      const { attributeNames } = await importFile(path, flags, async (text, { registry }) => {
        const wanted = wantedAttributes(registry);
        const file = readUsersFile(text, flags, wanted.released);
        for (const { line, message } of file.warnings) warn(`${path}, line ${line}: ${message}.`);
        for (const message of spellingWarnings(file.attributeNames, wanted)) warn(`${path}: ${message}.`);
        return file;
      });
      if (attributeNames.length > 0) console.log(`Attributes: ${attributeNames.join(', ')}.`);
    });
}

function columnFlag(text: string, earlier: ColumnFlag[] = []): ColumnFlag[] {
  const [header, value] = nameAndValue(text);
  return [...earlier, [header.trim(), value.trim()]];
}
