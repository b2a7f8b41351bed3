// Brings one session in line with the present users, roles and services. Doing it twice does no harm.
import type { Account } from '../../directory/accounts/account.js';
import { admit } from '../../directory/services/admission.js';
import type { ServiceIndex } from '../../directory/services/registry.js';
import { digestOf } from '../../directory/services/release.js';
import type { Hallpass } from '../../hallpass.js';
import type { Session, SessionDetail, Visit } from '../../stores/sessions/contract.js';
import { endSession } from '../logout/end-session.js';
import { noteUnsent } from '../logout/visit-notes.js';
import { accountOf } from '../session-account.js';
import { targetOf } from '../visits/entry.js';
import { asksEachTime } from '../visits/issue-ticket.js';

export async function reconcile(hallpass: Hallpass, { session, visits }: SessionDetail): Promise<void> {
  const account = await accountOf(hallpass, session);
  if (account === undefined) {
    await endSession(hallpass, session.id, 'account');
    return;
  }

  const outdated = outdatedVisits(hallpass.registry, account, session, visits);
  if (outdated.length === 0) return;
  const revoked = await hallpass.stores.tickets.revokeVisits(
    session.id,
    outdated.map(({ ticket }) => ticket),
  );
  if (revoked === 0) return;
  for (const service of new Set(outdated.map((visit) => visit.service))) {
    hallpass.audit.record({ type: 'revocation', user: session.user, service });
  }
  // Otherwise someone else has ended some of them, and a visit must not be noted twice.
  if (revoked < outdated.length) return;
  for (const visit of outdated) if (visit.logoutUrl === null) noteUnsent(hallpass.audit, session.user, visit);
}

function outdatedVisits(
  registry: ServiceIndex,
  account: Account,
  session: Session,
  visits: Visit[],
): Visit[] {
  // What each service would be told now; empty if the user may not enter it.
  const digests = new Map<string, string>();
  return visits.filter((visit): boolean => {
    // In the other protocols, ending a visit also stops its tokens, with or without a message.
    if (visit.logoutUrl === null && visit.protocol === undefined) return false;
    const own = registry.byName(visit.service);
    if (own?.liveRevocation === false || own?.singleLogout === false) return false;

    // The URL may now belong to another service, or to none.
    const service = targetOf(registry, visit)?.service;
    if (service === undefined) return true;
    if (!digests.has(service.name)) {
      const admission = admit(service, account, session);
      digests.set(service.name, admission.ok ? digestOf(admission.release) : '');
    }
    const digest = digests.get(service.name);
    return asksEachTime(visit) ? digest === '' : digest !== visit.digest;
  });
}
