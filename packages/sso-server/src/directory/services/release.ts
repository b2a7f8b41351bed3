// What a service is told about a user. Every format, from CAS 1 to JWT, is written from this one result.
import { hashOf } from '../../system/identifiers.js';
import type { Account, Attributes } from '../accounts/account.js';
import { releasedNameProblem, releasedNames, type ServiceDefinition } from './definition.js';

export interface Release {
  username: string;
  attributes: Attributes;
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
export function releaseFor(service: ServiceDefinition, account: Account): Release | undefined {
  const { usernameAttribute } = service;
  const username =
    usernameAttribute === undefined ? account.username : valuesOf(account, usernameAttribute)[0];
  if (!username || /^\s|\s$|[\p{Cc}\p{Cs}\u2028\u2029\uFFFE\uFFFF]/u.test(username)) return undefined;
  return { username, attributes: releasedAttributes(service, account) };
}

/** Differs exactly when the service would learn something new. The order of attribute names is no news. */
export function digestOf({ username, attributes }: Release): string {
  const entries = Object.entries(attributes).sort(([a], [b]) => (a < b ? -1 : 1));
  return hashOf(JSON.stringify([username, entries])).slice(0, 22);
}
