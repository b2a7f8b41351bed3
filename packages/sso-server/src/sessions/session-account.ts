// Whether a session still stands for its user.
import type { Account } from '../directory/accounts/account.js';
import { isUsable } from '../directory/accounts/standing.js';
import type { Hallpass } from '../hallpass.js';
import type { Session } from '../stores/sessions/contract.js';

export function standsFor(session: Session, account: Account | undefined): boolean {
  return isUsable(account, session.stamp) && account.key === session.user && account.realm === session.realm;
}

/** Undefined once the user is deleted, disabled, locked or has a new password, even before the session is ended. */
export async function accountOf(
  { accounts, changes }: Pick<Hallpass, 'accounts' | 'changes'>,
  session: Session,
): Promise<Account | undefined> {
  await changes.fresh();
  const cached = await accounts.find(session.user);
  if (standsFor(session, cached)) return cached;
  // The session may be newer than this node's cache.
  await changes.catchUp();
  const present = await accounts.find(session.user);
  return standsFor(session, present) ? present : undefined;
}
