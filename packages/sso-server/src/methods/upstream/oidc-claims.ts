// What an ID token must say beyond what the library checks, and which claims are believed.
import type { IDToken } from 'openid-client';
import { SECOND } from '../../system/clock.js';
import { type OidcRealm, tenantOf } from '../../system/settings/upstream-settings.js';
import {
  type Identity,
  type ProviderClaims,
  ProviderError,
  type TripQuestion,
  valuesOfClaim,
} from './provider.js';

/** How far the provider's clock may be behind. Someone who signed in there this recently counts as having just done so. */
const CLOCK_TOLERANCE = 5 * SECOND;

export function identityOf(
  realm: OidcRealm,
  { askedAt, maxAge }: TripQuestion,
  token: IDToken,
  now: number,
): Omit<Identity, 'claims' | 'name'> {
  const authenticatedAt = token.auth_time === undefined ? undefined : Math.min(token.auth_time * SECOND, now);
  // The request went through the browser, which can drop `prompt` and `max_age`. Only the token shows that they were met.
  if (maxAge !== undefined && (authenticatedAt ?? 0) < askedAt - maxAge - CLOCK_TOLERANCE) {
    throw new ProviderError('stale', `auth_time is ${authenticatedAt === undefined ? 'missing' : 'too old'}`);
  }
  return {
    issuer: token.iss,
    subject: subjectOf(realm, token),
    authenticatedAt,
    isFresh: maxAge !== undefined && (authenticatedAt ?? 0) >= askedAt - CLOCK_TOLERANCE,
    logoutNames: { subject: token.sub, handle: valuesOfClaim(token, 'sid')[0] },
  };
}

/** Entra's `sub` differs for each app registration, so there the tenant and the object id name a person. */
function subjectOf(realm: OidcRealm, token: IDToken): string {
  const demand = (claim: string, expected: string | undefined): void => {
    const [value = 'missing'] = valuesOfClaim(token, claim);
    if (expected === undefined || token[claim]?.toString().toLowerCase() === expected.toLowerCase()) return;
    throw new ProviderError('foreign', `the claim ${claim} is ${value}, not ${expected}`);
  };
  const tenant = tenantOf(realm);
  demand('hd', realm.hostedDomain);
  demand('tid', tenant);
  if (tenant === undefined) return token.sub;
  const [object] = valuesOfClaim(token, 'oid');
  if (object === undefined)
    throw new ProviderError('wrong', 'the claim oid is missing; ask for the scope "profile"');
  return `${tenant}/${object}`;
}

export function claimsWanted(realm: OidcRealm): string[] {
  const groups = Object.keys(realm.groupRoles).length > 0 ? [realm.groupsClaim] : [];
  return [realm.usernameClaim ?? 'preferred_username', ...Object.values(realm.attributes), ...groups];
}

/** An address that the provider has not verified is left out. One that names a user must be known to be verified. */
export function verifiedClaims(
  realm: OidcRealm,
  token: ProviderClaims,
  userInfo: ProviderClaims,
): ProviderClaims {
  const { email, ...others } = { ...userInfo, ...token };
  const said = [token, userInfo].flatMap((claims) =>
    claims.email === email ? valuesOfClaim(claims, 'email_verified') : [],
  );
  const isBelieved = !said.includes('false') && (realm.usernameClaim !== 'email' || said.includes('true'));
  return isBelieved ? { ...others, email } : others;
}
