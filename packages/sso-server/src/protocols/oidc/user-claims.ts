// What a service releases, as claims. The ID token and UserInfo hold the same ones, whatever the scope.
import { DATABASE_REALM } from '../../directory/accounts/account.js';
import { releasedNames } from '../../directory/services/definition.js';
import type { Service } from '../../directory/services/registry.js';
import type { Entry } from '../../sessions/visits/entry.js';
import type { Settings } from '../../system/settings/settings.js';

export type Claims = Record<string, unknown>;

/** For attributes that the service does not rename. */
const USUAL_NAMES = new Map([
  ['mail', 'email'],
  ['displayName', 'name'],
  ['roles', 'groups'],
]);

/** Core §5.1 makes each of these one string. */
const SINGLE = new Set([
  ...'name given_name family_name middle_name nickname preferred_username profile picture website'.split(' '),
  ...'email gender birthdate zoneinfo locale phone_number'.split(' '),
]);

export function subjectOf({ target, account, release }: Entry): string {
  return target.service.oidc?.subject === 'username' ? release.username : account.id;
}

export function userClaims({ settings }: { settings: Settings }, entry: Entry): Claims {
  const { service } = entry.target;
  const { release = [], rename = {} } = service;
  const claimOf = (name: string): string =>
    (Object.hasOwn(rename, name) ? undefined : USUAL_NAMES.get(name)) ?? name;
  const lists = ['roles', 'permissions']
    .filter((name) => release.includes(name))
    .flatMap((name) => releasedNames(service, name).map(claimOf));

  const values = new Map<string, readonly string[]>();
  const attributes = Object.entries(entry.release.attributes);
  for (const [name, list] of attributes)
    if (claimOf(name) === name && !lists.includes(name)) values.set(name, list);
  // These come last, so that a user's own attribute called `groups` never passes for their roles.
  for (const [name, list] of attributes) if (claimOf(name) !== name) values.set(claimOf(name), list);
  for (const name of lists) values.set(name, values.get(name) ?? renamedList(service, entry, name));
  if (!isNamed(service, 'preferred_username') || !values.has('preferred_username')) {
    values.set('preferred_username', [entry.release.username]);
  }

  const claims: Claims = {};
  for (const [name, list] of values) claims[name] = lists.includes(name) ? list : claimValue(name, list);
  if (values.has('email')) claims.email_verified = isVouchedFor(settings, entry, claims.email);
  return claims;
}

/** Empty for a user with none: some apps fail if the claim is missing. */
function renamedList(service: Service, { release }: Entry, claim: string): readonly string[] {
  const isUsualName = claim === 'groups' && releasedNames(service, 'roles').includes('roles');
  return (
    (isUsualName || !Object.hasOwn(release.attributes, claim) ? undefined : release.attributes[claim]) ?? []
  );
}

/** Whether the operator wrote this name, as opposed to `*` bringing it in. */
function isNamed(service: Service, claim: string): boolean {
  return [...(service.release ?? []), ...Object.values(service.rename ?? {}).flat()].includes(claim);
}

function claimValue(name: string, list: readonly string[]): unknown {
  if (name === 'groups' || name === 'memberOf') return list;
  if (name === 'address') return { formatted: list.join('\n') };
  if (name === 'phone_number_verified') return list[0] === 'true';
  return SINGLE.has(name) || list.length === 1 ? list[0] : list;
}

/**
 * An address reaches `mail` from an operator, from the organisation's own directory, or by a mailed link. Of one from
 * another sign-in provider, Hallpass knows nothing, so there the operator must say.
 */
function isVouchedFor(settings: Settings, { target, account }: Entry, email: unknown): boolean {
  const stated = target.service.oidc?.emailVerified;
  if (stated !== undefined) return stated;
  const type: string | undefined = settings.realms.find(
    (realm) => 'name' in realm && realm.name === account.realm,
  )?.type;
  const isOwnDirectory = account.realm === DATABASE_REALM || (type !== 'oidc' && type !== 'cas');
  return isOwnDirectory && (account.attributes.mail ?? []).some((address) => address === email);
}
