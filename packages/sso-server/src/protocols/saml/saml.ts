// The identity provider of SAML 2.
import type Router from '@koa/router';
import type { Hallpass } from '../../hallpass.js';
import type { Portal } from '../../portal/portal.js';
import type { Destination, Protocol } from '../../portal/protocol.js';
import type { LogoutFailure } from '../../sessions/logout/attempt.js';
import type { LogoutMessage } from '../../stores/sessions/contract.js';
import type { Idp } from './idp.js';

export function createSaml(): Protocol {
  let loaded: Promise<<Root extends Hallpass>(hallpass: Root) => Idp<Root>> | undefined;
  const load = (): NonNullable<typeof loaded> => {
    loaded ??= import('./idp.js').then(({ createIdps }) => createIdps());
    return loaded;
  };

  async function loadRoutes(): Promise<(router: Router, site: Portal) => void> {
    const [idpOf, { samlRoutes }] = await Promise.all([load(), import('./routes.js')]);
    return (router: Router, site: Portal): void => samlRoutes(router, idpOf(site));
  }

  return {
    name: 'saml',
    areas: [{ segments: ['idp'], load: loadRoutes }],
    parameters: ['saml'],
    destination: async (site: Portal, parameters: URLSearchParams): Promise<Destination> =>
      (await import('./destination.js')).carriedDestination((await load())(site), parameters),
    sendLogout: async (hallpass: Hallpass, message: LogoutMessage): Promise<LogoutFailure | undefined> =>
      (await import('./send-logout.js')).sendSamlLogout((await load())(hallpass), message),
  };
}
