// Signs in a program that sends credentials itself, with no browser: the REST protocol and the token endpoint.
import { PASSKEY_NEEDED } from '../../../directory/services/admission.js';
import type { Target } from '../../../directory/services/registry.js';
import type { Hallpass } from '../../../hallpass.js';
import { type PasswordRefusal, provePassword } from '../../../methods/password/prove-password.js';
import { proveCode } from '../../../methods/totp/prove-code.js';
import {
  finishSignIn,
  type Origin,
  type Proof,
  recordFailure,
  type SignIn,
} from '../../../sessions/sign-in.js';
import { type Entry, enter } from '../../../sessions/visits/entry.js';

export interface Credentials extends Origin {
  username: string;
  password: string;
  /** A TOTP or recovery code. */
  code?: string | undefined;
}

export interface ProgramRefusal {
  ok: false;
  reason:
    | PasswordRefusal['reason']
    | 'second-factor'
    | 'password-expired'
    | 'unregistered-service'
    | 'denied';
  /** In seconds. */
  retryAfter?: number | undefined;
  /** No code will do. */
  needsPasskey?: true;
}

export const UNREGISTERED: ProgramRefusal = { ok: false, reason: 'unregistered-service' };

export async function findTarget(
  { changes, registry }: Pick<Hallpass, 'changes' | 'registry'>,
  service: string,
): Promise<Target | undefined> {
  await changes.fresh();
  return registry.find(service);
}

export async function signIn(hallpass: Hallpass, credentials: Credentials): Promise<SignIn | ProgramRefusal> {
  const proof = await prove(hallpass, credentials);
  if (!proof.ok) return proof;
  const result = await finishSignIn(hallpass, proof, credentials);
  // A form would now ask for the factor. For a program this is the end.
  if (!result.ok && result.reason === 'second-factor')
    recordFailure(hallpass, result.account.key, credentials, 'second-factor');
  return result;
}

async function prove(
  hallpass: Hallpass,
  credentials: Credentials,
): Promise<({ ok: true } & Proof) | ProgramRefusal> {
  const first = await provePassword(hallpass, credentials);
  const { code } = credentials;
  // Checked here because some callers name no service, and so ask no access rules.
  if (first.ok && first.account.requiresPasskey) {
    recordFailure(hallpass, first.account.key, credentials, 'passkey-required');
    return PASSKEY_NEEDED;
  }
  if (!first.ok || !first.account.hasSecondFactor || code === undefined) return first;
  const second = await proveCode(hallpass, first.account, code, credentials);
  if (second.ok) return { ...first, methods: [...first.methods, second.kind], secondFactor: true };
  const { retryAfter } = second;
  return { ok: false, reason: retryAfter ? 'throttled' : 'second-factor', retryAfter };
}

export async function signInTo(
  hallpass: Hallpass,
  service: string,
  credentials: Credentials,
): Promise<(Entry & SignIn) | ProgramRefusal> {
  const wanted = await findTarget(hallpass, service);
  if (wanted === undefined) return UNREGISTERED;
  const proof = await signIn(hallpass, { ...credentials, service: wanted.service.name });
  if (!proof.ok) return proof;
  // The service may have changed while the password was checked.
  const target = await findTarget(hallpass, service);
  if (target === undefined) return UNREGISTERED;
  const entry = enter(hallpass, target, {
    account: proof.account,
    assurance: proof,
    address: credentials.address,
  });
  return entry.ok ? { ...proof, ...entry } : entry;
}
