// CAS 1, 2 and 3, with its SAML 1.1 validation, Apereo's REST protocol and the tokens for APIs.
import type { Protocol } from '../http/login/protocol.js';
import { casDestination } from '../http/login/send-ticket.js';
import { validationRoutes } from '../http/protocol/validation.js';
import { sendCasLogout } from './send-logout.js';

export const cas: Protocol = {
  name: 'cas',
  areas: [
    {
      segments: ['validate', 'serviceValidate', 'proxyValidate', 'p3', 'proxy'],
      load: async () => validationRoutes,
    },
    {
      segments: ['v1', '.well-known', 'samlValidate'],
      load: async () => (await import('../http/protocol/routes.js')).programRoutes,
    },
  ],
  parameters: ['service', 'TARGET', 'method'],
  destination: casDestination,
  sendLogout: sendCasLogout,
};
