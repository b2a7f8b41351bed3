// Unmodified OpenID Connect clients against the built server. Every connection is verified HTTPS.
import { once } from 'node:events';
import { createSso } from '@hallpass/sso-client/koa';
import {
  type Certificates,
  createBrowser,
  createCertificates,
  freePort,
  type SsoServer,
  startServer,
} from '@hallpass/test-rig';
import Koa from 'koa';
import * as oidc from 'openid-client';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startModAuthOpenidc, startOidcApp } from '../peers/oidc-apps.js';
import { ALICE, identityOn, isLoginForm } from './visitor.js';

const secret = 'letters0and1digits2only3';
const release = ['mail', 'displayName', 'roles'];
const CALLBACK = 'https://app.test/callback';
const API = 'https://api.test/';

const APPS = {
  apache: { start: startModAuthOpenidc, callback: '/app/callback', slo: '/app/callback?logout=backchannel' },
  express: {
    start: (options) => startOidcApp('express-openid-connect.js', options),
    callback: '/callback',
    slo: '/backchannel-logout',
  },
  authjs: { start: (options) => startOidcApp('authjs.js', options), callback: '/auth/callback/hallpass' },
  authlib: { start: (options) => startOidcApp('authlib_app.py', options), callback: '/callback' },
};

let tls: Certificates;
let server: SsoServer;
const ports = {};

beforeAll(async () => {
  tls = await createCertificates();
  const services = {
    library: { release, oidc: { secret, redirectUris: [CALLBACK], accessTokens: 'jwt', audiences: [API] } },
  };
  for (const [name, { callback, slo }] of Object.entries(APPS)) {
    ports[name] = await freePort();
    const url = `https://127.0.0.1:${ports[name]}`;
    const logout = slo && { backchannelLogoutUri: url + slo, postLogoutRedirectUris: [url, `${url}/app/`] };
    services[name] = { release, oidc: { secret, redirectUris: [url + callback], ...logout } };
  }
  const alice = {
    password: ALICE.password,
    roles: ['editor'],
    attributes: { mail: 'alice@example.test', displayName: 'Alice' },
  };
  server = await startServer({
    tls,
    path: '/cas',
    env: { SSO_OUTBOUND_CA: tls.caFile },
    apply: { roles: { editor: {} }, users: { alice }, services },
  });
});
afterAll(() => server?.stop());

async function open(name) {
  const app = await APPS[name].start({ issuer: server.url, clientId: name, secret, port: ports[name], tls });
  onTestFinished(() => app.stop());
  return {
    url: app.url,
    page: `${app.url}/app/`,
    browser: createBrowser({ ca: tls.ca, headers: { accept: 'text/html' } }),
  };
}

const CLAIMS = {
  user: 'alice',
  attributes: { email: ['alice@example.test'], name: ['Alice'], groups: ['editor'] },
};

test.each([
  ['mod_auth_openidc', 'apache', (url) => `${url}/app/callback?logout=${encodeURIComponent(`${url}/app/`)}`],
  ['express-openid-connect', 'express', (url) => `${url}/logout`],
])(
  '%s signs in, takes a back-channel logout, and asks for a logout itself',
  async (_client, name, logoutUrl) => {
    const { url, page, browser } = await open(name);
    const signIn = async () => identityOn(await browser.submit(await browser.fetch(page), ALICE));
    expect(await signIn()).toMatchObject(CLAIMS);
    await browser.fetch(`${server.url}/logout`);
    await expect.poll(async () => isLoginForm(await browser.fetch(page))).toBe(true);

    expect(await signIn()).toMatchObject(CLAIMS);
    const { trail } = await browser.fetch(logoutUrl(url));
    expect(trail.join()).toMatch(/\/oidc\/logout.*\/oidc\/authorize/s);
    expect(isLoginForm(await browser.fetch(`${server.url}/login`))).toBe(true);
  },
);

test('Authlib signs in, and reads UserInfo', async () => {
  const { page, browser } = await open('authlib');
  expect(identityOn(await browser.submit(await browser.fetch(page), ALICE))).toMatchObject(CLAIMS);
});

test('Auth.js signs in', async () => {
  const { page, browser } = await open('authjs');
  const form = await browser.submit(await browser.fetch(page));
  expect(identityOn(await browser.submit(form, ALICE)).attributes).toMatchObject({
    name: ['Alice'],
    email: ['alice@example.test'],
  });
});

test("openid-client signs in, refreshes, introspects and revokes, and the SDK's authcBearer takes its JWT", async () => {
  const browser = createBrowser({ ca: tls.ca, follow: false });
  async function trusting(url, { method, headers, body }) {
    const page = await browser.fetch(url, { method, headers, body: body && String(body) });
    return new Response(page.body, { status: page.status, headers: { 'content-type': 'application/json' } });
  }
  const options = { [oidc.customFetch]: trusting, execute: [oidc.enableNonRepudiationChecks] };
  const config = await oidc.discovery(new URL(server.url), 'library', secret, undefined, options);
  const [expectedNonce, expectedState] = [oidc.randomNonce(), oidc.randomState()];
  const query = {
    redirect_uri: CALLBACK,
    scope: 'openid offline_access',
    nonce: expectedNonce,
    state: expectedState,
    max_age: '60',
  };
  const { location } = await browser.submit(
    await browser.fetch(oidc.buildAuthorizationUrl(config, query).href),
    ALICE,
  );
  const first = await oidc.authorizationCodeGrant(config, new URL(location), {
    expectedNonce,
    expectedState,
    maxAge: 60,
  });
  const tokens = await oidc.refreshTokenGrant(config, first.refresh_token);
  expect(await oidc.fetchUserInfo(config, tokens.access_token, first.claims().sub)).toMatchObject({
    groups: ['editor'],
  });

  const sso = createSso({
    serverUrl: server.url,
    appUrl: API,
    ca: tls.ca,
    rules: [['/**', 'authcBearer, roles[editor]']],
  });
  const api = new Koa()
    .use(sso.security())
    .use((ctx) => {
      ctx.body = ctx.state.subject.username;
    })
    .listen(0, '127.0.0.1');
  onTestFinished(() => void api.close());
  await once(api, 'listening');
  const call = (token) =>
    fetch(`http://127.0.0.1:${api.address().port}/`, { headers: { authorization: `Bearer ${token}` } });
  expect(await (await call(tokens.access_token)).text()).toBe('alice');
  expect((await call(tokens.id_token)).status).toBe(401);

  expect((await oidc.tokenIntrospection(config, tokens.access_token)).active).toBe(true);
  await oidc.tokenRevocation(config, tokens.refresh_token);
  expect((await oidc.tokenIntrospection(config, tokens.access_token)).active).toBe(false);
});
