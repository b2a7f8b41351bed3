// OpenID Connect, and OAuth 2 with the code flow. All of it is loaded at its first use.
import type { Protocol } from '../../portal/protocol.js';

export const oidc: Protocol = {
  name: 'oidc',
  areas: [
    { segments: ['.well-known'], load: async () => (await import('./discovery.js')).discoveryRoutes },
    {
      segments: ['oidc', 'oauth2.0', 'realms', 'auth'],
      load: async () => (await import('./routes.js')).oidcRoutes,
    },
  ],
  parameters: ['oidc'],
  destination: async (site, parameters) =>
    (await import('./destination.js')).carriedDestination(site, parameters),
  sendLogout: async (hallpass, message) =>
    (await import('./send-logout.js')).sendOidcLogout(hallpass, message),
};
