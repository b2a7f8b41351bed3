// Finds the user whom a trusted provider names, who may never have signed in here.
import { DATABASE_REALM, isPossibleName, userKey } from '../accounts/account.js';
import { pin } from './check-password.js';
import type { Realms } from './open-realms.js';
import { findOwner } from './owner.js';

/** True if `realm` owns this very name, which then has a row. Another name of the same person does not count. */
export async function pinNamedUser(
  context: Parameters<typeof pin>[0] & { realms: Realms },
  realm: string,
  username: string,
): Promise<boolean> {
  if (!isPossibleName(username)) return false;
  const key = userKey(username);
  const row = await context.readRow(key);
  const owner = await findOwner(context.realms, username, row);
  if (owner?.kind === 'database') return realm === DATABASE_REALM;
  if (owner?.kind !== 'outside' || owner.realm.name !== realm || userKey(owner.user.username) !== key)
    return false;
  return row !== undefined || (await pin(context, owner)) !== undefined;
}
