// Turns a provider's claims into a user name, attributes and roles, as the realm's settings say.
import { sortedSet } from '../../directory/realms/realm.js';
import type { LinkEntry } from '../../directory/records/links.js';
import { printable, username } from '../../directory/records/names.js';
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';
import { type Identity, ProviderError, valuesOfClaim } from './provider.js';

function claimedNames({ usernameClaim }: UpstreamRealm, { name, claims }: Identity): string[] {
  return usernameClaim === undefined ? [name ?? []].flat() : valuesOfClaim(claims, usernameClaim);
}

export function usernameOf(realm: UpstreamRealm, identity: Identity): string {
  const [claimed, ...others] = claimedNames(realm, identity);
  if (claimed === undefined || others.length > 0) {
    throw new ProviderError(
      'no-name',
      `it sent no single, verified ${realm.usernameClaim ?? 'preferred_username'}`,
    );
  }
  const ending = realm.usernameDomain === undefined ? '' : `@${realm.usernameDomain.toLowerCase()}`;
  const name = claimed.slice(0, Math.max(claimed.length - ending.length, 0));
  if (claimed.slice(name.length).toLowerCase() !== ending)
    throw new ProviderError('foreign', `"${claimed}" does not end in ${ending}`);
  // Names are folded here. A provider that tells "ａlice" or "alice " from "alice" must not hand over her user.
  if (username.safeParse(name).data !== name || claimed !== claimed.normalize('NFKC')) {
    throw new ProviderError('no-name', `"${claimed}" cannot be a user name`);
  }
  return name;
}

export function linkOf(realm: UpstreamRealm, identity: Identity): LinkEntry {
  const { issuer, subject, claims } = identity;
  const label = printable.safeParse(
    claimedNames(realm, identity)[0] ?? valuesOfClaim(claims, 'email')[0],
  ).data;
  return { realm: realm.name, issuer, subject, label };
}

export function profileOf(realm: UpstreamRealm, { claims }: Identity): NonNullable<LinkEntry['profile']> {
  const groups = new Set(valuesOfClaim(claims, realm.groupsClaim));
  const mapped = Object.entries(realm.groupRoles);
  // Past 200 groups Entra leaves the claim out. A role may keep someone out or ask for a factor, so none is not a safe guess.
  const { _claim_names: elsewhere, hasgroups } = claims;
  const isLeftOut = hasgroups === true || (elsewhere instanceof Object && realm.groupsClaim in elsewhere);
  if (mapped.length > 0 && groups.size === 0 && isLeftOut) {
    throw new ProviderError(
      'groups',
      'it left the groups out; have it send only those that are assigned to this app',
    );
  }
  const attributes = Object.entries(realm.attributes)
    .map(([name, claim]) => [name, valuesOfClaim(claims, claim)] as const)
    .filter(([, values]) => values.length > 0);
  return {
    roles: sortedSet(mapped.flatMap(([group, roles]) => (groups.has(group) ? roles : []))),
    attributes: Object.fromEntries(attributes),
  };
}

export function showsSecondFactor({ secondFactorClaims }: UpstreamRealm, { claims }: Identity): boolean {
  return Object.entries(secondFactorClaims).some(([claim, accepted]) =>
    valuesOfClaim(claims, claim).some((value) => accepted.includes(value)),
  );
}
