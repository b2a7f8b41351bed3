// The one check of a password, behind the form, REST, tokens and Basic, and behind a page that asks for it again.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Hallpass } from '../../hallpass.js';
import {
  type Origin,
  type Proof,
  presentAccount,
  recordFailure,
  type UnusableAccount,
} from '../../sessions/sign-in.js';
import { SECOND } from '../../system/clock.js';
import { UnavailableError } from '../../system/errors.js';
import { type Attempt, checkThrottled } from './throttle.js';

export interface PasswordRefusal {
  ok: false;
  reason: UnusableAccount['reason'] | 'throttled';
  /** In seconds. */
  retryAfter?: number | undefined;
  /** The next attempt will be heard only with a CAPTCHA. */
  needsChallenge?: boolean;
}

export async function provePassword(
  hallpass: Hallpass,
  attempt: Attempt & Origin,
): Promise<({ ok: true } & Proof) | PasswordRefusal> {
  if (hallpass.passwords.isBusy()) await shed();
  await hallpass.changes.fresh();
  const verdict = await checkThrottled(hallpass, attempt);
  if (!verdict.ok) {
    const { reason, user, atLimit } = verdict;
    recordFailure(hallpass, user, attempt, reason);
    const retryAfter =
      reason === 'throttled' ? Math.ceil(hallpass.settings.throttle.window / SECOND) : undefined;
    return { ok: false, reason, retryAfter, needsChallenge: atLimit };
  }
  // Someone who is shut out must not go on to use up a code.
  const present = await presentAccount(hallpass, verdict.account, attempt);
  const notice = verdict.account.passwordNotice;
  // A program has nobody to warn.
  const passwordNotice = notice?.kind === 'expiring' && !attempt.person ? undefined : notice;
  return present.ok ? { ...present, methods: ['password'], secondFactor: false, passwordNotice } : present;
}

/** Refuses only after a pause, because a flood that is refused at once comes straight back and crowds out the hops. */
async function shed(): Promise<never> {
  await sleep(SECOND * (1 + 2 * Math.random()));
  throw new UnavailableError('Too many sign-ins are waiting.');
}
