// A realm in an existing SQL database, read by the operator's queries. The defaults fit Shiro's JdbcRealm.
import { InputError, messageOf } from '../../system/errors.js';
import type { SettingsOf } from '../../system/settings/realm-settings.js';
import { type Attributes, userKey } from '../accounts/account.js';
import { readForeignPassword, saltBytes } from '../hashes/foreign-password.js';
import {
  type RealmContext,
  type RealmCredential,
  type RealmSource,
  type RealmUser,
  reveal,
  sortedSet,
  toProfile,
} from './realm.js';
import { openSqlPool, type RunSql, readOnly, type SqlRow } from './sql-drivers.js';

type SqlRealmSettings = SettingsOf<'sql'>;

/** "*", because only some of Shiro's tables have `password_salt`. MySQL's usual collations ignore case already. */
const USER_QUERY = {
  postgresql: 'SELECT * FROM users WHERE lower(username) = lower(?)',
  mysql: 'SELECT * FROM users WHERE username = ?',
};

/** The error codes for a name with a character that the column's character set lacks. No user has such a name. */
const UNSTORABLE = /^(22P05|ER_CANT_AGGREGATE_\w+|ER_IMPOSSIBLE_STRING_CONVERSION)$/;

/** Columns by which other apps shut users out. Which of their values does so differs from app to app. */
const STATE_COLUMN = /^(is_?)?(enabled?|active|status|state|deleted|del_flag)$/;

export async function openSqlRealm(settings: SqlRealmSettings, { env }: RealmContext): Promise<RealmSource> {
  const pool = await openSqlPool(reveal(settings.url, env));
  const { userQuery = USER_QUERY[pool.dialect], rolesQuery, permissionsQuery, attributesQuery } = settings;

  return {
    search: (username: string, signal: AbortSignal): Promise<RealmUser[]> =>
      readOnly(pool, signal, async (query) => {
        const users: RealmUser[] = [];
        for (const row of await userRows(query, userQuery, username)) {
          if (userKey(textOf(row.username)) === userKey(username))
            users.push(await toUser(query, row, settings));
        }
        return users;
      }),
    check: (signal: AbortSignal): Promise<string[]> =>
      readOnly(pool, signal, async (query) => {
        for (const [key, sql] of Object.entries({ rolesQuery, permissionsQuery, attributesQuery })) {
          if (!sql) continue;
          await query(sql, '0').catch((cause: unknown): never => {
            throw new Error(`${key} failed (${messageOf(cause)}); correct it, or set it to null`, { cause });
          });
        }
        // Only the default query is known well enough to be run without a name.
        const [sample] = settings.userQuery ? [] : await userRows(query, 'SELECT * FROM users LIMIT 1', '');
        return sample ? warningsAbout(sample, settings) : [];
      }),
    close: pool.close,
  };
}

async function userRows(query: RunSql, sql: string, username: string): Promise<SqlRow[]> {
  const rows = await query(sql, username).catch((error: NodeJS.ErrnoException): SqlRow[] => {
    if (/\P{ASCII}/u.test(username) && UNSTORABLE.test(error.code ?? '')) return [];
    throw error;
  });
  return rows.map((row) => {
    const columns = Object.fromEntries(
      Object.entries(row).map(([name, value]) => [name.toLowerCase(), value]),
    );
    // Only the stored name shows whether the database matched "álice" with "alice".
    if ('username' in columns && 'password' in columns) return columns;
    throw new Error('userQuery must give the columns "username" and "password"; name them with AS');
  });
}

function warningsAbout(row: SqlRow, settings: SqlRealmSettings): string[] {
  const warnings = Object.keys(row)
    .filter((column) => STATE_COLUMN.test(column))
    .map(
      (column) =>
        `the column "${column}" is ignored, so it shuts nobody out. Write a userQuery that gives "disabled".`,
    );
  const credential = toCredential(row, settings);
  if ('unusable' in credential)
    warnings.push(`the first user in the table cannot sign in: ${credential.unusable}.`);
  return warnings;
}

async function toUser(query: RunSql, row: SqlRow, settings: SqlRealmSettings): Promise<RealmUser> {
  const username = textOf(row.username).trim();
  const firstColumn = async (sql: string | null, name: string): Promise<string[]> =>
    sql === null ? [] : (await query(sql, name)).map((found) => textOf(Object.values(found)[0]));

  const roles = await firstColumn(settings.rolesQuery, username);
  const permissions: string[] = [];
  for (const role of roles) permissions.push(...(await firstColumn(settings.permissionsQuery, role)));
  const attributes = toAttributes(
    settings.attributesQuery ? await query(settings.attributesQuery, username) : [],
  );
  return {
    username,
    credential: toCredential(row, settings),
    profile: toProfile({
      roles,
      permissions,
      attributes,
      disabled: isSet(row.disabled),
      locked: isSet(row.locked),
    }),
  };
}

function toCredential(row: SqlRow, settings: SqlRealmSettings): RealmCredential {
  const password = textOf(row.password);
  if (password === '') return { unusable: 'the user has no password' };
  const salt = 'salt' in row ? row.salt : row.password_salt;
  try {
    const bytes = Buffer.isBuffer(salt) ? salt : saltBytes(textOf(salt), settings.saltEncoding);
    return readForeignPassword(password, bytes, settings, 'hash:');
  } catch (error) {
    if (error instanceof InputError)
      return { unusable: `the stored password cannot be read: ${error.message}` };
    throw error;
  }
}

function toAttributes(rows: SqlRow[]): Attributes {
  const valuesOf = (name: string): string[] =>
    sortedSet(rows.flatMap((row) => row[name]).map(textOf)).filter(Boolean);
  return Object.fromEntries(Object.keys(rows[0] ?? {}).map((name) => [name, valuesOf(name)]));
}

function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (value && typeof value === 'object' && !Buffer.isBuffer(value)) return JSON.stringify(value);
  return String(value ?? '');
}

/** Any value that is not plainly "no" shuts the user out. MySQL gives a BIT as one byte, hence the NUL. */
function isSet(flag: unknown): boolean {
  return !/^(|\0|0|f|false|n|no)$/i.test(textOf(flag).trim());
}
