// Turns what someone typed, such as a mail address or DOMAIN\name, into their own name.
import { DATABASE_REALM, isPossibleName, userKey } from '../accounts/account.js';
import type { ReadRow, UserRow } from '../accounts/account-rows.js';
import type { Realms } from './open-realms.js';
import { findOwner } from './owner.js';

export interface Spelling {
  username: string;
  row?: UserRow | undefined;
  /** The search for other spellings, if there was one. Its time, in ms, must not tell which names exist. */
  search?: { kind: 'own' | 'other' | 'unknown'; took: number };
}

export interface SpellingContext {
  realms: Realms;
  readRow: ReadRow;
  /** The built-in users who have this confirmed address. Left out if they cannot sign in by it. */
  namesByMail?: ((address: string) => Promise<string[]>) | undefined;
}

/**
 * Gives back what was typed, unless it is another spelling of exactly one person. An own name always comes first, so
 * nobody can shut out a colleague by putting that name in an attribute of their own.
 */
export async function findSpelling(context: SpellingContext, typed: string): Promise<Spelling> {
  const { realms, readRow, namesByMail } = context;
  if (!isPossibleName(typed)) return { username: typed };
  const row = await readRow(userKey(typed));
  if (row || !(namesByMail || realms.outside.some(({ namesFor }) => namesFor)))
    return { username: typed, row };

  const began = performance.now();
  const isOwn = (await findOwner(realms, typed, undefined)) !== undefined;
  const other = isOwn ? undefined : await findOnlyHolder(context, typed);
  const kind = isOwn ? 'own' : other ? 'other' : 'unknown';
  return { username: typed, ...other, search: { kind, took: performance.now() - began } };
}

async function findOnlyHolder(
  { realms, readRow, namesByMail }: SpellingContext,
  typed: string,
): Promise<Spelling | undefined> {
  const found = await Promise.all(
    [{ name: DATABASE_REALM, namesFor: namesByMail }, ...realms.outside].map(async ({ name, namesFor }) =>
      ((await namesFor?.(typed)) ?? []).map((username) => ({ realm: name, username })),
    ),
  );
  const [person, another] = found.flat();
  if (!person || another || !isPossibleName(person.username)) return undefined;
  const { realm, username } = person;
  const row = await readRow(userKey(username));
  // The name may belong to somebody else, in another realm.
  if (row) return row.realm === realm ? { username, row } : undefined;
  const owner = await findOwner(realms, username, undefined);
  return owner?.kind === 'outside' && owner.realm.name === realm ? { username } : undefined;
}
