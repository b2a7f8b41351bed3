// Decides which realm a name belongs to. A realm that is down stops the search, so it hands no name on.
import { DATABASE_REALM, userKey } from '../accounts/account.js';
import type { UserRow } from '../accounts/account-rows.js';
import type { Realms } from './open-realms.js';
import type { Realm, RealmUser } from './realm.js';

export type NameOwner =
  | { kind: 'database'; row: UserRow }
  | { kind: 'outside'; realm: Realm; user: RealmUser }
  /** Nobody may sign in under this name until the operator settles it. */
  | { kind: 'disputed'; reason: string };

export async function findOwner(
  realms: Realms,
  typed: string,
  row: UserRow | undefined,
): Promise<NameOwner | undefined> {
  if (row && row.realm !== DATABASE_REALM) return pinnedOwner(realms, row);

  // The key is tried too. Otherwise a realm that has "alice" and matches exactly would pass "Alice" on to the next realm.
  const spellings = new Set([typed.trim(), userKey(typed)]);
  for (const realm of row ? realms.outside.slice(0, realms.aheadOfDatabase) : realms.outside) {
    for (const spelling of spellings) {
      const owner = await ownerIn(realm, spelling);
      if (owner && row) {
        // Letting that person in would give them the roles and second factor of the database's user.
        const reason = `realm "${realm.name}" and the database both have this name; delete one of the two users`;
        return { kind: 'disputed', reason };
      }
      if (owner) return owner;
    }
  }
  return row && { kind: 'database', row };
}

/** Asks for the name as it was pinned: a realm that tells "Alice" from "alice" must not offer the other person. */
async function pinnedOwner(realms: Realms, row: UserRow): Promise<NameOwner | undefined> {
  const realm = realms.outside.find(({ name }) => name === row.realm);
  if (realm) return ownerIn(realm, row.username);
  const reason = `this name belongs to realm "${row.realm}", which is not in the settings; delete the user to free it`;
  return { kind: 'disputed', reason };
}

async function ownerIn(realm: Realm, username: string): Promise<NameOwner | undefined> {
  const [user, namesake] = await realm.find(username);
  if (!namesake) return user && { kind: 'outside', realm, user };
  return {
    kind: 'disputed',
    reason: `realm "${realm.name}" has several users of this name; rename all but one`,
  };
}
