// The one interface behind which every outside realm sits.
import type { Database } from '../../stores/database/database.js';
import { InputError } from '../../system/errors.js';
import type { Secret } from '../../system/settings/realm-settings.js';
import type { Attributes, RealmReport } from '../accounts/account.js';
import type { PasswordNotice, RealmPasswordChange } from '../accounts/password-notice.js';
import type { ForeignPassword } from '../hashes/foreign-password.js';

/** What a realm says of a person, apart from their password. */
export interface Profile {
  readonly roles: readonly string[];
  readonly permissions: readonly string[];
  readonly attributes: Attributes;
  readonly disabled: boolean;
  readonly locked: boolean;
  /** The realm's own lasting id of the person. Another id under the same name is another person. */
  readonly entryId?: string | undefined;
  /** Changes with the password, where the realm shows that. It is safe to store. */
  readonly passwordMark?: string | undefined;
  /** The realm wants a new password before the person signs in again, by whatever method. */
  readonly passwordDue?: boolean | undefined;
}

/** A password that only its realm can check. */
export interface AskedCredential {
  /** A notice means that the password is right. */
  check(password: string, signal: AbortSignal): Promise<boolean | PasswordNotice>;
  /** As the user, so that the realm applies its own rules. */
  change?(current: string, next: string, signal: AbortSignal): Promise<RealmPasswordChange>;
}

export type RealmCredential =
  | ForeignPassword
  | AskedCredential
  /** No password can match. The reason is for the operator's log. */
  | { unusable: string };

export interface RealmUser {
  /** As the realm spells it, never as it was typed. */
  readonly username: string;
  readonly profile: Profile;
  readonly credential: RealmCredential;
}

/** What each kind of realm implements. Whatever it throws means that the realm is down. */
export interface RealmSource {
  /** Everyone whom the source matches with this name, however loosely. It gives up when `signal` aborts. */
  search(username: string, signal: AbortSignal): Promise<RealmUser[]>;
  /**
   * As `search`, for many names. Give it all of them in one call: it splits them itself, and reads what they share,
   * such as groups, only once. That may take longer than the deadline of a sign-in.
   */
  searchMany?(usernames: readonly string[], signal: AbortSignal): Promise<RealmUser[]>;
  /** The own names of everyone who may also sign in under this spelling, such as a mail address. */
  namesFor?(spelling: string, signal: AbortSignal): Promise<string[]>;
  /** Up to `most` people who have each of these words in one of their names. */
  lookFor?(words: readonly string[], most: number, signal: AbortSignal): Promise<RealmUser[]>;
  /** Looks for faults that a search for an unknown name would not meet. It throws for those, and gives warnings. */
  check?(signal: AbortSignal): Promise<string[]>;
  close?(): Promise<void>;
}

/** A source under a deadline. Its methods reject with UnavailableError when it is down. */
export interface Realm {
  readonly name: string;
  /** In milliseconds. */
  readonly cacheFor: number;
  /** In milliseconds. Without one it is not watched. */
  readonly watchEvery?: number | null | undefined;
  /** False if its roles and permissions give no rights in Hallpass itself. */
  readonly administers?: boolean | undefined;
  /** The people whose own name has the same key as this one. More than one means that none of them can sign in. */
  find(username: string): Promise<RealmUser[]>;
  /** As `find` for each name, under a longer deadline, and without taking a turn from sign-ins. */
  findMany(usernames: readonly string[], stopping?: AbortSignal): Promise<RealmUser[]>;
  /** For an administrator's search. A source that cannot look for words is asked for a whole name. */
  lookFor(search: string, most: number): Promise<RealmUser[]>;
  /** See `RealmSource`. Undefined if its people have no other spellings. */
  namesFor?: ((spelling: string) => Promise<string[]>) | undefined;
  ask<T>(question: (signal: AbortSignal) => Promise<T>): Promise<T>;
  /** Does not reject. */
  check(): Promise<RealmReport>;
  close(): Promise<void>;
}

export interface RealmContext {
  baseDir: string;
  database: Database;
  env: NodeJS.ProcessEnv;
  warn(message: string): void;
}

/** A secret is written in the settings, or names the variable that holds it. */
export function reveal(secret: Secret, env: NodeJS.ProcessEnv): string {
  if (typeof secret === 'string') return secret;
  const value = env[secret.env];
  if (!value)
    throw new InputError(`the environment variable ${secret.env} is not set; set it, or correct its name`);
  return value;
}

export function sortedSet(values: readonly string[]): string[] {
  return [...new Set(values)].sort();
}

/** Puts a profile in one form, so that two which mean the same are equal. */
export function toProfile(given: Partial<Profile>): Profile {
  const names = (values: readonly string[] = []): string[] =>
    sortedSet(values.map((value) => value.trim()).filter(Boolean));
  const attributes = Object.entries(given.attributes ?? {}).filter(([, values]) => values.length > 0);
  return {
    roles: names(given.roles),
    permissions: names(given.permissions),
    attributes: Object.fromEntries(attributes),
    disabled: given.disabled ?? false,
    locked: given.locked ?? false,
    ...(given.entryId && { entryId: given.entryId }),
    ...(given.passwordMark && { passwordMark: given.passwordMark }),
    ...(given.passwordDue && { passwordDue: true }),
  };
}
