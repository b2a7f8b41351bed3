// What a realm says about a password that it keeps.

/** Said of a password that is right. `expired` and `temporary` open nothing until the password is changed. */
export type PasswordNotice = { kind: 'expired' | 'temporary' } | { kind: 'expiring'; secondsLeft: number };

export type RealmPasswordRule =
  'too-short' | 'too-simple' | 'too-soon' | 'used-before' | 'not-allowed' | 'other';

export type RealmPasswordChange =
  | { ok: true }
  | { ok: false; reason: 'wrong-password' }
  /** `detail` is in the realm's own words. */
  | { ok: false; reason: `realm-${RealmPasswordRule}`; detail?: string | undefined };
