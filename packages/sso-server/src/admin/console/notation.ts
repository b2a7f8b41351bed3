// How values are written in a form's boxes. Whatever can be stored reads back the same.
import type { AttributeRule } from '../../directory/services/definition.js';

export interface Notation<T = unknown> {
  show(value: T | undefined): string;
  /** Gets text that is not empty. */
  read(text: string): T | Unreadable;
}

/** A line that does not follow the notation. `problem` is a message key. */
export class Unreadable {
  constructor(
    readonly problem: string,
    readonly line: string,
  ) {}
}

type WrittenValue = AttributeRule['attributes'][string][number];

/** Text that is empty, starts with a quote, has spaces at an end, or holds a character that a box would change. */
const ODD = /^$|^["\s]|\s$|[\p{Cc}\p{Cs}\u2028\u2029]/u;
/** A name, which may be quoted; then `=`, `~` or `~*`; then the value. */
const ENTRY = /^("(?:[^"\\]|\\.)*"\s*|[^=~]+)(=|~\*?)(.*)$/s;

/** Text that a plain line cannot hold is written as a JSON string. */
function quote(text: string, special?: RegExp): string {
  return ODD.test(text) || special?.test(text) ? JSON.stringify(text) : text;
}

function unquote(written: string): string {
  const text = written.trim();
  try {
    return text.startsWith('"') ? JSON.parse(text) : text;
  } catch {
    // Text such as "Ann" <ann@example.test> starts with a quote but is no JSON string, and is taken as it is.
    return text;
  }
}

function linesOf(text: string): string[] {
  return text.split('\n').flatMap((line) => line.trim() || []);
}

function showEntries(record: Record<string, WrittenValue | WrittenValue[]> = {}): string {
  const written = (value: WrittenValue): string =>
    typeof value === 'string'
      ? `= ${quote(value)}`
      : `${value.ignoreCase ? '~*' : '~'} ${quote(value.pattern)}`;
  return Object.entries(record)
    .flatMap(([name, values]) => [values].flat().map((value) => `${quote(name, /[=~]/)} ${written(value)}`))
    .join('\n');
}

function readEntries(
  text: string,
  operators: string[],
  problem: string,
): Record<string, WrittenValue[]> | Unreadable {
  const entries = new Map<string, WrittenValue[]>();
  for (const line of linesOf(text)) {
    const [, left = '', operator = '', right = ''] = ENTRY.exec(line) ?? [];
    if (!operators.includes(operator) || right === '') return new Unreadable(problem, line);
    const [name, value] = [unquote(left), unquote(right)];
    // zod passes over this key, so a rule on it would vanish without a word.
    if (name === '__proto__') return new Unreadable('admin.problem.reserved', line);
    const values = entries.get(name) ?? [];
    values.push(
      operator === '=' ? value : { pattern: value, ...(operator === '~*' && { ignoreCase: true }) },
    );
    entries.set(name, values);
  }
  return Object.fromEntries(entries);
}

export const plain: Notation<string> = {
  show: (value: string = ''): string => value,
  read: (text: string): string => text,
};

/** One item a line. */
export const list: Notation<string[]> = {
  show: (items: string[] = []): string => items.map((item) => quote(item)).join('\n'),
  read: (text: string): string[] => linesOf(text).map(unquote),
};

/** `name = value`, and the name again for each further value. */
export const pairs: Notation<Record<string, WrittenValue[]>> = {
  show: showEntries,
  read: (text: string): Record<string, WrittenValue[]> | Unreadable =>
    readEntries(text, ['='], 'admin.problem.pair'),
};

/** Pairs, and `name ~ pattern`, or `name ~* pattern` to ignore case. */
export const conditions: Notation<Record<string, WrittenValue[]>> = {
  show: showEntries,
  read: (text: string): Record<string, WrittenValue[]> | Unreadable =>
    readEntries(text, ['=', '~', '~*'], 'admin.problem.condition'),
};

/** A URL, or `~ pattern`. */
export const urls: Notation<WrittenValue[]> = {
  show: (items: WrittenValue[] = []): string =>
    items
      .map((item) => (typeof item === 'string' ? quote(item, /^~/) : `~ ${quote(item.pattern)}`))
      .join('\n'),
  read: (text: string): WrittenValue[] =>
    linesOf(text).map((line) => (line.startsWith('~') ? { pattern: unquote(line.slice(1)) } : unquote(line))),
};
