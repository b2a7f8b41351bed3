// An app that speaks every protocol, and how a browser starts and finishes a sign-in in each.
import { decodeJwt } from 'jose';
import { hashOf } from '../../src/system/identifiers.js';
import { contextOn, PROFILE, partsOf, redirectQuery, statusOn, xmlOn } from '../protocols/saml/sp.js';
import { ticketIn } from './hallpass.js';
import { CLIENT } from './mock-provider.js';

export const appUrl = (service) => `https://${service}.test/`;
export const speakingAll = (service, rules = {}) => ({
  url: appUrl(service),
  forwardAuth: true,
  oidc: { secret: CLIENT.clientSecret, redirectUris: [appUrl(service)] },
  saml: { entityId: appUrl(service), acs: [appUrl(service)], nameId: 'unspecified' },
  singleLogout: false,
  ...rules,
});

export const queryIn = (page) => new URL(page.location ?? page.url).searchParams;
const STATE = `FS-0${'s'.repeat(28)}`;

/** `start` gives the app's first URL. `finish` gives whom the app then lets in, and what it is told of the sign-in. */
export const protocolsAt = (sso) => ({
  CAS: {
    start: (service, renew) => sso.at('/login', { service: appUrl(service), renew }),
    async finish(service, page) {
      if (!ticketIn(page)) return undefined;
      const { user, attributes } = await sso.validate(appUrl(service), ticketIn(page));
      return { user, how: attributes.authenticationMethod };
    },
  },
  OIDC: {
    start: (service, renew) =>
      sso.at('/oidc/authorize', {
        response_type: 'code',
        scope: 'openid',
        client_id: service,
        redirect_uri: appUrl(service),
        ...(renew && { prompt: 'login' }),
      }),
    async finish(service, page) {
      const code = queryIn(page).get('code');
      if (!page.location || !code) return undefined;
      const client = {
        client_id: service,
        client_secret: CLIENT.clientSecret,
        redirect_uri: appUrl(service),
      };
      const reply = await sso.post('/oidc/token', { grant_type: 'authorization_code', code, ...client });
      const { preferred_username: user, amr: how } = decodeJwt((await reply.json()).id_token);
      return { user, how };
    },
  },
  SAML: {
    start: (service, renew) =>
      `${sso.at(`${PROFILE}/Redirect/SSO`)}?${redirectQuery(
        `<AuthnRequest xmlns="urn:oasis:names:tc:SAML:2.0:protocol" ID="_1" Version="2.0" ForceAuthn="${renew}">` +
          `<Issuer xmlns="urn:oasis:names:tc:SAML:2.0:assertion">${appUrl(service)}</Issuer></AuthnRequest>`,
      )}`,
    async finish(_service, page) {
      if (!page.body.includes('SAMLResponse') || statusOn(page) !== 'Success') return undefined;
      return {
        user: partsOf(xmlOn(page), 'NameID')[0].textContent,
        how: contextOn(page).split(/[:/]/).at(-1),
      };
    },
  },
  // Its headers say nothing of the sign-in.
  'forward-auth': {
    start: (service, renew) => sso.at('/login', { forwardAuth: service, forwardState: hashOf(STATE), renew }),
    async finish(service, page) {
      if (!ticketIn(page)) return undefined;
      const ask = (path, cookie) =>
        sso.newBrowser().fetch(sso.at(`/forward-auth/${service}`), {
          headers: { 'x-forwarded-method': 'GET', 'x-forwarded-uri': path, accept: 'text/html', cookie },
        });
      const arrival = await ask(
        `/.hallpass/callback?ticket=${ticketIn(page)}`,
        `__Host-hallpass-state=${STATE}`,
      );
      const [pass] = arrival.headers.get('set-cookie').split(';');
      return { user: (await ask('/', pass)).headers.get('remote-user'), pass };
    },
  },
});
