// A new password for someone whose directory keeps it.
import type { Account } from '../../directory/accounts/account.js';
import type { RealmPasswordChange } from '../../directory/accounts/password-notice.js';
import { commitChange } from '../../directory/changes/commit.js';
import { recordEffect } from '../../directory/changes/effect.js';
import { done } from '../../directory/changes/outcome.js';
import type { Hallpass } from '../../hallpass.js';
import { randomText } from '../../system/identifiers.js';

export type RealmPasswordResult =
  | { ok: true; account: Account }
  | Exclude<RealmPasswordChange, { ok: true }>
  /** The password is changed, but does not sign this person in. */
  | { ok: false; reason: 'realm-changed' };

/** Undefined unless the account is in a directory. Without `outsideUrl`, Hallpass's own pages change its password. */
export function directoryOf(
  { settings }: Pick<Hallpass, 'settings'>,
  { realm }: Account,
): { outsideUrl: string | undefined } | undefined {
  const found = settings.realms.find((one) => one.type === 'ldap' && one.name === realm);
  return found?.type === 'ldap' ? { outsideUrl: found.passwordChangeUrl } : undefined;
}

export function isChangedInDirectory(hallpass: Pick<Hallpass, 'settings'>, account: Account): boolean {
  const directory = directoryOf(hallpass, account);
  return directory !== undefined && directory.outsideUrl === undefined;
}

/** It ends the person's sessions, also where the directory does not show when a password was set. */
export async function changeRealmPassword(
  hallpass: Pick<Hallpass, 'accounts' | 'changes' | 'clock' | 'database'>,
  { account, address }: { account: Account; address: string },
  { current, next }: { current: string; next: string },
): Promise<RealmPasswordResult> {
  const { accounts } = hallpass;
  const { key, id, username } = account;
  // A directory that keeps no history would take a temporary password as the new one.
  if (next === current) return { ok: false, reason: 'realm-used-before' };
  const result = await accounts.changeRealmPassword(account, current, next);
  if (!result.ok) return result;

  await commitChange(hallpass, { name: key, address }, async (change) => {
    await change.client.user.updateMany({
      where: { key, id },
      data: { stamp: randomText(), version: { increment: 1 } },
    });
    return done(
      recordEffect(change, { kind: 'user', name: username, action: 'update', details: ['password'] }),
    );
  });
  const checked = await accounts.checkPassword(username, next);
  if (checked?.id !== id) return { ok: false, reason: 'realm-changed' };
  const { passwordNotice, ...renewed } = checked;
  const isStillDue = passwordNotice !== undefined && passwordNotice.kind !== 'expiring';
  return isStillDue ? { ok: false, reason: 'realm-changed' } : { ok: true, account: renewed };
}
