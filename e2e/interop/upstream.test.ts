// Hallpass in front of other projects' providers, by OpenID Connect and by CAS.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import {
  createBrowser,
  createCertificates,
  freePort,
  startRecordingApp,
  startServer,
} from '@hallpass/test-rig';
import Provider from 'oidc-provider';
import { afterAll, describe, expect, test } from 'vitest';
import { startDjangoCas } from '../peers/django-cas.js';
import { startLemonLdap } from '../peers/lemonldap.js';

const CLIENT = { clientId: 'hallpass', clientSecret: 'letters0and1digits2only3' };
const tls = await createCertificates();
const port = await freePort();
const own = (realm, route) => `http://127.0.0.1:${port}/sso/upstream/${realm}/${route}`;

function lemonLdapOidc() {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return {
    issuerDBOpenIDConnectActivation: 1,
    oidcServicePrivateKeySig: privateKey.export({ type: 'pkcs1', format: 'pem' }),
    oidcServicePublicKeySig: publicKey.export({ type: 'spki', format: 'pem' }),
    oidcServiceKeyIdSig: 'one',
    oidcRPMetaDataExportedVars: { hallpass: { email: 'mail', name: 'cn', preferred_username: 'uid' } },
    oidcRPMetaDataOptions: {
      hallpass: {
        oidcRPMetaDataOptionsClientID: CLIENT.clientId,
        oidcRPMetaDataOptionsClientSecret: CLIENT.clientSecret,
        oidcRPMetaDataOptionsRedirectUris: own('lemon-oidc', 'callback'),
        oidcRPMetaDataOptionsIDTokenSignAlg: 'RS256',
        oidcRPMetaDataOptionsRequirePKCE: 1,
        oidcRPMetaDataOptionsBypassConsent: 1,
      },
    },
  };
}

/** Its development pages accept any name and password. */
async function startOidcProvider() {
  const providerPort = await freePort();
  const issuer = `http://127.0.0.1:${providerPort}`;
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: CLIENT.clientId,
        client_secret: CLIENT.clientSecret,
        redirect_uris: [own('node', 'callback')],
        post_logout_redirect_uris: [own('node', 'signed-out')],
        backchannel_logout_uri: own('node', 'logout'),
        backchannel_logout_session_required: true,
      },
    ],
    claims: { profile: ['preferred_username', 'groups'], email: ['email'] },
    cookies: { keys: ['only for this test'] },
    features: { backchannelLogout: { enabled: true } },
    findAccount: (_ctx, sub) => ({
      accountId: sub,
      claims: () => ({ sub, preferred_username: sub, email: `${sub}@example.test`, groups: ['staff'] }),
    }),
  });
  const server = provider.listen(providerPort, '127.0.0.1');
  await once(server, 'listening');
  return { issuer, stop: () => server.close().closeAllConnections() };
}

const [app, django, lemon, node] = await Promise.all([
  startRecordingApp(),
  startDjangoCas({ tls }),
  startLemonLdap({ service: own('lemon-cas', 'callback'), tls, settings: lemonLdapOidc() }),
  startOidcProvider(),
]);
const service = `${app.url}/`;
const sso = await startServer({
  port,
  path: '/sso',
  settings: {
    outboundCa: tls.caFile,
    realms: [
      {
        type: 'oidc',
        name: 'node',
        issuer: node.issuer,
        ...CLIENT,
        createUsers: true,
        onwardLogout: true,
        groupRoles: { staff: 'editor' },
      },
      {
        type: 'oidc',
        name: 'lemon-oidc',
        issuer: new URL('/', lemon.url).href,
        ...CLIENT,
        createUsers: true,
      },
      { type: 'cas', name: 'lemon-cas', url: lemon.url, usersOf: 'database' },
      {
        type: 'cas',
        name: 'django',
        url: django.url,
        createUsers: true,
        onwardLogout: true,
        attributes: { mail: 'email' },
        groupsClaim: 'alias',
        groupRoles: { demo2: 'editor' },
      },
    ],
  },
  apply: { users: { rtyler: {} }, services: { app: { url: service, release: ['mail', 'roles'] } } },
});
afterAll(() => Promise.all([sso, app, django, lemon, node].map((each) => each.stop())));

const newBrowser = () => createBrowser({ ca: tls.ca, follow: (url) => !url.startsWith(service) });
const begin = (browser, realm, query = {}) =>
  browser.fetch(`${sso.url}/upstream/${realm}?${new URLSearchParams({ service, ...query })}`);
const hasPassword = (page) => page.html.querySelector('input[type=password]') !== null;

/** Fills in the provider's form, and agrees on any page that follows. */
async function finish(browser, first, credentials) {
  let page = first;
  for (let step = 0; step < 3 && !page.location && !page.url.startsWith(sso.url); step++) {
    page = await browser.submit(page, hasPassword(page) ? credentials : {}, {
      headers: { referer: page.url },
    });
  }
  expect(page.location, `${page.url}\n${sso.logs()}`).toContain('ticket=');
  const query = new URLSearchParams({
    service,
    ticket: new URL(page.location).searchParams.get('ticket'),
    format: 'JSON',
  });
  return (await (await fetch(`${sso.url}/p3/serviceValidate?${query}`)).json()).serviceResponse
    .authenticationSuccess;
}

const PEOPLE = {
  node: [{ login: 'nora', password: 'any' }, 'nora', { mail: ['nora@example.test'], roles: ['editor'] }],
  'lemon-oidc': [{ user: 'dwho', password: 'dwho' }, 'dwho', { mail: ['dwho@badwolf.org'] }],
  'lemon-cas': [{ user: 'rtyler', password: 'rtyler' }, 'rtyler', {}],
  django: [
    { username: 'test', password: 'test' },
    'test',
    { mail: ['anonymous@example.net'], roles: ['editor'] },
  ],
};

async function signIn(realm, browser = newBrowser()) {
  return { browser, ...(await finish(browser, await begin(browser, realm), PEOPLE[realm][0])) };
}

describe.each(Object.keys(PEOPLE))('the realm %s', (realm) => {
  const [credentials, user, attributes] = PEOPLE[realm];

  test('signs its user in, with their attributes', async () => {
    expect(await signIn(realm)).toMatchObject({
      user,
      attributes: { ...attributes, authenticationMethod: [`upstream:${realm}`] },
    });
  });

  test('answers gateway with a ticket only once it knows the person', async () => {
    const browser = newBrowser();
    // LemonLDAP::NG 2.16 answers a stranger's prompt=none with its login page.
    expect((await begin(browser, realm, { gateway: 'true' })).location).toBe(
      realm === 'lemon-oidc' ? undefined : service,
    );
    await signIn(realm, browser);
    expect((await begin(browser, realm, { gateway: 'true' })).location).toContain('ticket=');
  });

  test('meets renew', async () => {
    const { browser } = await signIn(realm);
    const answer = await finish(browser, await begin(browser, realm, { renew: 'true' }), credentials);
    expect(answer.attributes.isFromNewLogin).toEqual([true]);
  });
});

test.each([
  ['django', (browser) => browser.fetch(`${django.url}/logout`)],
  [
    'node',
    async (browser) =>
      browser.submit(
        await browser.fetch(`${node.issuer}/session/end`),
        { logout: 'yes' },
        { selector: 'form' },
      ),
  ],
])('a logout at %s reaches the app, even after a restart', async (realm, signOutThere) => {
  const { browser } = await signIn(realm);
  await sso.restart();
  const before = app.logouts().length;
  await signOutThere(browser);
  await expect.poll(() => app.logouts().length, { timeout: 10_000 }).toBe(before + 1);
});

test.each(['django', 'node'])('a logout here goes on to %s, and comes back to the app', async (realm) => {
  const { browser } = await signIn(realm);
  const there = await browser.fetch(`${sso.url}/logout?${new URLSearchParams({ service })}`);
  const back = there.location ? there : await browser.submit(there, { logout: 'yes' }, { selector: 'form' });
  expect(back.location).toBe(service);
  expect(hasPassword(await begin(browser, realm))).toBe(true);
});

test('doctor reaches each provider, and prints its callback URL', async () => {
  const { stdout } = await sso.cli(['doctor']);
  for (const realm of Object.keys(PEOPLE)) {
    expect(stdout).toContain(`"${realm}": The provider answers.`);
    expect(stdout).toContain(own(realm, 'callback'));
  }
});
