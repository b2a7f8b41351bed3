// The one check behind every way to sign in: the form, REST, tokens and Basic.
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../clock.js';
import { UnavailableError } from '../errors.js';
import type { Hallpass } from '../hallpass.js';
import { admit } from '../services/admission.js';
import type { Account } from './account.js';
import { checkCode } from './second-factor/check-code.js';
import { type Attempt, checkThrottled } from './throttle.js';

/** For the audit log. */
export interface Origin {
  address: string;
  /** The name of the service being signed in to. */
  service?: string;
}

export interface Credentials extends Attempt, Origin {
  /** A TOTP or recovery code. */
  code?: string;
}

/** Who has just proved themselves, and how. */
export interface Proof {
  account: Account;
  secondFactor: boolean;
}

export type SignInRefusal = 'wrong-credentials' | 'disabled' | 'locked' | 'throttled' | 'second-factor';

interface Refused<Reason extends SignInRefusal> {
  ok: false;
  reason: Reason;
  /** In seconds. */
  retryAfter?: number;
  /** The next attempt will be heard only with a CAPTCHA. */
  needsChallenge?: boolean;
}

export type SignInResult =
  | ({ ok: true } & Proof)
  | Refused<Exclude<SignInRefusal, 'second-factor'>>
  /** The password was right. A form goes on to ask for a code, or to enrol. */
  | (Refused<'second-factor'> & { account: Account });

export async function signIn(hallpass: Hallpass, credentials: Credentials): Promise<SignInResult> {
  const proven = await provePassword(hallpass, credentials);
  if (!proven.ok) return proven;
  const { account } = proven;
  const { code, person } = credentials;

  if (account.hasSecondFactor && code !== undefined) return proveCode(hallpass, account, code, credentials);
  if (needsSecondFactor(hallpass, account, credentials)) {
    if (!person) recordFailure(hallpass, account.key, credentials, 'second-factor');
    return { ok: false, reason: 'second-factor', account };
  }
  recordSignIn(hallpass, account, credentials);
  return { ok: true, account, secondFactor: false };
}

/** The first half of `signIn`. By itself it serves only to ask someone who is signed in for the password again. */
export async function provePassword(
  hallpass: Hallpass,
  credentials: Credentials,
): Promise<{ ok: true; account: Account } | Refused<Exclude<SignInRefusal, 'second-factor'>>> {
  if (hallpass.passwords.isBusy()) await shed();
  await hallpass.changes.fresh();
  const verdict = await checkThrottled(hallpass, credentials);
  if (!verdict.ok) {
    const { reason, user, atLimit } = verdict;
    recordFailure(hallpass, user, credentials, reason);
    const retryAfter =
      reason === 'throttled' ? Math.ceil(hallpass.settings.throttle.window / SECOND) : undefined;
    return { ok: false, reason, retryAfter, needsChallenge: atLimit };
  }
  // The check may have waited for seconds. What counts is the account as it is now.
  const { key, stamp } = verdict.account;
  await hallpass.changes.fresh();
  const account = await hallpass.accounts.find(key);
  if (account?.stamp === stamp && !account.disabled && !account.locked) return { ok: true, account };
  const reason = account?.disabled ? 'disabled' : account?.locked ? 'locked' : 'wrong-credentials';
  recordFailure(hallpass, key, credentials, reason);
  return { ok: false, reason };
}

/** Refuses only after a pause, because a flood that is refused at once comes straight back and crowds out the hops. */
async function shed(): Promise<never> {
  await sleep(SECOND * (1 + 2 * Math.random()));
  throw new UnavailableError('Too many sign-ins are waiting.');
}

/** The second half of `signIn`, for an account that a password or a session has already proved. */
export async function proveCode(
  hallpass: Hallpass,
  account: Account,
  code: string,
  origin: Origin,
): Promise<SignInResult> {
  const result = await checkCode(hallpass, account.key, code);
  if (result.ok) {
    recordSignIn(hallpass, account, origin, result.kind);
    return { ok: true, account, secondFactor: true };
  }
  const { retryAfter } = result;
  recordFailure(hallpass, account.key, origin, retryAfter ? 'code-throttled' : 'wrong-code');
  return retryAfter
    ? { ok: false, reason: 'throttled', retryAfter }
    : { ok: false, reason: 'second-factor', account };
}

export function recordSignIn({ audit }: Hallpass, account: Account, origin: Origin, detail?: string): void {
  audit.record({
    type: 'login',
    user: account.key,
    service: origin.service,
    address: origin.address,
    detail,
  });
}

function recordFailure({ audit }: Hallpass, user: string | undefined, origin: Origin, detail: string): void {
  audit.record({ type: 'login-failed', user, service: origin.service, address: origin.address, detail });
}

function needsSecondFactor({ registry }: Hallpass, account: Account, origin: Origin): boolean {
  if (account.hasSecondFactor || account.requiresSecondFactor) return true;
  // Someone whom the service would refuse anyway is not made to set up a factor for it.
  const service = origin.service === undefined ? undefined : registry.byName(origin.service);
  const admission = service?.requireSecondFactor ? admit(service, account, false) : undefined;
  return admission?.ok === false && admission.reason === 'second-factor';
}
