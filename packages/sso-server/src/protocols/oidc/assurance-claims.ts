// How a person signed in, as `acr` and `amr` say it.
import { type Assurance, methodsOf } from '../../directory/services/assurance.js';

const MULTI_FACTOR = 'https://refeds.org/profile/mfa';
const ONE_FACTOR = '1';
/** Known by a long-lived cookie alone (Core §2). */
const REMEMBERED = '0';

export const ACR_VALUES = [MULTI_FACTOR, ONE_FACTOR, REMEMBERED];

/** RFC 8176. A passkey is `pop`, as nothing proves whether its key is in hardware or in software. */
const AMR = new Map([
  ['password', 'pwd'],
  ['totp', 'otp'],
  ['recovery-code', 'otp'],
  ['passkey', 'pop'],
  ['upstream', 'fed'],
]);

export function assuranceClaims(assurance: Assurance, remembered: boolean): { acr: string; amr: string[] } {
  const amr = [
    ...new Set(methodsOf(assurance).flatMap((method) => AMR.get(method.replace(/:.*/s, '')) ?? [])),
  ];
  if (assurance.secondFactor) return { acr: MULTI_FACTOR, amr: [...amr, 'mfa'] };
  return { acr: remembered ? REMEMBERED : ONE_FACTOR, amr };
}

/** The values stand in order of preference, and the first known one counts. Apereo's apps name a provider, such as `mfa-gauth`. */
export function asksForSecondFactor(acrValues: readonly string[]): boolean {
  const isMultiFactor = (value: string): boolean => value === MULTI_FACTOR || /^mfa(-|$)/.test(value);
  return isMultiFactor(acrValues.find((value) => isMultiFactor(value) || ACR_VALUES.includes(value)) ?? '');
}
