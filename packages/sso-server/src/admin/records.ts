// What the operations on users, roles and services share: paging, and whether a record is as the caller saw it.
import { z } from 'zod';
import { type Refusal, refuse } from '../directory/changes/outcome.js';
import { printable } from '../directory/records/names.js';

export interface Page<T> {
  items: T[];
  /** Give it as `after` for the next page. Null at the end. */
  next: string | null;
}

const LIMIT = 'must be a whole number from 1 to 500';

export const paging = z.strictObject({
  after: z
    .string()
    .max(2048)
    .regex(/^[^\0]*$/, 'must be the "next" of an earlier page')
    .optional()
    .describe('The `next` of the page before.'),
  limit: z.coerce.number(LIMIT).int(LIMIT).min(1, LIMIT).max(500, LIMIT).default(50),
});

export const searching = paging.extend({ search: printable.optional() });

/** Done here and not in SQL, because SQLite folds the case of ASCII letters only. */
export function mentions(search: string, ...texts: (string | undefined)[]): boolean {
  return texts.some((text) => text?.toLowerCase().includes(search.toLowerCase()));
}

/** `rows` were read with one more than `limit`, which shows whether a next page exists. */
export function pageOf<T>(rows: T[], limit: number, cursorOf: (row: T) => string): Page<T> {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, next: rows.length > limit && last ? cursorOf(last) : null };
}

export const version = z
  .int()
  .min(1)
  .optional()
  .describe('The version last seen. If the record has changed since, nothing is done.');

/** From a query string or a form, where a number is text. */
export const versioned = z.strictObject({ version: z.coerce.number().pipe(version.unwrap()).optional() });

export function notFound(kind: string, name: string): Refusal {
  return refuse('not-found', `There is no ${kind} ${JSON.stringify(name)}.`);
}

export function alreadyExists(kind: string, name: string, field: string = 'name'): Refusal {
  return refuse('exists', `There is already a ${kind} "${name}".`, [field]);
}

export function changedSince(seen: number | undefined, stored: { version: number }): Refusal | undefined {
  if (seen === undefined || seen === stored.version) return undefined;
  return refuse(
    'conflict',
    'Someone else has changed this since you read it. Read it again, then repeat your change.',
  );
}

/** Whether no record can have this name. PostgreSQL would fail on a query that held it. */
export function isImpossible(name: string): boolean {
  return /[\0\p{Cs}]/u.test(name);
}

/** Drops the record's name from each problem's path. It is there for `apply`, which writes many records at once. */
export function withoutName(refusal: Refusal): Refusal {
  return {
    ...refusal,
    problems: refusal.problems.map(({ path, message }) => ({ path: path.slice(1), message })),
  };
}
