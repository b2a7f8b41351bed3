// The document from which an app learns all the rest (Discovery §3, RFC 8414).
import type Router from '@koa/router';
import type { Site } from '../../http/site.js';
import { ACR_VALUES } from './assurance-claims.js';
import { programRoute } from './oauth-error.js';
import { type EndpointName, formerIssuerPath, issuerOf, PATHS } from './paths.js';

export const SCOPES = ['openid', 'profile', 'email', 'address', 'phone', 'groups', 'offline_access'];
export const RESPONSE_MODES = ['query', 'fragment', 'form_post'] as const;

const WITH_SECRET = ['client_secret_basic', 'client_secret_post'];

function metadataOf(site: Pick<Site, 'settings'>): object {
  const at = (name: EndpointName): string => site.settings.url + PATHS[name][0];
  return {
    issuer: issuerOf(site),
    authorization_endpoint: at('authorization'),
    token_endpoint: at('token'),
    userinfo_endpoint: at('userinfo'),
    jwks_uri: at('keys'),
    introspection_endpoint: at('introspection'),
    revocation_endpoint: at('revocation'),
    end_session_endpoint: at('logout'),
    scopes_supported: SCOPES,
    response_types_supported: ['code'],
    response_modes_supported: RESPONSE_MODES,
    grant_types_supported: ['authorization_code', 'refresh_token'],
    subject_types_supported: ['public'],
    id_token_signing_alg_values_supported: ['RS256', 'ES256'],
    token_endpoint_auth_methods_supported: [...WITH_SECRET, 'none'],
    revocation_endpoint_auth_methods_supported: [...WITH_SECRET, 'none'],
    introspection_endpoint_auth_methods_supported: WITH_SECRET,
    code_challenge_methods_supported: ['S256'],
    prompt_values_supported: ['none', 'login', 'consent', 'select_account'],
    acr_values_supported: ACR_VALUES,
    claims_supported:
      'iss sub aud exp iat auth_time nonce acr amr sid preferred_username name email email_verified groups'.split(
        ' ',
      ),
    claims_parameter_supported: false,
    request_parameter_supported: false,
    request_uri_parameter_supported: false,
    authorization_response_iss_parameter_supported: true,
    backchannel_logout_supported: true,
    backchannel_logout_session_supported: true,
  };
}

function serve(router: Router, site: Site, paths: string[]): void {
  const body = metadataOf(site);
  programRoute(router, site, { paths, methods: ['GET'], answer: async () => ({ ok: true, body }) });
}

export function discoveryRoutes(router: Router, site: Site): void {
  const inserted = `/.well-known/oauth-authorization-server${formerIssuerPath(site) ?? ''}`;
  serve(router, site, ['/.well-known/openid-configuration', inserted]);
}

export function formerDiscoveryRoutes(router: Router, site: Site): void {
  const path = formerIssuerPath(site);
  if (path !== undefined)
    serve(router, site, [`${path}/.well-known/openid-configuration`, `${path}/.well-known`]);
}
