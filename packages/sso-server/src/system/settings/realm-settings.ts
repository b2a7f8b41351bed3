// The `realms` setting: where users come from, in order.
import { z } from 'zod';
import { MOST_ITERATIONS, SALT_ENCODINGS, SHIRO_ALGORITHMS, shiroAlgorithm } from './hash-settings.js';
import { ldapKeys } from './ldap-settings.js';
import { realmName } from './realm-name.js';
import { secret } from './secret.js';
import { casRealm, checkAmongRealms, oidcRealm } from './upstream-settings.js';
import { duration, text } from './values.js';

/** The name of the built-in realm. */
export const DATABASE_REALM = 'database';

const hash = z
  .preprocess(
    (name) => (typeof name === 'string' && shiroAlgorithm(name)) || name,
    z.enum([...SHIRO_ALGORITHMS, 'plain']),
  )
  .optional();

const iterations = z.int().min(1).max(MOST_ITERATIONS).optional();

const query = text.refine((sql) => sql.includes('?'), 'must hold a "?", which stands for the name looked up');

const watchEvery = z
  .union([z.literal(['off', false]).transform((): null => null), duration], {
    error: 'write a whole number and a unit, such as 30s or 5m, or the word off',
  })
  .describe('How often the users who are signed in are read again, or `off`.');

const administers = z
  .boolean({ error: 'write true or false' })
  .optional()
  .describe("Whether the realm's roles and permissions give rights in Hallpass itself. Left out, they do.");

function outside(type: string): {
  name: z.ZodDefault<z.ZodString>;
  cacheFor: z.ZodPrefault<typeof duration>;
  watchEvery: z.ZodPrefault<typeof watchEvery>;
  administers: typeof administers;
} {
  return {
    name: realmName
      .default(type)
      .describe('Users are tied to this name at their first sign-in, so do not change it later.'),
    cacheFor: duration.prefault('5m').describe('How long roles, permissions and attributes are cached.'),
    watchEvery: watchEvery.prefault(type === 'module' ? 'off' : '1m'),
    administers,
  };
}

const databaseRealm = z.strictObject({
  type: z.literal('database').describe('The built-in database. Left out of the list, it comes first.'),
  loginAttributes: z
    .array(z.literal('mail', { error: 'the built-in database takes only mail' }), { error: 'write [mail]' })
    .optional()
    .describe('With `[mail]`, people may type their confirmed mail address in place of their name.'),
});

const sqlRealm = z.strictObject({
  type: z.literal('sql').describe('An existing PostgreSQL, MySQL or MariaDB database, which is only read.'),
  ...outside('sql'),
  url: secret.describe('A postgres://, mysql:// or mariadb:// URL, or `{ env: NAME }`.'),
  userQuery: query
    .optional()
    .describe(
      "Gives `username` and `password`, and optionally `salt`, `entry_id`, `enabled`, `disabled`, `locked`. Default: Shiro's `users`.",
    ),
  rolesQuery: query
    .nullable()
    .default('SELECT role_name FROM user_roles WHERE username = ?')
    .describe("Gives a user's roles, one a row. `null` for none."),
  permissionsQuery: query
    .nullable()
    .default('SELECT permission FROM roles_permissions WHERE role_name = ?')
    .describe("Gives a role's permissions, one a row. `null` for none."),
  attributesQuery: query.optional().describe("Gives a user's attributes, each column under its name."),
  hash: hash.describe(
    'The algorithm of bare hex or base64 hashes, or `plain` for passwords stored as typed.',
  ),
  iterations: iterations.describe('The rounds of bare hashes. Default: 1.'),
  saltEncoding: z
    .enum(SALT_ENCODINGS)
    .default('text')
    .describe('How a salt in a text column becomes bytes. A binary column is used as it is.'),
});

const ldapRealm = z.strictObject({
  type: z.literal('ldap').describe('An LDAP directory or Active Directory: search, then bind.'),
  ...outside('ldap'),
  ...ldapKeys,
});

const shiroIniRealm = z.strictObject({
  type: z
    .literal('shiro-ini')
    .describe('The `[users]` and `[roles]` of a shiro.ini, read again when it changes.'),
  ...outside('shiro-ini'),
  file: text.describe('The path, from the folder of the settings file.'),
  encoding: text.optional().describe("The file's encoding, if its bytes do not show it."),
  hash: hash.describe('The algorithm of bare hashes, or `plain`. Default: what `[main]` says.'),
  iterations: iterations.describe('The rounds of bare hashes. Default: what `[main]` says.'),
});

const moduleRealm = z.strictObject({
  type: z.literal('module').describe('A JavaScript module of your own.'),
  ...outside('module'),
  file: text.describe('The path, from the folder of the settings file.'),
  options: z
    .record(z.string(), z.unknown())
    .default({})
    .describe("Passed to the module's default export. A value `{ env: NAME }` is read from the environment."),
});

const realm = z.discriminatedUnion(
  'type',
  [databaseRealm, sqlRealm, ldapRealm, shiroIniRealm, moduleRealm, oidcRealm, casRealm],
  {
    error: 'each realm needs a "type": database, sql, ldap, shiro-ini, module, oidc or cas',
  },
);

export const realmSettings = z
  .array(realm)
  .superRefine((realms, context) => {
    const names = realms.map((each) => (each.type === 'database' ? DATABASE_REALM : each.name));
    realms.forEach((each, index) => {
      const name = names[index] ?? '';
      if (names.indexOf(name) < index || (name === DATABASE_REALM && each.type !== 'database')) {
        const message = `"${name}" is taken; give each realm a name of its own`;
        context.addIssue({ code: 'custom', path: [index, 'name'], message });
      }
    });
  })
  .superRefine(checkAmongRealms)
  .default([{ type: 'database' }])
  .describe('Where users come from. The first realm that knows a name owns it.');

export type RealmSettings = z.output<typeof realm>;
export type SettingsOf<Type extends RealmSettings['type']> = Extract<RealmSettings, { type: Type }>;

/** What the watch and the rules on rights need to know of an outside realm. */
export interface OutsideSettings {
  name: string;
  type: string;
  watchEvery: number | null;
  administers: boolean;
}

/** Those that can be asked about a user. */
export function outsideSettings(realms: readonly RealmSettings[]): OutsideSettings[] {
  return realms.flatMap((each) =>
    'watchEvery' in each
      ? {
          name: each.name,
          type: each.type,
          watchEvery: each.watchEvery,
          administers: each.administers ?? true,
        }
      : [],
  );
}

export type Secret = z.output<typeof secret>;
