// Reads a table of users, and lists every row that is wrong.
import { userKey } from '../accounts/account.js';
import { attributeName, LONGEST_VALUE, roleName, username as usernameSchema } from '../directory/names.js';
import { InputError } from '../errors.js';
import { noting, type Problem } from '../files/problems.js';
import { checked, type ImportBatch, type ImportedUser } from './batch.js';
import { type Column, columnsOf, columnWarning, type Field, rateHeader, repeatsHeader } from './columns.js';
import { type PasswordCellOptions, passwordOf, saltDoubt } from './password-cells.js';
import { readTable, type TableRow } from './table.js';

export interface UsersFileOptions extends PasswordCellOptions {
  /** What to do with spaces around an unquoted password or salt. */
  spaces?: 'keep' | 'trim' | undefined;
}

export interface UsersFile extends ImportBatch {
  attributeNames: string[];
  /** Doubts that do not stop the import. */
  warnings: Problem[];
}

type Cells = Partial<Record<Field, string>>;

const YES = /^(true|t|yes|y|1|on|x|ja|wahr|oui|vrai|s[ií]|是)$/i;
const NO = /^(false|f|no|n|0|off|nein|falsch|non|faux|否)$/i;
/** How database dumps write an empty value. */
const NULL = /^(NULL|\\N)$/;
const ROUNDED_NUMBER = /^\d([.,]\d+)?E\+\d+$/;

/** `wanted` are the attribute names that services use. */
export function readUsersFile(text: string, options: UsersFileOptions, wanted: readonly string[]): UsersFile {
  const table = readTable(text, rateHeader);
  if (!table) {
    const message =
      'no header with a "username" column was found; start with a line like username,password,roles';
    return {
      users: [],
      roles: new Map(),
      attributeNames: [],
      warnings: [],
      problems: [{ line: 1, message }],
    };
  }
  const { header, problems } = table;
  const columns = columnsOf(header.cells, wanted);
  const attributeNames = [...new Set(columns.flatMap((column) => attributeOf(column) ?? []))];
  const warnings = header.cells
    .flatMap((cell) => columnWarning(cell) ?? [])
    .map((message) => ({ line: header.line, message }));
  const file: UsersFile = { users: [], roles: new Map(), attributeNames, warnings, problems };
  if (!isSoundHeader(header.line, columns, problems)) return file;

  const lines = new Map<string, number>();
  const salts: string[] = [];
  for (const row of table.rows) {
    noting(problems, row.line, () => {
      if (repeatsHeader(row.cells, header.cells)) return;
      const values = valuesOf(row, columns, options);
      const cells = fieldCells(values, columns);
      const username = checked(usernameSchema, 'user name', cells.username ?? '');
      const earlier = lines.get(userKey(username));
      if (earlier) throw new InputError(`"${username}" is also on line ${earlier}; keep one of the two`);
      lines.set(userKey(username), row.line);
      if (cells.salt) salts.push(cells.salt);
      const attributes = attributesOf(values, columns);
      const { password, roles, disabled } = fieldsOf(cells, options);
      file.users.push({ line: row.line, username, password, roles, disabled, attributes });
    });
  }
  const doubt = saltDoubt(salts, options);
  if (doubt) problems.push({ line: header.line, message: doubt });
  if (table.rows.length === 0 && problems.length === 0) {
    problems.push({ line: header.line, message: 'there are no users below the header' });
  }
  return file;
}

function fieldOf(column: Column): Field | undefined {
  return column && 'field' in column ? column.field : undefined;
}

function attributeOf(column: Column): string | undefined {
  return column && 'attribute' in column ? column.attribute : undefined;
}

function isSoundHeader(line: number, columns: Column[], problems: Problem[]): boolean {
  const before = problems.length;
  columns.forEach((column, index) => {
    const [field, attribute] = [fieldOf(column), attributeOf(column)];
    if (attribute === '__proto__') problems.push({ line, message: 'no column can be called __proto__' });
    if (attribute) noting(problems, line, () => checked(attributeName, 'column', attribute));
    if (field && field !== 'roles' && columns.findIndex((other) => fieldOf(other) === field) < index) {
      problems.push({ line, message: `two columns mean "${field}"; keep one of them` });
    }
  });
  return problems.length === before;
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
  const isExact = (index: number): boolean => ['password', 'salt'].includes(fieldOf(columns[index]) ?? '');
  // If other cells have spaces around them too, the spaces are the file's layout and no part of a password.
  const isPadded = cells.some((cell, index) => !isExact(index) && cell !== untrimmed[index]);

  return columns.map((column, index) => {
    const [cell = '', asWritten = ''] = [cells[index], untrimmed[index]];
    if (NULL.test(cell)) return '';
    if (!isExact(index)) return cell.trim();
    if (cell === asWritten || cell === '' || spaces === 'keep') return cell && asWritten;
    if (spaces === 'trim' || isPadded) return cell;
    throw new InputError(
      `spaces around the ${fieldOf(column)} may be part of it; say which with --spaces keep or --spaces trim`,
    );
  });
}

/** An argon2 hash holds two commas, and scripts often write it without quotes. */
function rejoinArgon2(cells: string[]): string[] {
  const at = cells.findIndex((cell) => /^\s*\$argon2\w+\$(v=\d+\$)?m=\d+$/.test(cell));
  return at < 0 ? cells : cells.toSpliced(at, 3, cells.slice(at, at + 3).join(','));
}

function fieldCells(values: string[], columns: Column[]): Cells {
  const cells: Cells = {};
  for (const [index, value] of values.entries()) {
    const field = fieldOf(columns[index]);
    if (!field) continue;
    if (ROUNDED_NUMBER.test(value)) {
      throw new InputError(`a spreadsheet has rounded the ${field} as a number; save the column as text`);
    }
    cells[field] = cells[field] ? `${cells[field]},${value}` : value;
  }
  return cells;
}

function fieldsOf(
  cells: Cells,
  options: UsersFileOptions,
): Pick<ImportedUser, 'password' | 'roles' | 'disabled'> {
  const { disabled = '' } = cells;
  if (disabled !== '' && !YES.test(disabled) && !NO.test(disabled)) {
    throw new InputError(`"disabled" is ${JSON.stringify(disabled)}; write true or false`);
  }
  const roles = cells.roles?.split(/[,;|\n，；、]/).filter((role) => role.trim() !== '');
  return {
    password: passwordOf(cells, options),
    roles: roles?.map((role) => checked(roleName, 'role', role)),
    disabled: disabled === '' ? undefined : YES.test(disabled),
  };
}

/** A value is never split, since a DN holds commas. Columns with one header give several values. */
function attributesOf(values: string[], columns: Column[]): ImportedUser['attributes'] {
  let attributes: ImportedUser['attributes'];
  for (const [index, value] of values.entries()) {
    const name = attributeOf(columns[index]);
    if (name === undefined) continue;
    if (value.length > LONGEST_VALUE) throw new InputError(`${name} is over ${LONGEST_VALUE} characters`);
    attributes ??= {};
    const earlier = Object.hasOwn(attributes, name) ? attributes[name] : undefined;
    const own = value === '' ? [] : [value];
    attributes[name] = earlier ? earlier.concat(own) : own;
  }
  return attributes;
}
