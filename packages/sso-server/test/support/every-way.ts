// A server with every sign-in method, and services that speak every protocol, behind a proxy that ends TLS.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { scratchFile } from '@hallpass/test-rig';
import { decodeJwt } from 'jose';
import { expect } from 'vitest';
import { hashOf } from '../../src/system/identifiers.js';
import { contextOn, PROFILE, partsOf, redirectQuery, statusOn, xmlOn } from '../protocols/saml/sp.js';
import { addFirstPasskey, usePasskey } from './authenticator.js';
import { PASSWORD, ticketIn } from './hallpass.js';
import { CLIENT, startMockProvider } from './mock-provider.js';
import { startGuarded } from './person.js';

const PUBLIC_URL = 'https://sso.localhost';
const STATE = `FS-0${'s'.repeat(28)}`;
const REALM = `import { readFileSync } from 'node:fs';
  export default ({ peopleFile, password }) => ({
    findUser: (name) => JSON.parse(readFileSync(peopleFile, 'utf8'))[name],
    checkPassword: (_name, typed) => typed === password,
  });`;

export const PROTOCOL_NAMES = ['CAS', 'OIDC', 'SAML', 'forward-auth'];
export const WAY_NAMES = ['password', 'password and TOTP', 'passkey', 'an OIDC provider', 'a CAS provider'];

export const appUrl = (service) => `https://${service}.test/`;
export const queryIn = (page) => new URL(page.location ?? page.url).searchParams;

/** With `logoutsAt`, its logout messages go to /cas, /oidc and /saml under that URL. */
export const speakingAll = (service, rules = {}, logoutsAt = undefined) => ({
  url: appUrl(service),
  forwardAuth: true,
  oidc: {
    secret: CLIENT.clientSecret,
    redirectUris: [appUrl(service)],
    refreshTokens: 'always',
    ...(logoutsAt && { backchannelLogoutUri: `${logoutsAt}/oidc` }),
  },
  saml: {
    entityId: appUrl(service),
    acs: [appUrl(service)],
    nameId: 'unspecified',
    ...(logoutsAt && { soapLogoutUrl: `${logoutsAt}/saml` }),
  },
  ...(logoutsAt ? { logoutUrl: `${logoutsAt}/cas` } : { singleLogout: false }),
  ...rules,
});

/**
 * `start` gives the app's first URL. `finish` gives nothing if the app lets nobody in. Otherwise it gives the `user`, `how` they signed
 * in, the whole `answer` as text, and any `secrets` that the app now holds.
 */
function protocolsOf(sso) {
  return {
    CAS: {
      start: (service, renew = false) => sso.at('/login', { service: appUrl(service), renew }),
      async finish(service, page) {
        if (!ticketIn(page)) return undefined;
        const { user, attributes } = await sso.validate(appUrl(service), ticketIn(page));
        return user && { user, how: attributes.authenticationMethod, answer: JSON.stringify(attributes) };
      },
    },
    OIDC: {
      start: (service, renew) =>
        sso.at('/oidc/authorize', {
          response_type: 'code',
          scope: 'openid profile email',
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
        const tokens = await reply.json();
        if (!reply.ok) return undefined;
        const claims = decodeJwt(tokens.id_token);
        const secrets = [tokens.access_token, tokens.refresh_token, tokens.id_token];
        return { user: claims.preferred_username, how: claims.amr, answer: JSON.stringify(claims), secrets };
      },
    },
    SAML: {
      start: (service, renew = false) =>
        `${sso.at(`${PROFILE}/Redirect/SSO`)}?${redirectQuery(
          `<AuthnRequest xmlns="urn:oasis:names:tc:SAML:2.0:protocol" ID="_1" Version="2.0" ForceAuthn="${renew}">` +
            `<Issuer xmlns="urn:oasis:names:tc:SAML:2.0:assertion">${appUrl(service)}</Issuer></AuthnRequest>`,
        )}`,
      async finish(_service, page) {
        if (!page.body.includes('SAMLResponse') || statusOn(page) !== 'Success') return undefined;
        const answer = xmlOn(page);
        return {
          user: partsOf(answer, 'NameID')[0].textContent,
          how: contextOn(page).split(/[:/]/).at(-1),
          answer,
        };
      },
    },
    // Its headers say nothing of the sign-in. `askAgain` is the proxy's next question.
    'forward-auth': {
      start: (service, renew = false) =>
        sso.at('/login', { forwardAuth: service, forwardState: hashOf(STATE), renew }),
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
        const pass = arrival.headers.get('set-cookie')?.split(';')[0];
        if (!pass) return undefined;
        const askAgain = () => ask('/', pass);
        const { headers } = await askAgain();
        return { user: headers.get('remote-user'), answer: JSON.stringify([...headers]), askAgain };
      },
    },
  };
}

/**
 * `prove` takes the login page to the page that ends the sign-in. Its last request is sent by `last`, if that is given.
 * `told` is what CAS, OIDC and SAML say of the sign-in.
 */
function waysOf(sso, provider) {
  const device = { origin: PUBLIC_URL };
  const local = (url) => url.replace(PUBLIC_URL, sso.url);
  const typePassword = (browser, page, { username }, last = browser) =>
    last.submit(page, { username, password: PASSWORD });
  const goTo = (browser, page, realm) =>
    browser.fetch(
      new URL(page.html.querySelector(`a[href*="/upstream/${realm}"]`).getAttribute('href'), page.url).href,
    );
  return {
    password: { prove: typePassword, told: [undefined, ['pwd'], 'PasswordProtectedTransport'] },
    'password and TOTP': {
      setUp: (username) => sso.enrolled(username),
      async prove(browser, page, person, last = browser) {
        const next = await typePassword(browser, page, person);
        return next.html.querySelector('#code') ? last.submit(next, { code: person.phone.next() }) : next;
      },
      isTwoFactors: true,
      told: [undefined, ['pwd', 'otp', 'mfa'], 'mfa'],
    },
    passkey: {
      setUp: (username) => addFirstPasskey(sso, username, device),
      prove: (browser, page, person, last = browser) => usePasskey(last, page, person.device, device),
      isTwoFactors: true,
      told: [['passkey'], ['pop', 'mfa'], 'mfa'],
    },
    'an OIDC provider': {
      async prove(browser, page, { username }, last = browser) {
        const claims = {
          sub: username,
          preferred_username: username,
          auth_time: Math.floor(sso.clock.now() / 1000),
        };
        return last.fetch(
          local(await provider.answer((await goTo(browser, page, 'staff')).location, claims)),
        );
      },
      told: [['upstream:staff'], ['fed'], 'unspecified'],
    },
    'a CAS provider': {
      prove: async (browser, page, { username }, last = browser) =>
        last.fetch(
          `${local(queryIn(await goTo(browser, page, 'old')).get('service'))}&ticket=ST-${username}-${'t'.repeat(20)}`,
        ),
      told: [['upstream:old'], ['fed'], 'unspecified'],
    },
  };
}

/** A CAS server whose tickets name their user. */
async function startOldServer() {
  const server = createServer(({ url }, response) => {
    const user = /ticket=ST-(\w+)/.exec(url)?.[1];
    response.end(
      `<serviceResponse><authenticationSuccess><user>${user}</user></authenticationSuccess></serviceResponse>`,
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  };
}

/** The users live in an outside realm. */
export async function startEveryWay({ settings = {}, watchEvery = 'off' } = {}) {
  const people = {};
  const peopleFile = scratchFile('people.json', '{}');
  const [provider, oldServer] = [await startMockProvider(), await startOldServer()];
  const options = { peopleFile, password: PASSWORD };
  const realms = [
    { type: 'module', name: 'people', file: scratchFile('realm.mjs', REALM), options, watchEvery },
    {
      type: 'oidc',
      name: 'staff',
      issuer: provider.issuer,
      ...CLIENT,
      usersOf: 'people',
      usernameClaim: 'sub',
    },
    { type: 'cas', name: 'old', url: oldServer.url, usersOf: 'people' },
  ];
  const services = {
    open: speakingAll('open', { release: ['mail'] }),
    closed: speakingAll('closed', { access: { roles: ['manager'] } }),
    strong: speakingAll('strong', { requireSecondFactor: true }),
  };
  const sso = await startGuarded({
    publicUrl: PUBLIC_URL,
    settings: { realms, ...settings },
    apply: { services },
  });
  provider.clock = sso.clock;
  const [PROTOCOLS, WAYS] = [protocolsOf(sso), waysOf(sso, provider)];

  function setInRealm(name, profile) {
    people[name] = { username: name, ...profile };
    writeFileSync(peopleFile, JSON.stringify(people));
  }

  let serial = 0;
  async function personFor(way, attributes = {}) {
    const username = `person${++serial}`;
    setInRealm(username, { roles: ['staff'], attributes });
    return { ...(await way.setUp?.(username)), username, way };
  }

  /** Signs in anew for each protocol. Without a `person`, the browser's cookie is all that there is. */
  async function inEveryProtocol(service, { person = undefined, browser: given = undefined, renew = false }) {
    const results = [];
    for (const { start, finish } of Object.values(PROTOCOLS)) {
      const browser = given ?? sso.from();
      const first = await browser.fetch(start(service, renew));
      results.push(await finish(service, person ? await person.way.prove(browser, first, person) : first));
    }
    return results;
  }
  const usersIn = async (...args) => (await inEveryProtocol(...args)).map((result) => result?.user);
  const everywhere = (value) => PROTOCOL_NAMES.map(() => value);

  /** The session is shown to open every protocol, so that a later refusal means something. */
  async function signedInBy(person) {
    const browser = sso.from();
    await person.way.prove(browser, await browser.fetch(sso.at('/login')), person);
    expect(await usersIn('open', { browser })).toEqual(everywhere(person.username));
    return browser;
  }

  async function stop() {
    await sso.stop();
    provider.stop();
    oldServer.stop();
  }

  return {
    sso,
    PROTOCOLS,
    WAYS,
    setInRealm,
    personFor,
    inEveryProtocol,
    usersIn,
    everywhere,
    signedInBy,
    stop,
  };
}
