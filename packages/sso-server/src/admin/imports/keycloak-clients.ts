// Translates the OpenID Connect clients in a Keycloak realm export. One with a rule that cannot be kept is refused.
import { z } from 'zod';
import { type ServiceDefinition, serviceDefinition } from '../../directory/services/definition.js';
import type { OidcClient } from '../../directory/services/oidc-client.js';
import type { Findings } from './apereo/findings.js';
import { type PlannedService, serviceNameOf, takeFreeName } from './apereo/plan-import.js';
import { parseSection } from './apereo/sections.js';
import { keptSecret, usableUris } from './client-uris.js';
import { isBuiltInClient } from './formats/keycloak/realm-export.js';
import { flowRules, keycloakFlow } from './keycloak-flows.js';

const client = z.object({
  clientId: z.string(),
  name: z.string().optional(),
  enabled: z.boolean().default(true),
  protocol: z.string().default('openid-connect'),
  publicClient: z.boolean().default(false),
  bearerOnly: z.boolean().default(false),
  standardFlowEnabled: z.boolean().default(true),
  implicitFlowEnabled: z.boolean().optional(),
  directAccessGrantsEnabled: z.boolean().optional(),
  serviceAccountsEnabled: z.boolean().optional(),
  consentRequired: z.boolean().optional(),
  frontchannelLogout: z.boolean().optional(),
  authorizationServicesEnabled: z.boolean().optional(),
  clientAuthenticatorType: z.string().default('client-secret'),
  secret: z.string().optional(),
  rootUrl: z.string().default(''),
  redirectUris: z.array(z.string()).default([]),
  attributes: z.record(z.string(), z.string()).default({}),
  authenticationFlowBindingOverrides: z.object({ browser: z.string().optional() }).default({}),
  defaultClientScopes: z.array(z.string()).default(['profile', 'email']),
  protocolMappers: z
    .array(z.object({ name: z.string().default(''), protocolMapper: z.string() }))
    .default([]),
});

export const keycloakRealm = z.object({
  realm: z.string(),
  enabled: z.boolean().default(true),
  clients: z.array(client),
  browserFlow: z.string().default('browser'),
  authenticationFlows: z.array(keycloakFlow).default([]),
  clientPolicies: z
    .object({ policies: z.array(z.object({ enabled: z.boolean().optional() })).default([]) })
    .optional(),
});

type KeycloakClient = z.output<typeof client>;
type ExportedRealm = z.output<typeof keycloakRealm>;

/** Attributes that ask for protection which Hallpass does not give. */
const UNKEPT =
  /^(default\.acr\.values|minimum\.acr\.value|require\.pushed\.|request\.object\.required|dpop\.bound\.|tls\.client\.certificate\.bound\.|.*\.encrypted\.response\.alg|user\.info\.response\.signature\.alg)/;
const TIME_LIMIT = /\.(lifespan|idle\.timeout)$/;
const LEFT_OUT = [
  'implicitFlowEnabled',
  'directAccessGrantsEnabled',
  'serviceAccountsEnabled',
  'consentRequired',
  'frontchannelLogout',
] as const;

export function planKeycloakClients(realm: ExportedRealm): PlannedService[] {
  const taken = new Set<string>();
  return realm.clients
    .filter(({ clientId }) => !isBuiltInClient(clientId))
    .map((one) => {
      const name = takeFreeName(serviceNameOf(one.clientId, realm.realm), taken);
      return { file: one.clientId, name, ...translateClient(realm, one) };
    });
}

function translateClient(
  realm: ExportedRealm,
  one: KeycloakClient,
): Pick<PlannedService, 'definition' | keyof Findings> {
  const findings: Findings = { refusals: [], warnings: [] };
  if (one.protocol !== 'openid-connect')
    return {
      ...findings,
      definition: undefined,
      refusals: [`it speaks ${one.protocol}. Register it by hand`],
    };
  checkClient(realm, one, findings);
  const title = one.name?.startsWith('${') ? undefined : one.name?.trim().slice(0, 200);
  const definition: ServiceDefinition = {
    ...(title && { title }),
    ...(!(one.enabled && realm.enabled) && { disabled: true }),
    ...flowRules(
      realm.authenticationFlows,
      one.authenticationFlowBindingOverrides.browser || realm.browserFlow,
      findings,
    ),
    ...claimRules(one, findings),
    oidc: clientOf(one, findings),
  };
  parseSection(serviceDefinition, 'the translated service', definition, findings.refusals);
  if (findings.refusals.length === 0) return { ...findings, definition };
  // What an earlier import stored under this name must not stay open.
  const description =
    "Keycloak's rules could not be imported. Write them here before you enable this service.";
  return {
    ...findings,
    warnings: [],
    definition: { description, disabled: true, oidc: { redirectUris: [] } },
  };
}

function checkClient(realm: ExportedRealm, one: KeycloakClient, { refusals, warnings }: Findings): void {
  for (const [key, value] of Object.entries(one.attributes)) {
    const isOtherAlgorithm = key === 'id.token.signed.response.alg' && !/^([RE]S256|)$/.test(value);
    if (isOtherAlgorithm || (UNKEPT.test(key) && !/^(false|not required|unsigned|)$/.test(value)))
      refusals.push(`${key}: Hallpass has nothing like it`);
  }
  if (realm.clientPolicies?.policies.some(({ enabled }) => enabled))
    refusals.push('the realm has client policies, which Hallpass cannot keep');
  if (one.authorizationServicesEnabled)
    refusals.push('authorizationServicesEnabled: Hallpass has nothing like it');
  if (!one.standardFlowEnabled && !one.bearerOnly)
    refusals.push('standardFlowEnabled is off, and Hallpass offers only the code flow');
  if (!one.publicClient && one.clientAuthenticatorType !== 'client-secret')
    refusals.push(`clientAuthenticatorType: Hallpass has nothing like ${one.clientAuthenticatorType}`);
  if (one.protocolMappers.some(({ protocolMapper }) => protocolMapper.includes('pairwise')))
    refusals.push('protocolMappers: Hallpass has no pairwise subjects');
  const limits = Object.keys(one.attributes).filter(
    (key) => TIME_LIMIT.test(key) && Number(one.attributes[key]) > 0,
  );
  const leftOut = [...LEFT_OUT.filter((key) => one[key]), ...limits];
  if (leftOut.length > 0) warnings.push(`left out: ${leftOut.join(', ')}`);
}

function clientOf(one: KeycloakClient, findings: Findings): OidcClient {
  const { attributes, rootUrl, secret } = one;
  const whole = (uri: string): string => (uri.startsWith('/') ? rootUrl.replace(/\/$/, '') + uri : uri);
  const redirectUris = one.bearerOnly
    ? []
    : usableUris('redirectUris', one.redirectUris.map(whole), findings);
  if (redirectUris.length === 0 && !one.bearerOnly) {
    findings.refusals.push(
      'redirectUris: each is matched exactly. Write the whole https:// URI in the file, with no "*"',
    );
  }
  const afterLogout = (attributes['post.logout.redirect.uris'] || '+')
    .split('##')
    .flatMap((uri) => (uri === '+' ? redirectUris : uri === '-' ? [] : whole(uri)));
  const backchannel = attributes['backchannel.logout.url'];
  return {
    clientId: one.clientId,
    ...(one.publicClient
      ? { public: true }
      : keptSecret('secret', /^\*+$|^\$\{/.test(secret ?? '') ? undefined : secret, findings)),
    ...(attributes['pkce.code.challenge.method'] && { requirePkce: true }),
    redirectUris,
    postLogoutRedirectUris: usableUris('post.logout.redirect.uris', afterLogout, findings),
    ...(backchannel && { backchannelLogoutUri: whole(backchannel), subjectInLogout: true }),
    ...(attributes['id.token.signed.response.alg'] === 'ES256' && { signingAlgorithm: 'ES256' }),
    accessTokens: 'jwt',
    refreshTokens: attributes['use.refresh.tokens'] === 'false' ? 'never' : 'always',
  };
}

function claimRules(
  { defaultClientScopes: scopes, protocolMappers }: KeycloakClient,
  findings: Findings,
): ServiceDefinition {
  if (protocolMappers.length > 0) {
    const names = protocolMappers.map(({ name }) => name).join(', ');
    findings.warnings.push(`protocolMappers are left out: ${names}. Add what the app needs to "release"`);
  }
  const mail = scopes.includes('email') ? ['mail'] : [];
  if (!scopes.includes('profile')) return { release: mail };
  return {
    release: [...mail, 'displayName', 'givenName', 'sn'],
    rename: { givenName: 'given_name', sn: 'family_name' },
  };
}
