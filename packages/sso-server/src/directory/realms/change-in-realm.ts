// Has an outside realm change a user's password.
import type { Account } from '../accounts/account.js';
import type { RealmPasswordChange } from '../accounts/password-notice.js';
import type { Realms } from './open-realms.js';

export async function changeInRealm(
  realms: Realms,
  account: Pick<Account, 'realm' | 'username'>,
  current: string,
  next: string,
): Promise<RealmPasswordChange> {
  const realm = realms.outside.find(({ name }) => name === account.realm);
  const [user, namesake] = (await realm?.find(account.username)) ?? [];
  if (!realm || !user || namesake) return { ok: false, reason: 'wrong-password' };
  const change = 'change' in user.credential ? user.credential.change : undefined;
  if (!change) return { ok: false, reason: 'realm-not-allowed' };
  return realm.ask((signal) => change(current, next, signal));
}
