// What an entry's own attributes say of the account: who it is, whether it is shut out, and how its password stands.
import { createHash } from 'node:crypto';
import type { Profile } from '../realm.js';
import type { LdapEntry } from './reader.js';

/** In order of preference: 389 Directory Server may be given an `entryUUID` long after the entry was made. */
const ENTRY_IDS = ['objectGUID', 'nsUniqueId', 'entryUUID'];
const PASSWORD_TIMES = ['pwdLastSet', 'pwdChangedTime', 'pwdUpdateTime'];
const COMPUTED_FLAGS = 'msDS-User-Account-Control-Computed';
const PASSWORD_EXPIRY = 'msDS-UserPasswordExpiryTimeComputed';

export const STATE_ATTRIBUTES = [
  ...ENTRY_IDS,
  ...PASSWORD_TIMES,
  ...['userAccountControl', COMPUTED_FLAGS, PASSWORD_EXPIRY, 'accountExpires'],
  ...['pwdStartTime', 'pwdEndTime', 'pwdReset'],
  ...['nsAccountLock', 'passwordExpirationTime', 'userPassword'],
];

const ACCOUNT_DISABLED = 0x2;
const PASSWORD_EXPIRED = 0x800000;
/** What 389 Directory Server stores once an administrator has reset the password. */
const RESET_EXPIRY = '19700101000000Z';

export function stateOf(
  entry: LdapEntry,
  now: number,
): Omit<Profile, 'roles' | 'permissions' | 'attributes' | 'locked'> {
  const first = (name: string): string => entry.values(name)[0] ?? '';
  const isTrue = (name: string): boolean => first(name).toLowerCase() === 'true';
  const disabled =
    (Number(first('userAccountControl')) & ACCOUNT_DISABLED) !== 0 ||
    isTrue('nsAccountLock') ||
    fileTime(first('accountExpires')) <= now ||
    generalizedTime(first('pwdEndTime')) <= now ||
    generalizedTime(first('pwdStartTime')) > now;
  const passwordDue =
    (Number(first(COMPUTED_FLAGS)) & PASSWORD_EXPIRED) !== 0 ||
    isTrue('pwdReset') ||
    first('passwordExpirationTime') === RESET_EXPIRY;
  const entryId = ENTRY_IDS.map(first).find(Boolean);
  const marks = [...PASSWORD_TIMES.map(first), hashMark(entry), passwordDue ? 'due' : ''];
  const passwordMark = marks.some(Boolean) ? marks.join(' ').trim() : undefined;
  return { disabled, entryId, passwordMark, passwordDue };
}

/** Only Active Directory shows it in the entry. Not a number if the password does not expire. */
export function passwordExpiresAt(entry: LdapEntry): number {
  return fileTime(entry.values(PASSWORD_EXPIRY)[0] ?? '');
}

/** It is stored, and `userPassword` may hold the password itself, so it keeps too few bits to confirm a guess. */
function hashMark(entry: LdapEntry): string {
  const hashes = entry.values('userPassword').toSorted();
  return hashes.length > 0 ? createHash('sha256').update(hashes.join()).digest('hex').slice(0, 4) : '';
}

/** Tenths of a microsecond since 1601. Zero means never, and so does the largest value, which is far ahead. */
function fileTime(text: string): number {
  return Number(text) > 0 ? Number(text) / 10_000 + Date.UTC(1601, 0) : Number.NaN;
}

/** RFC 4517 §3.3.13, to the second. */
export function generalizedTime(text: string): number {
  const parts =
    text && /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)?(\d\d)?(?:[.,]\d+)?(?:Z|([+-]\d\d)(\d\d)?)$/.exec(text);
  if (!parts) return Number.NaN;
  const [, year, month, day, hour, minute = '00', second = '00', zone = '+00', zoneMinutes = '00'] = parts;
  return Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone}:${zoneMinutes}`);
}
