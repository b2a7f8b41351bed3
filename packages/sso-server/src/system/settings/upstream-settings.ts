// Realms of the types `oidc` and `cas`: other providers, at which people sign in.
import { z } from 'zod';
import { realmName } from './realm-name.js';
import { secret } from './secret.js';
import { duration, text } from './values.js';

const providerUrl = text.refine(
  (value) => /^https?:\/\/[^?#@]+$/i.test(value) && URL.canParse(value),
  'write an https:// URL with no query',
);

const oneOrMore = z.union([text, z.array(text).min(1)]).transform((value): string[] => [value].flat());

const anyProvider = {
  name: realmName.describe(
    'Part of the callback URL. Users and links are tied to it, so do not change it later.',
  ),
  title: text.optional().describe('Shown on its button. Default: the name.'),
  goStraight: z.boolean().default(false).describe('Sends people there without showing the login page.'),
  usersOf: text.optional().describe('The realm whose users this provider is trusted to name.'),
  createUsers: z.boolean().default(false).describe('Creates a user for anyone new who signs in there.'),
  allowLinks: z
    .boolean()
    .default(true)
    .describe('Lets people link an account there to their own, on /account.'),
  usernameClaim: text.optional().describe('The claim or attribute that holds the user name.'),
  usernameDomain: text
    .optional()
    .describe('Accepts only names that end in "@" and this domain, and cuts that off.'),
  groupsClaim: text.default('groups').describe('The claim or attribute that lists the groups.'),
  groupRoles: z
    .record(text, oneOrMore)
    .default({})
    .describe('Maps a group to roles. Other groups give none.'),
  secondFactorClaims: z
    .record(text, oneOrMore)
    .default({})
    .describe('Maps a claim to the values which show that the provider checked a second factor.'),
  administers: z
    .boolean()
    .default(false)
    .describe('Lets it give rights in Hallpass, and sign in administrators.'),
  onwardLogout: z.boolean().default(false).describe('Signing out here goes on to sign out there.'),
  cacheFor: duration.prefault('5m').describe('How long the stored roles and attributes are kept in memory.'),
};

const ENTRA =
  /^https:\/\/(?:login\.(?:partner\.)?microsoftonline\.(?:com|us|cn)|sts\.windows\.net)\/([^/]+)/i;
const GOOGLE = /^https:\/\/accounts\.google\.com\/?$/i;
const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export const oidcRealm = z
  .strictObject({
    type: z.literal('oidc').describe('An OpenID Connect provider, such as Entra ID, Google or Keycloak.'),
    ...anyProvider,
    issuer: providerUrl.describe('The `issuer` of its discovery document.'),
    clientId: text.describe("Hallpass's client id there."),
    clientSecret: secret.describe('The client secret, or `{ env: NAME }`.'),
    clientAuthentication: z
      .enum(['basic', 'post'])
      .optional()
      .describe('How the secret is sent. Default: `basic`, if the provider lists it.'),
    scopes: z.array(text).default(['profile', 'email']).describe('Asked for besides `openid`.'),
    attributes: z
      .record(text, text)
      .default({ mail: 'email', displayName: 'name' })
      .describe("A map from an attribute's name here to the claim that holds it."),
    tenant: text
      .optional()
      .describe("The `tid` claim that tokens must have. Default: the one in Entra's issuer."),
    hostedDomain: text.optional().describe("The `hd` claim that Google's tokens must have."),
  })
  .superRefine(({ issuer, usersOf, usernameClaim, hostedDomain }, context) => {
    const report = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    const tenant = ENTRA.exec(issuer)?.[1];
    if (tenant !== undefined && !GUID.test(tenant))
      report('issuer', `write your tenant's id in place of "${tenant}", so that no other tenant can sign in`);
    if (usersOf === undefined) return;
    if (usernameClaim === undefined)
      report('usernameClaim', 'with "usersOf", name the claim to trust; people must not be able to edit it');
    if (GOOGLE.test(issuer) && hostedDomain === undefined)
      report('hostedDomain', 'with "usersOf", give your domain, or any Google account could name a user');
  });

export const casRealm = z.strictObject({
  type: z.literal('cas').describe('Another CAS server.'),
  ...anyProvider,
  url: providerUrl
    .transform((value): string => value.replace(/\/+$/, ''))
    .describe('Its base URL, under which /login lies.'),
  version: z.literal([2, 3]).default(3).describe('2 for a server that lacks /p3/serviceValidate.'),
  attributes: z
    .record(text, text)
    .default({ mail: 'mail', cn: 'cn', displayName: 'displayName' })
    .describe("A map from an attribute's name here to its name there."),
});

export type OidcRealm = z.output<typeof oidcRealm>;
export type CasRealm = z.output<typeof casRealm>;
export type UpstreamRealm = OidcRealm | CasRealm;

type AnyRealm = { type: string; name?: string };

function isUpstream(realm: AnyRealm): realm is UpstreamRealm {
  return realm.type === 'oidc' || realm.type === 'cas';
}

export function upstreamRealms({ realms }: { realms: readonly AnyRealm[] }): UpstreamRealm[] {
  return realms.filter(isUpstream);
}

export function upstreamRealm(
  settings: { realms: readonly AnyRealm[] },
  name: string | undefined,
): UpstreamRealm | undefined {
  return upstreamRealms(settings).find((realm) => realm.name === name);
}

export function tenantOf({ tenant, issuer }: OidcRealm): string | undefined {
  return (tenant ?? ENTRA.exec(issuer)?.[1])?.toLowerCase();
}

/** The rules between an upstream realm and the rest of the list. */
export function checkAmongRealms(realms: readonly AnyRealm[], context: z.RefinementCtx): void {
  const searchable = [
    ...new Set(['database', ...realms.flatMap((each) => (isUpstream(each) ? [] : (each.name ?? [])))]),
  ];
  const straight = upstreamRealms({ realms }).find(({ goStraight }) => goStraight);
  realms.forEach((each, index) => {
    if (!isUpstream(each)) return;
    const report = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [index, key], message });
    if (each.usersOf !== undefined && !searchable.includes(each.usersOf))
      report('usersOf', `name a realm that has its own list of users: ${searchable.join(', ')}`);
    if (each.goStraight && each !== straight)
      report('goStraight', `people go straight to "${straight?.name}" already; choose one of the two`);
  });
}
