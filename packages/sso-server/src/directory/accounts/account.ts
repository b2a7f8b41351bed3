// A person as the rest of the server sees them, whichever realm they come from.
import type { Sighting } from '../realms/baseline.js';
import type { NameOwner } from '../realms/owner.js';
import type { RealmMatches } from '../realms/search-realms.js';
import type { PasswordNotice, RealmPasswordChange } from './password-notice.js';

export type Attributes = Readonly<Record<string, readonly string[]>>;

export { DATABASE_REALM } from '../../system/settings/realm-settings.js';

/** Never changed in place: new rights give a new object, so its identity may key a cache. */
export interface Account {
  /** The `userKey` of the name. */
  readonly key: string;
  /** Random and lasting. Someone who later gets the same name has another. */
  readonly id: string;
  readonly username: string;
  readonly realm: string;
  /** Random. A session copies it, and ends when it changes, as it does with a new password. */
  readonly stamp: string;
  readonly disabled: boolean;
  readonly locked: boolean;
  /** Sorted, without repeats. */
  readonly roles: readonly string[];
  /** Sorted, without repeats. */
  readonly permissions: readonly string[];
  /** Those of `permissions` that count in Hallpass itself: without what a realm with `administers: false` gives. */
  readonly adminPermissions: readonly string[];
  readonly attributes: Attributes;
  /** Set on the user or on one of their roles. */
  readonly requiresSecondFactor: boolean;
  /** Set on one of their roles. */
  readonly requiresPasskey: boolean;
  /** TOTP or a passkey. A password alone then signs them in nowhere. */
  readonly hasSecondFactor: boolean;
  readonly hasTotp: boolean;
  /** Even one that was made for another host name, or a move would leave the password to stand alone. */
  readonly hasPasskey: boolean;
  /** The attributes that some service takes as the user name, and whose value another user has too. */
  readonly sharedAliases?: readonly string[];
  /** Their password is temporary or has expired, and they must choose another before they sign in again. */
  readonly passwordDue?: boolean;
}

/** An account whose password has just been checked, with what its realm said of that password. */
export type CheckedAccount = Account & { readonly passwordNotice?: PasswordNotice };

/** A name under which someone wants to sign in. One read of its row serves both the throttle and the password check. */
export interface Claim {
  /** The `userKey` of the person's own name, whichever of their spellings was typed. */
  readonly key: string;
  /** Grows with each change to the user. Undefined if the name has no row. */
  readonly version: number | undefined;
  /** As `Accounts.checkPassword`, but by the row as it was read. After a wait, call that one instead. */
  checkPassword(password: string): Promise<CheckedAccount | undefined>;
}

export interface RealmReport {
  realm: string;
  /** Why it cannot answer. */
  problem?: string;
  /** What it answers, but probably not as the operator means. */
  warnings?: string[];
}

/** Methods reject with UnavailableError when a realm that they need is down, or the hashing queue is full. */
export interface Accounts {
  /** From memory when it can: this is on the hop. */
  find(key: string): Promise<Account | undefined>;
  /**
   * Undefined for an unknown name and a wrong password alike, at the same cost. Disabled and locked accounts are returned.
   * It has no throttle and no second factor: call it through `signIn`.
   */
  checkPassword(username: string, password: string): Promise<CheckedAccount | undefined>;
  /** For an outside user whose realm can do that. It has no throttle either. */
  changeRealmPassword(account: Account, current: string, next: string): Promise<RealmPasswordChange>;
  readClaim(username: string): Promise<Claim>;
  /** For a provider that is trusted to name the users of `realm`. Undefined unless that realm owns the name. */
  findNamed(realm: string, username: string): Promise<Account | undefined>;
  /** Whose name this is, in any spelling, as their realm has them at this moment. */
  findOwner(username: string): Promise<NameOwner | undefined>;
  /** Up to `most` people in each outside realm whose names hold these words. It records nothing. */
  searchRealms(search: string, most: number): Promise<RealmMatches[]>;
  /** Asks an outside realm about these of its users, past every cache. It records nothing. */
  readAgain(realm: string, keys: readonly string[], stopping?: AbortSignal): Promise<Sighting[]>;
  /** Whether any realm knows this name. */
  isTaken(username: string): Promise<boolean>;
  /** Drops one account from memory, or all accounts and roles. A load that is under way must not be kept either. */
  forget(key?: string): void;
  /** Whether there are realms besides the database, whose users may hold roles that no row shows. */
  readonly hasOutsideRealms: boolean;
  /** Asks every realm whether it works, or `only` that outside realm. */
  checkRealms(only?: string): Promise<RealmReport[]>;
  close(): Promise<void>;
}

const LONGEST_NAME = 1024;

/** Spellings that differ only in case, Unicode form or outer spaces are one user. */
export function userKey(username: string): string {
  // Such a name is nobody's, and normalising can take quadratic time.
  if (username.length > LONGEST_NAME) return username;
  // Lower case depends on the place of a sigma in its word, and can leave a letter and its accent apart.
  return username.normalize('NFKC').trim().toLowerCase().replaceAll('ς', 'σ').normalize('NFKC');
}

/** No realm is asked about a name that is empty, overlong or holds control characters: a database might answer with an error. */
export function isPossibleName(username: string): boolean {
  const key = userKey(username);
  return key.length <= LONGEST_NAME && /^[^\p{Cc}\p{Cs}]+$/u.test(key);
}
