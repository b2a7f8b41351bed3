// Turns what someone typed, such as a mail address or DOMAIN\name, into their own name.
import { isPossibleName, userKey } from '../accounts/account.js';
import type { ReadRow, UserRow } from '../accounts/account-rows.js';
import type { Realms } from './open-realms.js';
import { findOwner } from './owner.js';

interface Spelling {
  username: string;
  row?: UserRow | undefined;
}

/**
 * Gives back what was typed, unless it is another spelling of exactly one person. An own name always comes first, so
 * nobody can shut out a colleague by putting that name in an attribute of their own.
 */
export async function findSpelling(realms: Realms, readRow: ReadRow, typed: string): Promise<Spelling> {
  if (!isPossibleName(typed)) return { username: typed };
  const asTyped = { username: typed, row: await readRow(userKey(typed)) };
  if (asTyped.row || !realms.outside.some(({ namesFor }) => namesFor)) return asTyped;
  if (await findOwner(realms, typed, undefined)) return asTyped;

  const found = await Promise.all(
    realms.outside.map(async (realm) =>
      ((await realm.namesFor?.(typed)) ?? []).map((username) => ({ realm, username })),
    ),
  );
  const [person, another] = found.flat();
  if (!person || another || !isPossibleName(person.username)) return asTyped;
  const { realm, username } = person;
  const row = await readRow(userKey(username));
  // The name may belong to somebody else, in another realm.
  if (row) return row.realm === realm.name ? { username, row } : asTyped;
  const owner = await findOwner(realms, username, undefined);
  return owner?.kind === 'outside' && owner.realm === realm ? { username } : asTyped;
}
