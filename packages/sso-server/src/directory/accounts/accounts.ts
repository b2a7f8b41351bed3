// Joins the realms, the users' rows and the cache into the `Accounts` that the rest of the server sees.

import type { Logger } from 'pino';
import type { Database } from '../../stores/database/database.js';
import type { Clock } from '../../system/clock.js';
import { messageOf } from '../../system/errors.js';
import type { RealmSettings } from '../../system/settings/realm-settings.js';
import type { Passwords } from '../hashes/passwords.js';
import { changeInRealm } from '../realms/change-in-realm.js';
import { createPasswordCheck } from '../realms/check-password.js';
import { pinNamedUser } from '../realms/named-user.js';
import { openRealms } from '../realms/open-realms.js';
import { findOwner } from '../realms/owner.js';
import { type Answer, createProfiles } from '../realms/profiles.js';
import type { Profile } from '../realms/realm.js';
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
import { createRowReader, type UserRow } from './account-rows.js';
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
  const builder = createAccountBuilder(database);
  const profiles = createProfiles(options);
  const cache = createAccountCache(load, clock);
  const check = createPasswordCheck({ ...options, realms, readRow });
  const aliases = createAliasCheck(options, lookUpHolder);

  async function build(row: UserRow, profile?: Profile): Promise<Account> {
    return aliases.mark(await builder.build(row, profile), row);
  }

  /** Undefined if the row's realm is not in the settings. */
  async function askRealm(row: UserRow): Promise<Answer | undefined> {
    const realm = realms.outside.find(({ name }) => name === row.realm);
    return realm && profiles.get(realm, row.username);
  }

  async function load(key: string): Promise<Loaded | undefined> {
    const row = isPossibleName(key) ? await readRow(key) : undefined;
    if (!row) return undefined;
    // Shutting someone out must work while their realm is down.
    if (row.disabled || row.locked) return { account: await builder.build(row) };
    if (row.realm === DATABASE_REALM) return { account: await build(row) };
    const answer = await askRealm(row);
    return answer?.profile && { account: await build(row, answer.profile), until: answer.until };
  }

  async function lookUpHolder(key: string): Promise<AliasHolder | undefined> {
    const row = await readRow(key);
    const answer = row && (await askRealm(row));
    return answer && { row, attributes: (await builder.build(row, answer.profile)).attributes };
  }

  async function readClaim(typed: string): Promise<Claim> {
    const keep = cache.prepareToKeep();
    const { username, row } = await findSpelling(realms, readRow, typed);
    return {
      key: userKey(username),
      version: row?.version,
      async checkPassword(password: string): Promise<CheckedAccount | undefined> {
        const record = profiles.prepareToRecord();
        const proven = await check(username, row, password);
        if (!proven) return undefined;
        const { outside } = proven;
        const answer = outside && record(outside.realm, proven.row.key, outside.user.profile);
        const account = await build(proven.row, answer?.profile);
        keep({ account, until: answer?.until });
        return proven.notice ? { ...account, passwordNotice: proven.notice } : account;
      },
    };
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
    changeRealmPassword: (account: Account, current: string, next: string): Promise<RealmPasswordChange> =>
      changeInRealm(realms, account, current, next),
    async findNamed(realm: string, username: string): Promise<Account | undefined> {
      const isOwned = await pinNamedUser({ ...options, realms, readRow }, realm, username);
      const account = isOwned ? await cache.find(userKey(username)) : undefined;
      return account?.realm === realm ? account : undefined;
    },
    async isTaken(username: string): Promise<boolean> {
      if (!isPossibleName(username)) return false;
      const found = await findSpelling(realms, readRow, username);
      return found.row !== undefined || (await findOwner(realms, found.username, undefined)) !== undefined;
    },
    forget(key?: string): void {
      cache.forget(key);
      if (key === undefined) {
        builder.forgetRoles();
        aliases.forgetAttributes();
      } else profiles.expire(key);
    },
    checkRealms: (): Promise<RealmReport[]> =>
      Promise.all([checkDatabase(), ...realms.outside.map((realm) => realm.check())]),
    async close(): Promise<void> {
      await Promise.allSettled([profiles.settled(), ...realms.outside.map((realm) => realm.close())]);
    },
  };
}
