// The part of an Apereo service that makes it an OAuth or OpenID Connect client.
import type { z } from 'zod';
import type { ServiceDefinition } from '../../../directory/services/definition.js';
import type { OidcClient } from '../../../directory/services/oidc-client.js';
import { keptSecret, usableUris } from '../client-uris.js';
import type { Findings } from './findings.js';
import { literalUrls } from './literal-urls.js';
import type { Fields } from './registry-files.js';
import { releaseRules } from './release-rules.js';
import { classOf, flag, isBlank, parseSection, text, texts, words } from './sections.js';

const READ =
  words(`clientId clientSecret supportedGrantTypes supportedResponseTypes generateRefreshToken jwtAccessToken
  scopes audience bypassApprovalPrompt tokenEndpointAuthenticationMethod subjectType idTokenSigningAlg`);

const LISTS = words('supportedGrantTypes supportedResponseTypes scopes audience');

/** These have no say in who gets in. */
const LEFT_OUT =
  words(`renewRefreshToken jsonFormat signIdToken applicationType clientIdIssuedAt dynamicallyRegistered
  dynamicRegistrationDateTime codeExpirationPolicy accessTokenExpirationPolicy refreshTokenExpirationPolicy
  deviceTokenExpirationPolicy idTokenExpirationPolicy jwksCacheDuration jwksCacheTimeUnit jwksKeyId responseMode
  userProfileViewType jwtAccessTokenSigningAlg jwtRefreshToken includeIdTokenClaims`);

/** The app would be sent less protection than it expects, or a secret would outlive its end. */
const UNKEPT = words(`encryptIdToken idTokenEncryptionAlg idTokenEncryptionEncoding userInfoSigningAlg
  userInfoEncryptedResponseAlg userInfoEncryptedResponseEncoding jwks sectorIdentifierUri idTokenIssuer
  clientSecretExpiration tokenExchangePolicy`);

/** For each scope, its claims, and the attributes that usually hold them. */
const SCOPE_CLAIMS: Record<string, Record<string, string[]>> = {
  profile: { name: ['displayName'], given_name: ['givenName'], family_name: ['sn'] },
  email: { email: ['mail'] },
  phone: { phone_number: ['telephoneNumber'] },
  address: { address: [] },
};

const listAt = (fields: Fields, key: string): string[] => texts.safeParse(fields[key]).data ?? [];
const textAt = (fields: Fields, key: string): string => text.safeParse(fields[key]).data ?? '';
const isOn = (fields: Fields, key: string): boolean => flag.safeParse(fields[key]).data === true;

export function isOauthService(fields: Fields): boolean {
  return /^(OAuth|Oidc)RegisteredService$/.test(classOf(fields));
}

/** The keys that any kind of service may have. */
export function withoutClientKeys(fields: Fields): Fields {
  const own = [...READ, ...LEFT_OUT, ...UNKEPT];
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !own.includes(key)));
}

export function oidcRules(fields: Fields, findings: Findings): ServiceDefinition {
  checkClientKeys(fields, findings);
  const secret = textAt(fields, 'clientSecret');
  const isHidden = /^\{cas-cipher\}|\$\{/.test(secret);
  const audiences = listAt(fields, 'audience');
  const grants = listAt(fields, 'supportedGrantTypes').map((type) => type.toLowerCase());
  const mayRefresh =
    isOn(fields, 'generateRefreshToken') && (grants.length === 0 || grants.includes('refresh_token'));
  const oidc: OidcClient = {
    clientId: textAt(fields, 'clientId'),
    ...(secret === ''
      ? { public: true }
      : keptSecret('clientSecret', isHidden ? undefined : secret, findings)),
    redirectUris: redirectUris(fields, findings),
    ...logoutUris(fields, findings),
    subject: 'username',
    refreshTokens: mayRefresh ? 'always' : 'never',
    ...(textAt(fields, 'idTokenSigningAlg') === 'ES256' && { signingAlgorithm: 'ES256' }),
    ...(isOn(fields, 'jwtAccessToken') && { accessTokens: 'jwt' }),
    ...(audiences.length > 0 && { audiences }),
  };
  return { ...claimRules(fields, findings), oidc };
}

function checkClientKeys(fields: Fields, { refusals, warnings }: Findings): void {
  const given = (keys: string[]): string[] => keys.filter((key) => !isBlank(fields[key]));
  refusals.push(...given(UNKEPT).map((key) => `${key}: Hallpass has nothing like it`));
  // One that cannot be read would count as absent, which for a secret makes the client public.
  for (const key of given(READ)) {
    const shape: z.ZodType = LISTS.includes(key) ? texts : text;
    parseSection(shape, key, fields[key] ?? '', refusals);
  }
  if (given(LEFT_OUT).length > 0) warnings.push(`left out: ${given(LEFT_OUT).join(', ')}`);
  if (!isOn(fields, 'bypassApprovalPrompt')) warnings.push('Hallpass does not ask people to approve the app');
  for (const [key, kept] of [
    ['tokenEndpointAuthenticationMethod', /^(client_secret_(basic|post)|none|)$/],
    ['subjectType', /^(public|)$/i],
    ['idTokenSigningAlg', /^([RE]S256|)$/],
  ] as const) {
    if (!kept.test(textAt(fields, key)))
      refusals.push(`${key}: Hallpass has nothing like ${textAt(fields, key)}`);
  }
  for (const [key, needed] of [
    ['supportedGrantTypes', 'authorization_code'],
    ['supportedResponseTypes', 'code'],
  ] as const) {
    const listed = listAt(fields, key).map((type) => type.toLowerCase());
    const others = listed.filter((type) => type !== needed && type !== 'refresh_token');
    if (listed.length > 0 && !listed.includes(needed))
      refusals.push(`${key}: Hallpass offers only the code flow`);
    else if (others.length > 0) warnings.push(`${key}: Hallpass does not offer ${others.join(', ')}`);
  }
}

function redirectUris(fields: Fields, findings: Findings): string[] {
  const serviceId = textAt(fields, 'serviceId').trim();
  const isLiteral = classOf(fields.matchingStrategy).startsWith('Literal');
  const { urls = [], isOpen = false } =
    (isLiteral ? { urls: [serviceId], isOpen: false } : literalUrls(serviceId)) ?? {};
  // Of "https://app.example.org/.*" the part that is spelled out is no callback.
  const uris = usableUris(
    'serviceId',
    urls.filter((url) => !isOpen || /\/\/[^/]+\/.*[^/]$/.test(url)),
    findings,
  );
  if (uris.length === 0) {
    findings.refusals.push(
      'serviceId: a redirect URI is matched exactly. Write the whole https:// URI here, or several as (A|B)',
    );
  } else if (isOpen) {
    findings.warnings.push(
      `serviceId: a redirect URI is matched exactly, so the app must use ${uris.join(' or ')}`,
    );
  }
  return uris;
}

/** Apereo uses `logoutUrl` both for its messages and for where a person may be sent after a logout. */
function logoutUris(fields: Fields, findings: Findings): Partial<OidcClient> {
  const listed = textAt(fields, 'logoutUrl')
    .split(',')
    .flatMap((url) => url.trim() || []);
  const postLogoutRedirectUris = usableUris('logoutUrl', listed, findings);
  const [first] = postLogoutRedirectUris;
  if (first === undefined) return {};
  const type = (textAt(fields, 'logoutType') || 'BACK_CHANNEL').toUpperCase();
  const takesTokens = type === 'BACK_CHANNEL' && classOf(fields).startsWith('Oidc');
  if (!takesTokens && type !== 'NONE')
    findings.warnings.push('the app is not told of a logout, but its tokens stop');
  return {
    postLogoutRedirectUris,
    ...(takesTokens && { backchannelLogoutUri: first, subjectInLogout: true }),
  };
}

function claimRules(fields: Fields, findings: Findings): ServiceDefinition {
  const { release = [], rename = {}, ...username } = releaseRules(fields, findings);
  const scopes = listAt(fields, 'scopes').filter((scope) => scope !== 'openid' && scope !== 'offline_access');
  if (scopes.length === 0 || !classOf(fields).startsWith('Oidc')) {
    // Apereo sent these under their own names, which Hallpass does only when told to.
    const kept = ['mail', 'displayName', 'roles'].filter(
      (name) => release.includes(name) || (name !== 'roles' && release.includes('*')),
    );
    return {
      ...username,
      release,
      rename: { ...Object.fromEntries(kept.map((name) => [name, name])), ...rename },
    };
  }
  const claims = scopes.flatMap((scope) =>
    Object.hasOwn(SCOPE_CLAIMS, scope) ? Object.entries(SCOPE_CLAIMS[scope] ?? {}) : [],
  );
  const renamed = claims.flatMap(([claim, sources]) =>
    sources.map((source): [string, string] => [source, claim]),
  );
  const released = [...claims.map(([claim]) => claim), ...renamed.map(([source]) => source)];
  findings.warnings.push(
    `scopes: their claims are set in Apereo's properties, not in this file. Hallpass releases ${released.join(', ') || 'none'}`,
  );
  return { ...username, release: released, rename: Object.fromEntries(renamed) };
}
