// Protects an app that has no sign-in of its own. Its reverse proxy asks about every request.
import type { Portal } from '../../portal/portal.js';
import type { Destination, Protocol } from '../../portal/protocol.js';

/** It sends no logout messages: the proxy's next question is refused. */
export const forwardAuth: Protocol = {
  name: 'forwardAuth',
  areas: [{ segments: ['forward-auth'], load: async () => (await import('./routes.js')).forwardAuthRoutes }],
  parameters: ['forwardAuth', 'forwardState', 'forwardTo'],
  destination: async (site: Portal, parameters: URLSearchParams): Promise<Destination> =>
    (await import('./destination.js')).proxiedDestination(site, parameters),
};
