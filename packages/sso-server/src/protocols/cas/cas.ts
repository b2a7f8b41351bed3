// CAS 1, 2 and 3, with its SAML 1.1 validation, Apereo's REST protocol and the tokens for APIs.
import type { Protocol } from '../../portal/protocol.js';
import { casDestination } from './destination.js';
import { sendCasLogout } from './send-logout.js';
import { validationRoutes } from './validation-routes.js';

export const cas: Protocol = {
  name: 'cas',
  areas: [
    {
      segments: ['validate', 'serviceValidate', 'proxyValidate', 'p3', 'proxy', 'renewVisit'],
      load: async () => validationRoutes,
    },
    {
      segments: ['v1', '.well-known', 'samlValidate'],
      load: async () => (await import('./programs/routes.js')).programRoutes,
    },
  ],
  parameters: ['service', 'TARGET', 'method'],
  destination: casDestination,
  sendLogout: sendCasLogout,
};
