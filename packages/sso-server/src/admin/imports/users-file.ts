// Reads a table of users, and lists every row that is wrong.
import { LONGEST_VALUE, roleName, username as usernameSchema } from '../../directory/records/names.js';
import { InputError } from '../../system/errors.js';
import { noting } from '../../system/files/problems.js';
import { checked, type ImportedUser, type UsersFile } from './batch.js';
import { type Column, type ColumnField, rateHeader, renamed, repeatsHeader } from './columns.js';
import { impliedRenames } from './dialects.js';
import { yesOrNo } from './disabled-cells.js';
import { claimName } from './gather-users.js';
import { type HeaderOptions, readHeader } from './header.js';
import { judgeStates } from './judge-states.js';
import { type PasswordCellOptions, passwordOf, saltDoubt } from './password-cells.js';
import { type HeaderRater, readTable, type Table, type TableRow } from './table.js';

export interface UsersFileOptions extends PasswordCellOptions, HeaderOptions {
  /** What to do with spaces around an unquoted password or salt. */
  spaces?: 'keep' | 'trim' | undefined;
}

type Cells = Partial<Record<ColumnField, string>>;

/** How database dumps write an empty value. */
const NULL = /^(NULL|\\N)$/;
const ROUNDED_NUMBER = /^\d([.,]\d+)?E\+\d+$/;

const NO_HEADER =
  'no header with a "username" column was found; start with a line like username,password,roles, ' +
  'or say which column it is, as in --column Login=username';

/** PowerShell writes a list's type in place of its values. */
const DOTNET_LIST = /^(?:System\.\S+\[\]|System\.Collections\.\S+|Microsoft\.\S+Collection)$/;

export function headerRating({ column = [] }: HeaderOptions): HeaderRater {
  return (cells: string[]): number =>
    rateHeader(renamed(cells, [...column, ...impliedRenames(cells, column)]));
}

/** `released` are the attribute names that services release. */
export function readUsersFile(
  text: string,
  options: UsersFileOptions,
  released: readonly string[],
): UsersFile {
  return readUsersTable(readTable(text, headerRating(options)), options, released);
}

export function readUsersTable(
  table: Table | undefined,
  options: UsersFileOptions,
  released: readonly string[],
): UsersFile {
  const file: UsersFile = { users: [], roles: new Map(), attributeNames: [], warnings: [], problems: [] };
  if (!table) return { ...file, problems: [{ line: 1, message: NO_HEADER }] };

  const { line } = table.header;
  const header = readHeader(table.header, options, released);
  const { columns, dialect } = header;
  const problems = [...table.problems, ...header.problems];
  if (header.problems.length > 0) return { ...file, problems };

  const lines = new Map<string, number>();
  const salts: string[] = [];
  const states = judgeStates(header);
  const lists = new Set<string>();
  for (const row of table.rows) {
    noting(problems, row.line, () => {
      if (repeatsHeader(row.cells, header.names, header.renames)) return;
      // Entra's template comes with a sample user, whose password everyone knows.
      if (dialect === 'entraTemplate' && row.cells[0]?.startsWith('Example:')) return;
      const values = valuesOf(row, columns, options);
      const cells = fieldCells(values, columns, row.dates);
      const username = checked(usernameSchema, 'user name', cells.username ?? '');
      claimName(lines, username, row.line);
      if (cells.salt) salts.push(cells.salt);
      file.users.push({
        line: row.line,
        username,
        disabled: states.isDisabled(values, yesOrNo('disabled', cells.disabled ?? '')),
        ...passwordOf(inDialect(cells, dialect, options), options),
        temporaryPassword:
          yesOrNo('mustChangePassword', cells.mustChangePassword ?? '') ??
          (header.impliesTemporary(values) || undefined),
        roles: rolesOf(cells),
        attributes: attributesOf(values, columns, lists),
      });
    });
  }
  const doubt = saltDoubt(salts, options);
  if (doubt) problems.push({ line, message: doubt });
  if (table.rows.length === 0 && problems.length === 0) {
    problems.push({ line, message: 'there are no users below the header' });
  }
  const unlisted = [...lists].map(
    (name) =>
      `PowerShell wrote a type name for ${name}, which is left out. Join its values with -join before Export-Csv`,
  );
  return {
    ...file,
    attributeNames: [...new Set(columns.flatMap((column) => column?.attribute ?? []))],
    warnings: [...header.warnings, ...states.warnings(), ...unlisted].map((message) => ({ line, message })),
    problems,
  };
}

/** WordPress reads a bare digest as MD5. Django's table holds no password as typed. */
function inDialect(cells: Cells, dialect: string | undefined, { hash }: UsersFileOptions): Cells {
  const { password = '', ...others } = cells;
  if (hash || password === '') return cells;
  if (dialect === 'wordpress' && /^[\da-f]{32}$/.test(password)) return { ...cells, hashFunction: 'md5' };
  return dialect === 'django' && !others.passwordHash ? { ...others, passwordHash: password } : cells;
}

/** One value for each column. */
function valuesOf(row: TableRow, columns: Column[], { spaces }: UsersFileOptions): string[] {
  const cells = rejoinArgon2(row.cells);
  const untrimmed = rejoinArgon2(row.untrimmed ?? row.cells);
  const stray = cells.findIndex((cell, index) => cell.trim() !== '' && columns[index] === undefined);
  if (stray >= 0) {
    throw new InputError(
      `column ${stray + 1} has no header; name it, or quote the value that holds a delimiter`,
    );
  }
  const isExact = (index: number): boolean => ['password', 'salt'].includes(columns[index]?.field ?? '');
  // If other cells have spaces around them too, the spaces are the file's layout and no part of a password.
  const isPadded = cells.some((cell, index) => !isExact(index) && cell !== untrimmed[index]);

  return columns.map((column, index) => {
    const [cell = '', asWritten = ''] = [cells[index], untrimmed[index]];
    if (NULL.test(cell)) return '';
    if (!isExact(index)) return cell.trim();
    if (cell === asWritten || cell === '' || spaces === 'keep') return cell && asWritten;
    if (spaces === 'trim' || isPadded) return cell;
    throw new InputError(
      `spaces around the ${column?.field} may be part of it; say which with --spaces keep or --spaces trim`,
    );
  });
}

/** An argon2 hash holds two commas, and scripts often write it without quotes. */
function rejoinArgon2(cells: string[]): string[] {
  const at = cells.findIndex((cell) => /^\s*(\$shiro2)?\$argon2\w+\$(v=\d+\$)?[mt]=\d+$/.test(cell));
  return at < 0 ? cells : cells.toSpliced(at, 3, cells.slice(at, at + 3).join(','));
}

function fieldCells(values: string[], columns: Column[], dates: number[] = []): Cells {
  const cells: Cells = {};
  for (const [index, value] of values.entries()) {
    const field = columns[index]?.field;
    if (!field) continue;
    if (dates.includes(index))
      throw new InputError(
        `a spreadsheet has made a date of the ${field}; format the column as text, and type it again`,
      );
    if (DOTNET_LIST.test(value))
      throw new InputError(
        `PowerShell wrote a type name for the ${field}; join its values with -join before Export-Csv`,
      );
    if (ROUNDED_NUMBER.test(value)) {
      throw new InputError(`a spreadsheet has rounded the ${field} as a number; save the column as text`);
    }
    cells[field] = cells[field] ? `${cells[field]},${value}` : value;
  }
  return cells;
}

function rolesOf({ roles }: Cells): string[] | undefined {
  const names = roles?.split(/[,;|\n，；、]/).filter((role) => role.trim() !== '');
  return names?.map((role) => checked(roleName, 'role', role));
}

/** A value is never split, since a DN holds commas. Columns with one header give several values. */
function attributesOf(values: string[], columns: Column[], lists: Set<string>): ImportedUser['attributes'] {
  let attributes: ImportedUser['attributes'];
  for (const [index, value] of values.entries()) {
    const name = columns[index]?.attribute;
    if (name === undefined) continue;
    if (value.length > LONGEST_VALUE) throw new InputError(`${name} is over ${LONGEST_VALUE} characters`);
    if (DOTNET_LIST.test(value)) {
      lists.add(name);
      continue;
    }
    attributes ??= {};
    const earlier = Object.hasOwn(attributes, name) ? attributes[name] : undefined;
    const own = value === '' ? [] : [value];
    attributes[name] = earlier ? earlier.concat(own) : own;
  }
  return attributes;
}
