// The fields of a form: from a record to the text in each, and from what was changed back to an operation's input.
import { hash } from 'node:crypto';
import type { Problem } from '../../directory/changes/outcome.js';
import type { Language, Translate } from '../../http/messages.js';
import { type Notation, plain, Unreadable } from './notation.js';

export interface Field {
  /** Its path in the record, with dots. */
  name: string;
  control: 'text' | 'password' | 'date' | 'box' | 'check' | 'checks' | 'select';
  notation?: Notation;
  /** What a record that has no value here means. */
  fallback?: string | boolean | string[];
  options?: readonly string[];
  /** Offered while typing; any other text is allowed too. */
  suggestions?: readonly string[];
  required?: boolean;
  /** Fields of one group are sent together. By default, those under the same key of the record. */
  group?: string;
  /** It means nothing while this other field is empty, or all of these are. */
  needs?: string | string[];
}

/** Text, by field name. */
export type Values = Record<string, string>;

/** One problem. It has a `language` if that may not be the page's: operations give their messages in English. */
export interface Mark {
  text: string;
  language?: Language;
}

/** Problems by field name, and under '' those about the form as a whole. */
export type Marks = Map<string, Mark[]>;

export function valueAt(record: unknown, path: Problem['path']): unknown {
  return path.reduce((value, step) => (value as Record<string, unknown> | undefined)?.[step], record);
}

/** Changes text in the ways that a browser does, so that a field which nobody touched never counts as changed. */
function tidy({ control }: Field, text: string): string {
  if (control === 'password') return text;
  const lineEnd = control === 'box' || control === 'checks' ? '\n' : '';
  return text
    .replace(/\r\n?|\n/g, lineEnd)
    .replaceAll('\0', '\uFFFD')
    .trim();
}

export function shownValues(fields: Field[], record: object | undefined): Values {
  const shown = (field: Field): string => {
    const value = valueAt(record, field.name.split('.')) ?? field.fallback;
    if (field.control === 'check') return value ? 'true' : '';
    return tidy(field, (field.notation ?? plain).show(value as never));
  };
  return Object.fromEntries(fields.map((field) => [field.name, shown(field)]));
}

/** A field that was not sent at all is left out. Each set of tick boxes comes with an empty hidden value. */
export function typedValues(fields: Field[], form: URLSearchParams): Values {
  const sent = fields.filter(({ name }) => form.has(name));
  return Object.fromEntries(
    sent.map((field) => [field.name, tidy(field, form.getAll(field.name).join('\n'))]),
  );
}

/** A form carries a hash of each value that it first showed. On saving, they tell who has changed which field. */
export function fingerprints(values: Values): URLSearchParams {
  return new URLSearchParams(
    Object.entries(values).map(([name, text]): [string, string] => [name, hash('sha256', text).slice(0, 16)]),
  );
}

/** The values whose fingerprints are not those in `seen`. */
export function differing(values: Values, seen: URLSearchParams): Values {
  const now = fingerprints(values);
  return Object.fromEntries(Object.entries(values).filter(([name]) => now.get(name) !== seen.get(name)));
}

/** Holds only the groups in which something was changed, so the rest of the record stays exactly as it is stored. */
export function inputOf(
  fields: Field[],
  values: Values,
  changed: Values,
  t: Translate,
): { input: Record<string, unknown>; marks: Marks } {
  const groupOf = ({ group, name }: Field): string => group ?? name.replace(/\..*/, '');
  const groups = new Set(fields.filter(({ name, required }) => required || name in changed).map(groupOf));
  const input: Record<string, unknown> = {};
  const marks: Marks = new Map();
  for (const field of fields.filter((each) => groups.has(groupOf(each)))) {
    const counts = !field.needs || [field.needs].flat().some((name) => values[name]);
    const text = counts ? (values[field.name] ?? '') : '';
    const path = field.name.split('.');
    const value =
      field.control === 'check' && counts ? text !== '' : text && (field.notation ?? plain).read(text);
    if (value instanceof Unreadable)
      marks.set(field.name, [{ text: t(value.problem, { line: value.line }) }]);
    else if (value !== '') place(input, path, value);
    else if (field.required) marks.set(field.name, [{ text: t('admin.problem.required') }]);
    else input[String(path[0])] ??= null;
  }
  return { input, marks };
}

function place(target: Record<string, unknown>, [key = '', ...rest]: string[], value: unknown): void {
  if (rest.length === 0) {
    target[key] = value;
  } else {
    target[key] ??= {};
    place(target[key] as Record<string, unknown>, rest, value);
  }
}
