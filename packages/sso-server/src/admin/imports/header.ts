// Reads the header of a users file, with the flags that say more about its columns.
import { attributeName } from '../../directory/records/names.js';
import { type FileProblem, noting } from '../../system/files/problems.js';
import { checked } from './batch.js';
import { columnWarning, secondFactorWarning } from './column-warnings.js';
import { type Column, type ColumnFlag, columnsOf, folded, renamed } from './columns.js';
import { dialectOf, impliedRenames } from './dialects.js';
import type { Condition } from './disabled-cells.js';
import { someOf } from './refuse-import.js';
import { type StateColumn, stateColumns } from './state-columns.js';
import type { TableRow } from './table.js';

export interface HeaderOptions {
  column?: ColumnFlag[] | undefined;
  disabledIf?: ColumnFlag[] | undefined;
}

export interface Header {
  /** The headers after `renames`. */
  names: string[];
  /** The operator's, and those that the dialect implies. */
  renames: ColumnFlag[];
  dialect: string | undefined;
  columns: Column[];
  states: StateColumn[];
  conditions: Condition[];
  /** Whether the other columns show that a row's password must be changed, where `mustChangePassword` does not say. */
  impliesTemporary(row: readonly string[]): boolean;
  warnings: string[];
  problems: FileProblem[];
}

const INITIAL_PASSWORD = /^(?:initial|temporary|temp)password/;

/** `released` are the attribute names that services release. */
export function readHeader(
  { line, cells }: TableRow,
  { column: given = [], disabledIf = [] }: HeaderOptions,
  released: readonly string[],
): Header {
  const dialect = dialectOf(cells);
  const implied = impliedRenames(cells, given, released);
  const renames = [...given, ...implied];
  const names = renamed(cells, renames);
  const columns = columnsOf(names, [...renames.map(([, name]) => name), ...released]);
  const indexesOf = (header: string): number[] =>
    cells.flatMap((cell, index) => (folded(cell) === folded(header) ? index : []));

  const problems = problemsOf(line, columns);
  for (const [header] of [...given, ...disabledIf]) {
    if (indexesOf(header).length === 0)
      problems.push({ line, message: `there is no column "${header}"; check the flag that names it` });
  }
  // A column keeps its meaning under whatever name it is stored.
  const stateNames = columns.map((column, index) =>
    column?.attribute ? [names[index] ?? '', cells[index] ?? ''] : [],
  );
  const states = stateColumns(stateNames, dialect);
  const mailIsName = dialect === 'google' && !columns.some((column) => column?.attribute === 'mail');
  for (const column of columns) if (mailIsName && column?.field === 'username') column.attribute = 'mail';
  const hasMail = columns.some((column) => column?.attribute === 'mail');
  // A column that is renamed is as the operator wants it.
  const attributes = cells.filter(
    (cell, index) =>
      columns[index]?.attribute && !renames.some(([header]) => folded(header) === folded(cell)),
  );
  const leftOut = implied.flatMap(([header, name]) => (name === '' ? header : []));
  const hasInitialPasswords = cells.some(
    (cell, index) => columns[index]?.field === 'password' && INITIAL_PASSWORD.test(folded(cell)),
  );
  const passwordTimes = indexesOf('pwdLastSet');
  return {
    names,
    renames,
    dialect,
    columns,
    states,
    conditions: disabledIf.map(([header, value]) => ({ indexes: indexesOf(header), header, value })),
    impliesTemporary: (row: readonly string[]): boolean =>
      hasInitialPasswords || passwordTimes.some((index) => row[index] === '0'),
    warnings: [
      ...attributes.map((cell) => columnWarning(cell, hasMail)),
      secondFactorWarning(cells),
      leftOut.length > 0
        ? `these columns are left out, unless --column names them: ${someOf(leftOut)}`
        : undefined,
    ].filter((warning) => warning !== undefined),
    problems,
  };
}

function problemsOf(line: number, columns: Column[]): FileProblem[] {
  const problems: FileProblem[] = [];
  for (const [index, { field, attribute } = {}] of columns.entries()) {
    if (attribute === '__proto__') problems.push({ line, message: 'no column can be called __proto__' });
    if (attribute) noting(problems, line, () => checked(attributeName, 'column', attribute));
    if (field && field !== 'roles' && columns.findIndex((other) => other?.field === field) < index) {
      problems.push({ line, message: `two columns mean "${field}"; keep one of them` });
    }
  }
  return problems;
}
