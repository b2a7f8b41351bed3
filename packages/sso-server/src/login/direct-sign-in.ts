// Signs in a program that sends credentials itself, with no browser: the REST protocol and the token endpoint.
import { type Credentials, type Proof, type SignInRefusal, signIn } from '../accounts/sign-in.js';
import type { Hallpass } from '../hallpass.js';
import { admit } from '../services/admission.js';
import type { Target } from '../services/registry.js';
import type { Release } from '../services/release.js';

export interface Refusal {
  ok: false;
  reason: SignInRefusal | 'unregistered-service' | 'denied';
  /** In seconds. */
  retryAfter?: number;
}

export interface Entry {
  ok: true;
  target: Target;
  release: Release;
}

export const UNREGISTERED: Refusal = { ok: false, reason: 'unregistered-service' };

export async function findTarget(
  { changes, registry }: Hallpass,
  service: string,
): Promise<Target | undefined> {
  await changes.fresh();
  return registry.find(service);
}

export function enter(
  hallpass: Hallpass,
  target: Target,
  { account, secondFactor }: Proof,
  address: string,
): Entry | Refusal {
  const admission = admit(target.service, account, secondFactor);
  if (admission.ok) return { ok: true, target, release: admission.release };
  hallpass.audit.record({
    type: 'access-denied',
    user: account.key,
    service: target.service.name,
    address,
    detail: admission.detail,
  });
  return { ok: false, reason: admission.reason };
}

export async function signInTo(
  hallpass: Hallpass,
  service: string,
  credentials: Credentials,
): Promise<(Entry & Proof) | Refusal> {
  const wanted = await findTarget(hallpass, service);
  if (wanted === undefined) return UNREGISTERED;
  const proof = await signIn(hallpass, { ...credentials, service: wanted.service.name });
  if (!proof.ok) return proof;
  // The service may have changed while the password was checked.
  const target = await findTarget(hallpass, service);
  if (target === undefined) return UNREGISTERED;
  const entry = enter(hallpass, target, proof, credentials.address);
  return entry.ok ? { ...proof, ...entry } : entry;
}
