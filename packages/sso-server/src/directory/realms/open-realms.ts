// Opens the realms that the settings list, loading only their drivers. Nothing connects until it is asked.
import { InputError } from '../../system/errors.js';
import type { RealmSettings } from '../../system/settings/realm-settings.js';
import { guardRealm } from './guard.js';
import type { Realm, RealmSource, Surroundings } from './realm.js';

export interface Realms {
  /** In order. */
  outside: readonly Realm[];
  /** How many of them come before the database. */
  aheadOfDatabase: number;
}

export async function openRealms(
  list: readonly RealmSettings[],
  surroundings: Surroundings,
): Promise<Realms> {
  const outside: Realm[] = [];
  let aheadOfDatabase = 0;
  for (const settings of list) {
    if (settings.type === 'database') {
      aheadOfDatabase = outside.length;
      continue;
    }
    try {
      outside.push(guardRealm(await openSource(settings, surroundings), settings));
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
  surroundings: Surroundings,
): Promise<RealmSource> {
  switch (settings.type) {
    case 'sql':
      return (await import('./sql.js')).openSqlRealm(settings, surroundings);
    case 'ldap':
      return (await import('./ldap.js')).openLdapRealm(settings, surroundings);
    case 'shiro-ini':
      return (await import('./shiro-ini.js')).openShiroIniRealm(settings, surroundings);
    case 'module':
      return (await import('./module.js')).openModuleRealm(settings, surroundings);
  }
}
