// What a service is told about a user. Every format, from CAS 1 to JWT, is written from this one result.
import { LRUCache } from 'lru-cache';
import { hashOf } from '../../system/identifiers.js';
import type { Account, Attributes } from '../accounts/account.js';
import { releasedNameProblem, releasedNames, type ServiceDefinition } from './definition.js';

export interface Release {
  username: string;
  attributes: Attributes;
}

/** The last release of each account in use. An account and a service never change in place, so it cannot be outdated. */
type RecentReleases = LRUCache<Account, { service: ServiceDefinition; release: Release }>;

/** Few, so that they are garbage before the collector moves them to the old generation. */
const RECENT = 200;

/** A hop needs the same release twice, and a proxied app at every request. The cache lives as long as these services. */
export function shareRecentReleases(services: ServiceDefinition[]): void {
  const value: RecentReleases = new LRUCache({ max: RECENT });
  for (const service of services) Object.defineProperty(service, 'recentReleases', { value });
}

export function valuesOf(account: Account, name: string): readonly string[] {
  if (name === 'roles') return account.roles;
  if (name === 'permissions') return account.permissions;
  return (Object.hasOwn(account.attributes, name) ? account.attributes[name] : undefined) ?? [];
}

function releasedAttributes(service: ServiceDefinition, account: Account): Attributes {
  const { release = [] } = service;
  const everything = release.includes('*');
  const names = everything
    ? new Set([...release, ...Object.keys(account.attributes).filter(isOrdinary)])
    : release;
  const released = new Map<string, readonly string[]>();
  for (const name of names) {
    const values = valuesOf(account, name);
    if (values.length === 0) continue;
    for (const sentAs of releasedNames(service, name)) {
      // Listed names were checked when the service was saved. Those that `*` brings in were not.
      if (everything && releasedNameProblem(service, sentAs) !== undefined) continue;
      const earlier = released.get(sentAs);
      released.set(sentAs, earlier ? [...new Set([...earlier, ...values])] : values);
    }
  }
  return Object.fromEntries(released);
}

/** Some clients ignore case in names, and would take a user's `Roles` attribute for their roles. */
function isOrdinary(name: string): boolean {
  return !/^(roles|permissions)$/i.test(name);
}

/** Undefined if there is no user name that every client would read back the same. */
export function releaseFor(
  service: ServiceDefinition & { recentReleases?: RecentReleases },
  account: Account,
): Release | undefined {
  const { usernameAttribute, recentReleases } = service;
  const recent = recentReleases?.get(account);
  if (recent?.service === service) return recent.release;
  const username =
    usernameAttribute === undefined ? account.username : valuesOf(account, usernameAttribute)[0];
  if (!username || /^\s|\s$|[\p{Cc}\p{Cs}\u2028\u2029\uFFFE\uFFFF]/u.test(username)) return undefined;
  const release = { username, attributes: releasedAttributes(service, account) };
  recentReleases?.set(account, { service, release });
  return release;
}

/** Differs exactly when the service would learn something new. The order of attribute names is no news. */
export function digestOf(release: Release & { digest?: string }): string {
  if (release.digest !== undefined) return release.digest;
  const entries = Object.entries(release.attributes).sort(([a], [b]) => (a < b ? -1 : 1));
  const value = hashOf(JSON.stringify([release.username, entries])).slice(0, 22);
  Object.defineProperty(release, 'digest', { value });
  return value;
}
