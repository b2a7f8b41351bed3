// A person's way into one service. Every protocol gets the attributes that it may send from here, or from the portal.
import type { Account } from '../../directory/accounts/account.js';
import { admit, type Denial } from '../../directory/services/admission.js';
import type { Assurance } from '../../directory/services/assurance.js';
import type { ServiceIndex, Target } from '../../directory/services/registry.js';
import type { Release } from '../../directory/services/release.js';
import type { Hallpass } from '../../hallpass.js';
import type { Disclosure, Session } from '../../stores/sessions/contract.js';
import { accountOf } from '../session-account.js';

export interface Entry {
  ok: true;
  target: Target;
  account: Account;
  release: Release;
}

/** Why something that was given out earlier, such as a ticket or a grant, lets nobody in now. */
export type LostEntry = { ok: false; reason: 'ended' | 'unregistered-service'; detail?: undefined } | Denial;

/** What a ticket, a visit and a grant each remember of their service. */
type Holder = Pick<Disclosure, 'service' | 'url' | 'protocol'>;

/** Asks the access rules, and audits a refusal. */
export function enter(
  { audit }: Pick<Hallpass, 'audit'>,
  target: Target,
  { account, assurance, address }: { account: Account; assurance: Assurance; address?: string },
): Entry | Denial {
  const admission = admit(target.service, account, assurance);
  if (admission.ok) return { ok: true, target, account, release: admission.release };
  const { detail } = admission;
  audit.record({ type: 'access-denied', user: account.key, service: target.service.name, address, detail });
  return admission;
}

/** Judges by the account, the service and the rules as they are now. It audits nothing. */
export async function enterAgain(
  hallpass: Pick<Hallpass, 'accounts' | 'changes' | 'registry'>,
  session: Session,
  holder: Holder,
): Promise<Entry | LostEntry> {
  const account = await accountOf(hallpass, session);
  if (account === undefined) return { ok: false, reason: 'ended' };
  const target = targetOf(hallpass.registry, holder);
  if (target?.service.name !== holder.service) return { ok: false, reason: 'unregistered-service' };
  const admission = admit(target.service, account, session);
  return admission.ok ? { ok: true, target, account, release: admission.release } : admission;
}

/**
 * CAS knows a service by its URL, which may since have passed to another. The other protocols know it by its name, for as
 * long as it has the field that is named after them.
 */
export function targetOf(
  registry: ServiceIndex,
  { service: name, url, protocol }: Holder,
): Target | undefined {
  if (protocol === undefined) return registry.find(url);
  const service = registry.byName(name);
  return service && !service.disabled && Reflect.get(service, protocol)
    ? { service, url, isWeb: true }
    : undefined;
}
