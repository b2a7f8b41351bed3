// Decides whether a row's user is disabled: by the `disabled` column, or by another that `--disabled-if` tests.
import { InputError } from '../../system/errors.js';

/** The columns under one header, and the value in any of them that shuts a user out. */
export interface Condition {
  indexes: number[];
  header: string;
  value: string;
}

const YES = /^(true|t|yes|y|1|on|x|ja|wahr|oui|vrai|s[ií]|是)$/i;
const NO = /^(false|f|no|n|0|off|nein|falsch|non|faux|否)$/i;

/** Undefined for a word that is neither. */
export function saysYes(cell: string): boolean | undefined {
  if (YES.test(cell)) return true;
  return NO.test(cell) ? false : undefined;
}

/** Undefined for an empty cell. Throws InputError for a word that is neither yes nor no. */
export function yesOrNo(header: string, cell: string, otherFix: string = ''): boolean | undefined {
  const answer = saysYes(cell);
  if (cell === '' || answer !== undefined) return answer;
  throw new InputError(`"${header}" is ${JSON.stringify(cell)}; write true or false${otherFix}`);
}

/** The values `true` and `false` stand for every way of writing yes and no. Others are compared in any case. */
export function isMet({ indexes, header, value }: Condition, row: readonly string[]): boolean {
  const wanted = value.toLowerCase();
  const read = (cell: string): string =>
    wanted === 'true' || wanted === 'false' ? String(yesOrNo(header, cell)) : cell.toLowerCase();
  return indexes.some((index) => read(row[index] ?? '') === wanted);
}

/** An empty `locked` plainly means no, but the old system may have taken an empty `enabled` either way. */
export function isUndecided({ indexes, value }: Condition, row: readonly string[]): boolean {
  return value.toLowerCase() === 'false' && indexes.every((index) => !row[index]);
}
