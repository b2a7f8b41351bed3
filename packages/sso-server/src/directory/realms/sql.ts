// A realm in an existing SQL database, read by the operator's queries. The defaults fit Shiro's JdbcRealm.
import { InputError, messageOf } from '../../system/errors.js';
import type { SettingsOf } from '../../system/settings/realm-settings.js';
import { userKey } from '../accounts/account.js';
import { readForeignPassword, saltBytes } from '../hashes/foreign-password.js';
import { batches } from '../records/batches.js';
import { passwordMarkOf } from './password-mark.js';
import {
  type RealmContext,
  type RealmCredential,
  type RealmSource,
  type RealmUser,
  reveal,
  toProfile,
} from './realm.js';
import { openSqlPool, type RunSql, readOnly, type SqlRow } from './sql-drivers.js';
import { attributesOf, datumOf, stateOf, textOf, unclearColumns } from './sql-values.js';

type SqlRealmSettings = SettingsOf<'sql'>;

/** "*", because only some of Shiro's tables have `password_salt`. MySQL's usual collations ignore case already. */
const USER_QUERY = {
  postgresql: 'SELECT * FROM users WHERE lower(username) = lower(?)',
  mysql: 'SELECT * FROM users WHERE username = ?',
};

/** The error codes for a name with a character that the column's character set lacks. No user has such a name. */
const UNSTORABLE = /^(22P05|ER_CANT_AGGREGATE_\w+|ER_IMPOSSIBLE_STRING_CONVERSION)$/;

/** So that no transaction stays open for long in the app's database. */
const IN_ONE_TRANSACTION = 200;

export async function openSqlRealm(
  settings: SqlRealmSettings,
  { env, baseDir }: RealmContext,
): Promise<RealmSource> {
  const pool = await openSqlPool(reveal(settings.url, env), baseDir);
  const { userQuery = USER_QUERY[pool.dialect], rolesQuery, permissionsQuery, attributesQuery } = settings;

  async function searchMany(usernames: readonly string[], signal: AbortSignal): Promise<RealmUser[]> {
    const users: RealmUser[] = [];
    const permissionsByRole = new Map<string, string[]>();
    for (const batch of batches(usernames, IN_ONE_TRANSACTION)) {
      await readOnly(pool, signal, async (query) => {
        for (const username of batch) {
          for (const row of await userRows(query, userQuery, username)) {
            if (userKey(textOf(row.username)) === userKey(username))
              users.push(await toUser(query, row, settings, permissionsByRole));
          }
        }
      });
    }
    return users;
  }

  return {
    searchMany,
    search: (username: string, signal: AbortSignal): Promise<RealmUser[]> => searchMany([username], signal),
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
  const warnings = unclearColumns(row).map(
    (column) =>
      `the column "${column}" is ignored, so it shuts nobody out. Write a userQuery that gives "disabled".`,
  );
  const credential = toCredential(row, settings);
  if ('unusable' in credential)
    warnings.push(`the first user in the table cannot sign in: ${credential.unusable}.`);
  return warnings;
}

async function toUser(
  query: RunSql,
  row: SqlRow,
  settings: SqlRealmSettings,
  permissionsByRole: Map<string, string[]>,
): Promise<RealmUser> {
  const username = textOf(row.username).trim();
  const firstColumn = async (sql: string | null, name: string): Promise<string[]> =>
    sql === null ? [] : (await query(sql, name)).map((found) => textOf(Object.values(found)[0]));

  const roles = await firstColumn(settings.rolesQuery, username);
  const permissions: string[] = [];
  for (const role of roles) {
    const granted = permissionsByRole.get(role) ?? (await firstColumn(settings.permissionsQuery, role));
    permissionsByRole.set(role, granted);
    permissions.push(...granted);
  }
  const attributes = attributesOf(
    settings.attributesQuery ? await query(settings.attributesQuery, username) : [],
  );
  return {
    username,
    credential: toCredential(row, settings),
    profile: toProfile({
      roles,
      permissions,
      attributes,
      ...stateOf(row),
      entryId: datumOf(row.entry_id),
      passwordMark: passwordMarkOf(userKey(username), textOf(row.password)),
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
