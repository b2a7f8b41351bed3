// What a person may know of their own account: its sessions, its apps, and the address that waits to be confirmed.
import type { Account } from '../../directory/accounts/account.js';
import { admit } from '../../directory/services/admission.js';
import { BEST_ASSURANCE } from '../../directory/services/assurance.js';
import { type Service, titleOf } from '../../directory/services/registry.js';
import type { Hallpass } from '../../hallpass.js';
import type { SessionDetail } from '../../stores/sessions/contract.js';

export async function pendingMailOf(
  { database }: Pick<Hallpass, 'database'>,
  { key }: Account,
): Promise<string | undefined> {
  const row = await database.query((client) =>
    client.user.findUnique({ where: { key }, select: { pendingMail: true } }),
  );
  return row?.pendingMail ?? undefined;
}

/** Latest first. Those that only wait to be swept up are left out. */
export async function ownSessions(
  { stores, clock }: Pick<Hallpass, 'clock' | 'stores'>,
  account: Account,
): Promise<SessionDetail[]> {
  return (await stores.sessions.listByUser(account.key))
    .filter(({ session }) => session.stamp === account.stamp && session.expiresAt > clock.now())
    .sort((one, other) => other.lastUsedAt - one.lastUsedAt);
}

/** An app that wants a second factor counts, as it will ask for one. One that is only a pattern has no address to open. */
export function ownApps({ registry }: Pick<Hallpass, 'registry'>, account: Account): Service[] {
  return registry
    .all()
    .filter((service) => service.url !== undefined && admit(service, account, BEST_ASSURANCE).ok)
    .sort((one, other) => titleOf(one).localeCompare(titleOf(other)));
}
