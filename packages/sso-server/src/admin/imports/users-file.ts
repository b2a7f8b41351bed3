// Reads a table of users, and lists every row that is wrong.
import { userKey } from '../../directory/accounts/account.js';
import { LONGEST_VALUE, roleName, username as usernameSchema } from '../../directory/records/names.js';
import { InputError } from '../../system/errors.js';
import { type FileProblem, noting } from '../../system/files/problems.js';
import { checked, type ImportBatch, type ImportedUser } from './batch.js';
import { type Column, type ColumnField, rateHeader, renamed, repeatsHeader } from './columns.js';
import { type Condition, isMet, isUndecided, yesOrNo } from './disabled-cells.js';
import { type HeaderOptions, readHeader } from './header.js';
import { type PasswordCellOptions, passwordOf, saltDoubt } from './password-cells.js';
import { readTable, type TableRow } from './table.js';

export interface UsersFileOptions extends PasswordCellOptions, HeaderOptions {
  /** What to do with spaces around an unquoted password or salt. */
  spaces?: 'keep' | 'trim' | undefined;
}

interface UsersFile extends ImportBatch {
  attributeNames: string[];
  /** Doubts that do not stop the import. */
  warnings: FileProblem[];
}

type Cells = Partial<Record<ColumnField, string>>;

/** How database dumps write an empty value. */
const NULL = /^(NULL|\\N)$/;
const ROUNDED_NUMBER = /^\d([.,]\d+)?E\+\d+$/;

const NO_HEADER =
  'no header with a "username" column was found; start with a line like username,password,roles, ' +
  'or say which column it is, as in --column Login=username';

/** `released` are the attribute names that services release. */
export function readUsersFile(
  text: string,
  options: UsersFileOptions,
  released: readonly string[],
): UsersFile {
  const renames = options.column ?? [];
  const table = readTable(text, (cells) => rateHeader(renamed(cells, renames)));
  const file: UsersFile = { users: [], roles: new Map(), attributeNames: [], warnings: [], problems: [] };
  if (!table) return { ...file, problems: [{ line: 1, message: NO_HEADER }] };

  const { line } = table.header;
  const header = readHeader(table.header, options, released);
  const { columns } = header;
  const problems = [...table.problems, ...header.problems];
  if (header.problems.length > 0) return { ...file, problems };

  const lines = new Map<string, number>();
  const salts: string[] = [];
  const unmet = new Set(header.conditions);
  const undecided = new Set<Condition>();
  for (const row of table.rows) {
    noting(problems, row.line, () => {
      if (repeatsHeader(renamed(row.cells, renames), header.names)) return;
      const values = valuesOf(row, columns, options);
      const cells = fieldCells(values, columns);
      const username = checked(usernameSchema, 'user name', cells.username ?? '');
      const earlier = lines.get(userKey(username));
      if (earlier) throw new InputError(`"${username}" is also on line ${earlier}; keep one of the two`);
      lines.set(userKey(username), row.line);
      if (cells.salt) salts.push(cells.salt);
      const disabled = yesOrNo('disabled', cells.disabled ?? '');
      const met = header.conditions.filter((condition) => isMet(condition, values));
      for (const condition of met) unmet.delete(condition);
      if (met.length === 0 && !disabled) {
        for (const condition of header.conditions)
          if (isUndecided(condition, values)) undecided.add(condition);
      }
      file.users.push({
        line: row.line,
        username,
        password: passwordOf(cells, options),
        roles: rolesOf(cells),
        disabled: met.length > 0 || disabled,
        attributes: attributesOf(values, columns),
      });
    });
  }
  const doubt = saltDoubt(salts, options);
  if (doubt) problems.push({ line, message: doubt });
  if (table.rows.length === 0 && problems.length === 0) {
    problems.push({ line, message: 'there are no users below the header' });
  }
  const flagOf = (condition: Condition): string => `--disabled-if ${condition.header}=${condition.value}`;
  const idle = [
    ...[...unmet].map((each) => `${flagOf(each)} matches no user`),
    ...[...undecided].map(
      (each) =>
        `${flagOf(each)} leaves users with an empty cell enabled; add --disabled-if ${each.header}= to disable them`,
    ),
  ];
  return {
    ...file,
    attributeNames: [...new Set(columns.flatMap((column) => column?.attribute ?? []))],
    warnings: [...header.warnings, ...idle].map((message) => ({ line, message })),
    problems,
  };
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

function fieldCells(values: string[], columns: Column[]): Cells {
  const cells: Cells = {};
  for (const [index, value] of values.entries()) {
    const field = columns[index]?.field;
    if (!field) continue;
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
function attributesOf(values: string[], columns: Column[]): ImportedUser['attributes'] {
  let attributes: ImportedUser['attributes'];
  for (const [index, value] of values.entries()) {
    const name = columns[index]?.attribute;
    if (name === undefined) continue;
    if (value.length > LONGEST_VALUE) throw new InputError(`${name} is over ${LONGEST_VALUE} characters`);
    attributes ??= {};
    const earlier = Object.hasOwn(attributes, name) ? attributes[name] : undefined;
    const own = value === '' ? [] : [value];
    attributes[name] = earlier ? earlier.concat(own) : own;
  }
  return attributes;
}
