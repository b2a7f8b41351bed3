// How directories say that an account is shut out, or will be, or needs a new password.
import { generalizedTime } from '../../../directory/realms/ldap/account-state.js';
import { ACCOUNT_DISABLED_BIT } from '../state-columns.js';
import type { LdifEntry } from './ldif-entries.js';

const DAY = 86_400_000;
/** Windows counts tenths of a microsecond from 1601. */
const WINDOWS_EPOCH = Date.UTC(1601, 0);

const LOCKS: Record<string, (value: string) => boolean> = {
  pwdaccountlockedtime: () => true,
  nsaccountlock: (value) => /^true/i.test(value),
  logindisabled: (value) => /^true/i.test(value),
  'ds-pwp-account-disabled': (value) => /^true/i.test(value),
  nsroledn: (value) => /^cn=nsManagedDisabledRole,/i.test(value),
  useraccountcontrol: (value) => (Number(value) & ACCOUNT_DISABLED_BIT) !== 0,
  sambaacctflags: (value) => /[DL]/.test(value),
};

/** Infinity means never. */
const ENDS: Record<string, (value: string) => number> = {
  accountexpires: (value) =>
    /^(?:0|9223372036854775807)$/.test(value) ? Infinity : WINDOWS_EPOCH + Number(value) / 10_000,
  shadowexpire: (value) => (Number(value) < 0 || Number(value) >= 99_999 ? Infinity : Number(value) * DAY),
  pwdendtime: generalizedTime,
  krbprincipalexpiration: generalizedTime,
};

/** Where these are 0, Active Directory, Samba and shadow(5) ask for a new password at the next sign-in. */
const PASSWORD_TIMES = ['pwdlastset', 'sambapwdlastset', 'shadowlastchange'];

export function mustChangePassword({ values }: LdifEntry): boolean {
  const has = (key: string, pattern: RegExp): boolean =>
    values.get(key)?.some((value) => pattern.test(value.trim())) ?? false;
  return (
    has('pwdreset', /^true/i) ||
    // 389 Directory Server marks a reset in this way.
    has('passwordexpirationtime', /^19700101000000Z$/) ||
    PASSWORD_TIMES.some((key) => has(key, /^0$/))
  );
}

export function isStandingAttribute(key: string): boolean {
  return Object.hasOwn(LOCKS, key) || Object.hasOwn(ENDS, key);
}

/** A time that cannot be read shuts the account out. */
export function standingOf({ values }: LdifEntry, now: number): 'open' | 'shut out' | 'will expire' {
  const read = (key: string): string[] => values.get(key)?.map((value) => value.trim()) ?? [];
  if (Object.entries(LOCKS).some(([key, locks]) => read(key).some(locks))) return 'shut out';
  if (!read('pwdstarttime').every((start) => generalizedTime(start) <= now)) return 'shut out';
  const end = Math.min(...Object.entries(ENDS).flatMap(([key, timeOf]) => read(key).map(timeOf)));
  if (end === Infinity) return 'open';
  return end > now ? 'will expire' : 'shut out';
}
