// What each header of a users file stands for, in any case and spacing.
import { InputError } from '../errors.js';

export type Field = 'username' | 'password' | 'passwordHash' | 'salt' | 'roles' | 'disabled';

/** Undefined for a column with no header. */
export type Column = { field: Field } | { attribute: string } | undefined;

/** With the other usual names for secrets, which must never end up as attributes. */
const FIELDS = new Map<string, Field>([
  ['username', 'username'],
  ['password', 'password'],
  ['passwd', 'password'],
  ['pwd', 'password'],
  ['passwordhash', 'passwordHash'],
  ['salt', 'salt'],
  ['passwordsalt', 'salt'],
  ['roles', 'roles'],
  ['role', 'roles'],
  ['disabled', 'disabled'],
]);

/** Names whose capitals a header in one case has lost. */
const USUAL_ATTRIBUTES = [
  ...['displayName', 'givenName', 'firstName', 'lastName', 'fullName', 'memberOf'],
  ...['telephoneNumber', 'employeeNumber', 'employeeId', 'studentId', 'departmentNumber'],
];

function folded(header: string): string {
  return header
    .normalize('NFKC')
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '')
    .toLowerCase();
}

/** How many fields a line names, if `username` is among them. */
export function rateHeader(cells: string[]): number {
  const fields = new Set(cells.flatMap((cell) => FIELDS.get(folded(cell)) ?? []));
  return fields.has('username') ? fields.size : 0;
}

/** Joined files repeat their header. Throws InputError at one with other columns, whose rows would be misread. */
export function repeatsHeader(cells: string[], header: string[]): boolean {
  if (!cells.some((cell) => /^\W*user\W?_?name\W*$/i.test(cell))) return false;
  const meaning = (names: string[]): string =>
    names
      .map((name) => FIELDS.get(folded(name)) ?? folded(name))
      .join(' ')
      .trimEnd();
  if (meaning(cells) === meaning(header)) return true;
  if (rateHeader(cells) < 2) return false;
  throw new InputError('this is a second header, with other columns; import each table as a file of its own');
}

/** `released` are the attribute names that services ask for, which settle a header's spelling. */
export function columnsOf(headers: string[], released: readonly string[]): Column[] {
  return headers.map((header): Column => {
    const field = FIELDS.get(folded(header));
    if (field) return { field };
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
