// Reads the header of a users file, with the flags that say more about its columns.
import { attributeName } from '../../directory/records/names.js';
import { type FileProblem, noting } from '../../system/files/problems.js';
import { checked } from './batch.js';
import { columnWarning } from './column-warnings.js';
import { type Column, type ColumnFlag, columnsOf, folded, renamed } from './columns.js';
import type { Condition } from './disabled-cells.js';
import type { TableRow } from './table.js';

export interface HeaderOptions {
  column?: ColumnFlag[] | undefined;
  disabledIf?: ColumnFlag[] | undefined;
}

export interface Header {
  /** The headers after `--column`. */
  names: string[];
  columns: Column[];
  conditions: Condition[];
  warnings: string[];
  problems: FileProblem[];
}

/** `released` are the attribute names that services release. */
export function readHeader(
  { line, cells }: TableRow,
  { column: renames = [], disabledIf = [] }: HeaderOptions,
  released: readonly string[],
): Header {
  const names = renamed(cells, renames);
  const columns = columnsOf(names, [...renames.map(([, name]) => name), ...released]);
  const indexesOf = (header: string): number[] =>
    cells.flatMap((cell, index) => (folded(cell) === folded(header) ? index : []));

  const problems = problemsOf(line, columns);
  for (const [header] of [...renames, ...disabledIf]) {
    if (indexesOf(header).length === 0)
      problems.push({ line, message: `there is no column "${header}"; check the flag that names it` });
  }
  const context = {
    tested: disabledIf.map(([header]) => header),
    hasMail: columns.some((column) => column?.attribute === 'mail'),
  };
  // A column that `--column` names is as the operator wants it.
  const attributes = cells.filter(
    (cell, index) =>
      columns[index]?.attribute && !renames.some(([header]) => folded(header) === folded(cell)),
  );
  return {
    names,
    columns,
    conditions: disabledIf.map(([header, value]) => ({ indexes: indexesOf(header), header, value })),
    warnings: attributes.flatMap((cell) => columnWarning(cell, context) ?? []),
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
