// What each header of a users file stands for, in any case and spacing.
import { InputError } from '../../system/errors.js';
import { USUAL_ATTRIBUTES } from './usual-attributes.js';

export type ColumnField =
  | 'username'
  | 'password'
  | 'passwordHash'
  | 'hashFunction'
  | 'salt'
  | 'mustChangePassword'
  | 'roles'
  | 'disabled';

/** It has neither property if it is left out, and is undefined if it has no header. */
export type Column = { field?: ColumnField; attribute?: string } | undefined;

/** What a flag says of one column, written `HEADER=VALUE`. */
export type ColumnFlag = [header: string, value: string];

/** Other usual names for passwords and salts are here too, so that secrets do not end up as attributes. */
const FIELDS = new Map<string, ColumnField>([
  ['username', 'username'],
  ['password', 'password'],
  ['passwd', 'password'],
  ['pwd', 'password'],
  ['passwordhash', 'passwordHash'],
  ['passwordhashfunction', 'hashFunction'],
  ['salt', 'salt'],
  ['passwordsalt', 'salt'],
  ['mustchangepassword', 'mustChangePassword'],
  ['changepasswordatnextsignin', 'mustChangePassword'],
  ['changepasswordatnextlogin', 'mustChangePassword'],
  ['changepasswordatlogon', 'mustChangePassword'],
  ['forcechangepasswordnextsignin', 'mustChangePassword'],
  ['forcechangepasswordnextlogin', 'mustChangePassword'],
  ['forcepasswordchange', 'mustChangePassword'],
  ['pwdreset', 'mustChangePassword'],
  ['roles', 'roles'],
  ['role', 'roles'],
  ['disabled', 'disabled'],
]);

/** The header of a column that is left out. No file holds this character. */
const LEFT_OUT = '\0';

/** Two headers are the same if this is. */
export function folded(header: string): string {
  return header
    .normalize('NFKC')
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '')
    .toLowerCase();
}

export function fieldOf(header: string): ColumnField | undefined {
  return FIELDS.get(folded(header));
}

/** Gives a header line the names that `--column` sets. An empty name leaves the column out. */
export function renamed(cells: string[], renames: readonly ColumnFlag[]): string[] {
  if (renames.length === 0) return cells;
  return cells.map((cell) => {
    const name = renames.find(([header]) => folded(header) === folded(cell))?.[1];
    return name === '' ? LEFT_OUT : (name ?? cell);
  });
}

/** How much a line looks like the header: the number of fields that it names, or 0 without `username`. */
export function rateHeader(cells: string[]): number {
  const fields = new Set(cells.flatMap((cell) => FIELDS.get(folded(cell)) ?? []));
  return fields.has('username') ? fields.size : 0;
}

/** Joined files repeat their header. Throws InputError at one with other columns, whose rows would be misread. */
export function repeatsHeader(row: string[], header: string[], renames: readonly ColumnFlag[]): boolean {
  const other = renames.find(([, name]) => /^user\W?_?name$/i.test(name))?.[0];
  const foldedOther = other && folded(other);
  const isName = (cell: string): boolean =>
    /^\W*user\W?_?name\W*$/i.test(cell) ||
    (cell !== '' && other !== undefined && folded(cell) === foldedOther);
  if (!row.some(isName)) return false;
  const cells = renamed(row, renames);
  const meaning = (names: string[]): string =>
    names
      .map((name) => FIELDS.get(folded(name)) ?? folded(name))
      .join(' ')
      .trimEnd();
  if (meaning(cells) === meaning(header)) return true;
  if (rateHeader(cells) < 2) return false;
  throw new InputError('this is a second header, with other columns; import each table as a file of its own');
}

/** `released` are the attribute names that services release, which settle a header's spelling. */
export function columnsOf(headers: string[], released: readonly string[]): Column[] {
  return headers.map((header): Column => {
    const field = FIELDS.get(folded(header));
    if (field) return { field };
    if (header === LEFT_OUT) return {};
    return header.trim() === '' ? undefined : { attribute: attributeName(header.trim(), released) };
  });
}

function attributeName(header: string, released: readonly string[]): string {
  if (released.includes(header)) return header;
  const isSame = (name: string): boolean => folded(name) === folded(header);
  const words = header.split(/\s+/);
  const known = released.find(isSame) ?? (header.includes('_') ? undefined : USUAL_ATTRIBUTES.find(isSame));
  if (known) return known;
  // An XML element name holds no space, so "Cost Centre" could not be released.
  return words
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, index) => word.charAt(0)[index === 0 ? 'toLowerCase' : 'toUpperCase']() + word.slice(1))
    .join('');
}
