// The issuer, and the paths of the endpoints under the server's URL.
import type { Site } from '../../http/site.js';
import type { Settings } from '../../system/settings/settings.js';

/** Hallpass's own path, which discovery names; then Apereo's, for apps that were given each address by hand. */
export const PATHS = {
  authorization: ['/oidc/authorize', '/oidc/oidcAuthorize', '/oauth2.0/authorize'],
  token: [
    '/oidc/token',
    '/oidc/accessToken',
    '/oidc/oidcAccessToken',
    '/oauth2.0/accessToken',
    '/oauth2.0/token',
  ],
  userinfo: ['/oidc/userinfo', '/oidc/profile', '/oidc/oidcProfile'],
  keys: ['/oidc/jwks'],
  introspection: ['/oidc/introspect', '/oauth2.0/introspect'],
  revocation: ['/oidc/revoke', '/oauth2.0/revoke'],
  logout: ['/oidc/logout', '/oidc/oidcLogout'],
} as const;

export type EndpointName = keyof typeof PATHS;

const KEYCLOAK_PATHS: Record<EndpointName, string> = {
  authorization: 'auth',
  token: 'token',
  userinfo: 'userinfo',
  keys: 'certs',
  introspection: 'token/introspect',
  revocation: 'revoke',
  logout: 'logout',
};

export function issuerOf({ settings }: { settings: Settings }): string {
  return settings.oidc.issuer ?? settings.url;
}

/** The path, under the server's own, of an issuer that was taken over from Apereo or Keycloak. */
export function formerIssuerPath(site: Pick<Site, 'basePath' | 'settings'>): string | undefined {
  const { pathname } = new URL(issuerOf(site));
  const path = pathname.startsWith(site.basePath) ? pathname.slice(site.basePath.length) : '';
  return /^(\/oidc|(\/auth)?\/realms\/[\w.~-]+)$/.test(path) ? path : undefined;
}

export function pathsOf(site: Pick<Site, 'basePath' | 'settings'>, name: EndpointName): string[] {
  const former = formerIssuerPath(site);
  const keycloak = former?.includes('/realms/')
    ? [`${former}/protocol/openid-connect/${KEYCLOAK_PATHS[name]}`]
    : [];
  return [...PATHS[name], ...keycloak];
}
