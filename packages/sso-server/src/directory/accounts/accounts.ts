// Joins the realms, the users' rows and the cache into the `Accounts` that the rest of the server sees.
import type { Logger } from 'pino';
import type { Database } from '../../stores/database/database.js';
import type { Clock } from '../../system/clock.js';
import { messageOf } from '../../system/errors.js';
import type { RealmSettings } from '../../system/settings/realm-settings.js';
import type { Passwords } from '../hashes/passwords.js';
import type { Sighting } from '../realms/baseline.js';
import { changeInRealm } from '../realms/change-in-realm.js';
import { createPasswordCheck } from '../realms/check-password.js';
import { createRealmFollower } from '../realms/follow-realm.js';
import { pinNamedUser } from '../realms/named-user.js';
import { openRealms } from '../realms/open-realms.js';
import { findOwner, type NameOwner } from '../realms/owner.js';
import { createProfiles } from '../realms/profiles.js';
import { readAgain } from '../realms/read-again.js';
import type { Profile, Realm } from '../realms/realm.js';
import { type RealmMatches, searchRealms } from '../realms/search-realms.js';
import { findSpelling } from '../realms/spellings.js';
import {
  type Account,
  type Accounts,
  type CheckedAccount,
  type Claim,
  DATABASE_REALM,
  isPossibleName,
  type RealmReport,
  userKey,
} from './account.js';
import { type AliasHolder, createAliasCheck } from './account-aliases.js';
import { createAccountBuilder } from './account-builder.js';
import { createAccountCache, type Loaded } from './account-cache.js';
import { createRowReader, namesByMail, type UserRow } from './account-rows.js';
import type { RealmPasswordChange } from './password-notice.js';

export interface AccountsOptions {
  realms: readonly RealmSettings[];
  /** The folder that relative paths in `realms` start from. */
  baseDir: string;
  database: Database;
  passwords: Passwords;
  clock: Clock;
  logger: Pick<Logger, 'warn'>;
  /** Where `{ env: NAME }` is read; by default the process's environment. */
  env?: NodeJS.ProcessEnv;
}

export async function openAccounts(options: AccountsOptions): Promise<Accounts> {
  const { database, clock, logger, baseDir, env = process.env } = options;
  const realms = await openRealms(options.realms, {
    database,
    baseDir,
    env,
    warn: (message) => logger.warn({}, message),
  });
  const readRow = createRowReader(database);
  const builder = createAccountBuilder(database, realms);
  const profiles = createProfiles(clock);
  const follower = createRealmFollower(options, readRow);
  const takesMail = options.realms.some(
    (realm) => realm.type === 'database' && realm.loginAttributes?.length,
  );
  const spellings = {
    realms,
    readRow,
    namesByMail: takesMail
      ? (address: string): Promise<string[]> => namesByMail(database, address)
      : undefined,
  };
  const cache = createAccountCache(load, clock);
  const check = createPasswordCheck({ ...options, realms, readRow });
  const aliases = createAliasCheck(options, lookUpHolder);

  async function build(row: UserRow, profile?: Profile): Promise<Account> {
    return aliases.mark(await builder.build(row, profile), row);
  }

  /** Undefined if it is not in the settings. */
  function realmNamed(wanted: string): Realm | undefined {
    return realms.outside.find(({ name }) => name === wanted);
  }

  async function load(key: string): Promise<Loaded | undefined> {
    const row = isPossibleName(key) ? await readRow(key) : undefined;
    if (!row) return undefined;
    // Shutting someone out must work while their realm is down.
    if (row.disabled || row.locked) return { account: await builder.build(row) };
    if (row.realm === DATABASE_REALM) return { account: await build(row) };
    const realm = realmNamed(row.realm);
    if (!realm) return undefined;
    const { profile, until } = await profiles.get(realm, row);
    const present = await follower.follow(realm, { row, profile });
    // Whoever asked meant the former holder of the name, and may have a passkey or a link of theirs in hand.
    return profile && present?.id === row.id ? { account: await build(present, profile), until } : undefined;
  }

  async function lookUpHolder(key: string): Promise<AliasHolder | undefined> {
    const row = await readRow(key);
    const realm = row && realmNamed(row.realm);
    const answer = realm && (await profiles.get(realm, row));
    return answer && { row, attributes: (await builder.build(row, answer.profile)).attributes };
  }

  async function readClaim(typed: string): Promise<Claim> {
    const keep = cache.prepareToKeep();
    const spelling = await findSpelling(spellings, typed);
    return {
      key: userKey(spelling.username),
      version: spelling.row?.version,
      async checkPassword(password: string): Promise<CheckedAccount | undefined> {
        const record = profiles.prepareToRecord();
        const proven = await check(spelling, password);
        if (!proven) return undefined;
        const { outside } = proven;
        const profile = outside?.user.profile;
        const row = outside ? await follower.follow(outside.realm, { row: proven.row, profile }) : proven.row;
        if (!row) return undefined;
        const answer = outside && record(outside.realm, row.key, profile);
        const account = await build(row, profile);
        keep({ account, until: answer?.until });
        return proven.notice ? { ...account, passwordNotice: proven.notice } : account;
      },
    };
  }

  function forgetUser(key: string): void {
    cache.forget(key);
    profiles.expire(key);
  }

  async function checkDatabase(): Promise<RealmReport> {
    try {
      await readRow('hallpass-check');
      return { realm: DATABASE_REALM };
    } catch (error) {
      return { realm: DATABASE_REALM, problem: messageOf(error) };
    }
  }

  return {
    hasOutsideRealms: realms.outside.length > 0,
    find: cache.find,
    readClaim,
    checkPassword: async (username: string, password: string): Promise<CheckedAccount | undefined> =>
      (await readClaim(username)).checkPassword(password),
    async findNamed(realm: string, username: string): Promise<Account | undefined> {
      const isOwned = await pinNamedUser({ ...options, realms, readRow }, realm, username);
      // The name may have passed to another person since the account was cached.
      if (isOwned && realm !== DATABASE_REALM) forgetUser(userKey(username));
      const account = isOwned ? await cache.find(userKey(username)) : undefined;
      return account?.realm === realm ? account : undefined;
    },
    async changeRealmPassword(account: Account, current: string, next: string): Promise<RealmPasswordChange> {
      const change = await changeInRealm(realms, account, current, next);
      // The next look at the account then finds the new password, and with it the stamp for a session that is to go on.
      if (change.ok) forgetUser(account.key);
      return change;
    },
    async findOwner(typed: string): Promise<NameOwner | undefined> {
      if (!isPossibleName(typed)) return undefined;
      const { username, row } = await findSpelling(spellings, typed);
      return findOwner(realms, username, row);
    },
    searchRealms: (search: string, most: number): Promise<RealmMatches[]> =>
      searchRealms(realms, search, most),
    async readAgain(name: string, keys: readonly string[], stopping?: AbortSignal): Promise<Sighting[]> {
      const realm = realmNamed(name);
      return realm ? readAgain(realm, readRow, keys, stopping) : [];
    },
    async isTaken(username: string): Promise<boolean> {
      if (!isPossibleName(username)) return false;
      const found = await findSpelling(spellings, username);
      return found.row !== undefined || (await findOwner(realms, found.username, undefined)) !== undefined;
    },
    forget(key?: string): void {
      if (key === undefined) {
        cache.forget();
        builder.forgetRoles();
        aliases.forgetAttributes();
      } else forgetUser(key);
    },
    checkRealms: (only?: string): Promise<RealmReport[]> =>
      Promise.all([
        ...(only === undefined ? [checkDatabase()] : []),
        ...realms.outside.filter(({ name }) => name === (only ?? name)).map((realm) => realm.check()),
      ]),
    async close(): Promise<void> {
      await Promise.allSettled([follower.settled(), ...realms.outside.map((realm) => realm.close())]);
    },
  };
}
