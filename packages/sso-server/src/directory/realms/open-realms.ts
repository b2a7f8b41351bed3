// Opens the realms that the settings list, loading only their drivers. Nothing connects until it is asked.
import { InputError } from '../../system/errors.js';
import type { RealmSettings } from '../../system/settings/realm-settings.js';
import { guardRealm } from './guard.js';
import type { Realm, RealmContext, RealmSource } from './realm.js';

export interface Realms {
  /** In order. */
  outside: readonly Realm[];
  /** How many of them come before the database. */
  aheadOfDatabase: number;
}

export async function openRealms(list: readonly RealmSettings[], context: RealmContext): Promise<Realms> {
  const outside: Realm[] = [];
  let aheadOfDatabase = 0;
  for (const settings of list) {
    if (settings.type === 'database') {
      aheadOfDatabase = outside.length;
      continue;
    }
    try {
      outside.push(guardRealm(await openSource(settings, context), settings));
    } catch (cause) {
      await Promise.allSettled(outside.map((realm) => realm.close()));
      throw cause instanceof InputError
        ? new InputError(`Realm "${settings.name}": ${cause.message}`, { cause })
        : cause;
    }
  }
  return { outside, aheadOfDatabase };
}

async function openSource(
  settings: Exclude<RealmSettings, { type: 'database' }>,
  context: RealmContext,
): Promise<RealmSource> {
  switch (settings.type) {
    case 'sql':
      return (await import('./sql.js')).openSqlRealm(settings, context);
    case 'ldap':
      return (await import('./ldap/ldap.js')).openLdapRealm(settings, context);
    case 'shiro-ini':
      return (await import('./shiro-ini.js')).openShiroIniRealm(settings, context);
    case 'oidc':
    case 'cas':
      return (await import('./upstream.js')).openUpstreamRealm(settings, context);
    case 'module':
      return (await import('./module.js')).openModuleRealm(settings, context);
  }
}
