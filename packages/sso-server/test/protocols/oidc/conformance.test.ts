// One test for each check of the OpenID Foundation's Config, Basic, RP-initiated logout and back-channel logout plans.
import { startRecordingApp, waitUntil } from '@hallpass/test-rig';
import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startHallpass } from '../../support/hallpass.js';
import { headingOf } from '../../support/person.js';
import { answerIn, BYE, CALLBACK, PKCE, SECRET, startProvider, VERIFIER } from './provider.js';

let sso: Awaited<ReturnType<typeof startProvider>>;
let app: Awaited<ReturnType<typeof sso.newClient>>;
let ann: Awaited<ReturnType<typeof sso.person>>;

beforeAll(async () => {
  sso = await startProvider({ path: '/cas' });
  app = await sso.newClient();
  ann = await sso.person();
});
afterAll(() => sso.stop());

const discover = async (server = sso) => (await fetch(server.at('/.well-known/openid-configuration'))).json();

describe('Config', () => {
  test('discovery is JSON, with status 200', async () => {
    const reply = await fetch(sso.at('/.well-known/openid-configuration'));
    expect([reply.status, reply.headers.get('content-type')]).toEqual([
      200,
      'application/json; charset=utf-8',
    ]);
  });

  test('the issuer matches its URL, and all endpoints are HTTPS', async () => {
    const secure = await startHallpass({ publicUrl: 'https://sso.test/' });
    onTestFinished(() => secure.stop());
    const metadata = await discover(secure);
    expect(metadata.issuer).toBe('https://sso.test');
    const endpoints = Object.keys(metadata).filter((key) => /_endpoint$|^jwks_uri$/.test(key));
    expect(endpoints).toHaveLength(7);
    for (const key of endpoints) expect(metadata[key]).toMatch(/^https:\/\/sso\.test\/oidc\//);
  });

  test('it lists code, RS256, a subject type, openid, grant types, claims and PKCE methods', async () => {
    expect(await discover()).toMatchObject({
      response_types_supported: ['code'],
      id_token_signing_alg_values_supported: expect.arrayContaining(['RS256']),
      subject_types_supported: ['public'],
      scopes_supported: expect.arrayContaining(['openid']),
      grant_types_supported: ['authorization_code', 'refresh_token'],
      claims_supported: expect.arrayContaining(['sub']),
      code_challenge_methods_supported: ['S256'],
    });
  });

  test('the key set loads, holds no private part, and is the only one', async () => {
    const { keys } = await (await fetch((await discover()).jwks_uri)).json();
    expect(keys.map(({ alg, d }) => [alg, d]).sort()).toEqual([
      ['ES256', undefined],
      ['RS256', undefined],
    ]);
    expect(await (await fetch(sso.at('/.well-known/jwks.json'))).json()).toEqual({ keys });
  });
});

describe('Basic OP', () => {
  test('the code flow works from the login form, with a Basic secret', async () => {
    const browser = sso.from();
    const form = await app.ask(browser, { state: 'a b&c=é', nonce: 'n1' });
    const page = await browser.submit(form, { username: ann.username, password: 'a long first password' });
    expect(answerIn(page)).toEqual({ code: expect.any(String), state: 'a b&c=é', iss: sso.url });
    expect(await app.finish(page)).toMatchObject({ nonce: 'n1', preferred_username: ann.username });
  });

  test('the code flow works with a secret in the body', async () => {
    const tokens = await app.redeem(
      await app.code(ann.browser),
      { client_id: app.id, client_secret: SECRET },
      {},
    );
    expect(tokens).toMatchObject({ status: 200, token_type: 'Bearer' });
  });

  test('the code flow works with PKCE', async () => {
    expect((await app.redeem(await app.code(ann.browser, PKCE), { code_verifier: VERIFIER })).status).toBe(
      200,
    );
  });

  test('the code flow works with no nonce', async () => {
    expect(await app.finish(await app.ask(ann.browser))).not.toHaveProperty('nonce');
  });

  test('the code flow works by POST, also when that comes without cookies', async () => {
    const post = (browser) => browser.fetch(sso.at('/oidc/authorize'), { method: 'POST', form: app.query() });
    expect(answerIn(await post(ann.browser)).code).toBeDefined();
    const { location } = await post(sso.from());
    expect(answerIn(await ann.browser.fetch(new URL(location, sso.url).href)).code).toBeDefined();
  });

  test('scopes may come in any order', async () => {
    expect((await app.tokens(ann.browser, { scope: 'email openid' })).id_token).toBeDefined();
  });

  test('the ID token is RS256 and has a kid, and the answer forbids caching', async () => {
    const { id_token, headers } = await app.tokens(ann.browser);
    expect(decodeProtectedHeader(id_token)).toEqual({ alg: 'RS256', kid: expect.any(String), typ: 'JWT' });
    expect([headers.get('cache-control'), headers.get('pragma')]).toEqual(['no-store', 'no-cache']);
  });

  test.each([
    [undefined, 'invalid_request'],
    ['token', 'unsupported_response_type'],
    ['code id_token', 'unsupported_response_type'],
  ])('response_type %s is an error', async (response_type, error) => {
    expect(answerIn(await app.ask(ann.browser, { response_type, state: 's' }))).toMatchObject({
      error,
      state: 's',
      iss: sso.url,
    });
  });

  test.each([
    [{ redirect_uri: `${CALLBACK}/more` }, 'This app gave an unknown address'],
    [{ redirect_uri: undefined }, 'The request is incomplete'],
    [{ client_id: 'nobody' }, 'This app is not registered'],
  ])('%j gets a page, never a redirect', async (query, heading) => {
    const page = await app.ask(ann.browser, { ...query, prompt: 'none' });
    expect([page.status, page.location, headingOf(page)]).toEqual([400, undefined, heading]);
  });

  test.each([
    { extra: 'foobar', service: 'https://other.test/' },
    { display: 'page' },
    { display: 'popup' },
    { login_hint: 'buffy@example.test' },
    { ui_locales: 'se' },
    { claims_locales: 'se' },
    { acr_values: '1 2' },
    { claims: '{"userinfo":{"name":{"essential":true}}}' },
  ])('%j causes no error', async (query) => {
    expect(await app.finish(await app.ask(ann.browser, query))).toMatchObject({ acr: '1', name: 'Zoë Ann' });
  });

  test.each([{ prompt: 'login' }, { max_age: '1' }, { max_age: '0' }])(
    '%j asks again, and gives a later auth_time',
    async (query) => {
      const { browser, fillIn } = await sso.person();
      const first = await app.finish(await app.ask(browser));
      sso.clock.advance(2000);
      const second = await app.finish(await fillIn(await app.ask(browser, query)));
      expect([second.sub, second.auth_time]).toEqual([first.sub, first.auth_time + 2]);
    },
  );

  test('a max_age that has not passed keeps auth_time', async () => {
    const first = await app.finish(await app.ask(ann.browser));
    sso.clock.advance(2000);
    expect((await app.finish(await app.ask(ann.browser, { max_age: '10000' }))).auth_time).toBe(
      first.auth_time,
    );
  });

  test('prompt=none gives an error with no session', async () => {
    expect(answerIn(await app.ask(sso.from(), { prompt: 'none' })).error).toBe('login_required');
  });

  test('prompt=none is silent with a session, also with id_token_hint, and keeps sub and auth_time', async () => {
    const { id_token } = await app.tokens(ann.browser);
    const { sub, auth_time } = decodeJwt(id_token);
    for (const id_token_hint of [undefined, id_token]) {
      expect(await app.finish(await app.ask(ann.browser, { prompt: 'none', id_token_hint }))).toMatchObject({
        sub,
        auth_time,
      });
    }
  });

  test('UserInfo takes GET and POST with a Bearer header, and a token in the body', async () => {
    const { access_token, id_token } = await app.tokens(ann.browser);
    const inBody = { method: 'POST', headers: {}, body: new URLSearchParams({ access_token }) };
    for (const init of [{}, { method: 'POST' }, inBody]) {
      expect((await sso.userinfo(access_token, init)).claims.sub).toBe(decodeJwt(id_token).sub);
    }
  });

  test.each(['profile', 'email', 'address', 'phone', 'profile email address phone'])(
    'the scope %s works',
    async (scope) => {
      const tokens = await app.tokens(ann.browser, { scope: `openid ${scope}` });
      expect([tokens.scope, (await sso.userinfo(tokens.access_token)).status]).toEqual([
        `openid ${scope}`,
        200,
      ]);
    },
  );

  test.each([0, 30_000])(
    'a code used again after %i ms gets invalid_grant, and stops its tokens',
    async (wait) => {
      const code = await app.code(ann.browser);
      const { access_token } = await app.redeem(code);
      sso.clock.advance(wait);
      expect(await app.redeem(code)).toMatchObject({ status: 400, error: 'invalid_grant' });
      expect((await sso.userinfo(access_token)).status).toBe(401);
    },
  );

  test.each(['request', 'request_uri'])('%s is refused, never ignored', async (name) => {
    expect(answerIn(await app.ask(ann.browser, { [name]: 'x' })).error).toBe(`${name}_not_supported`);
  });

  test('a refresh token works for its own client only', async () => {
    const { refresh_token } = await app.tokens(ann.browser);
    expect((await (await sso.newClient()).refresh(refresh_token)).error).toBe('invalid_grant');
    expect((await app.refresh(refresh_token)).status).toBe(200);
  });
});

describe('RP-initiated logout', () => {
  async function signedIn() {
    const { browser } = await sso.person();
    const { id_token } = await app.tokens(browser);
    const logOut = async (query) =>
      browser.fetch(`${(await discover()).end_session_endpoint}?${new URLSearchParams(query)}`);
    const isSignedIn = async () => 'code' in answerIn(await app.ask(browser, { prompt: 'none' }));
    return { browser, id_token, logOut, isSignedIn };
  }

  test.each([
    [{ state: 's 1' }, `${BYE}?state=s+1`],
    [{}, BYE],
  ])('a good hint and a registered URI end the session and redirect (%j)', async (more, location) => {
    const { id_token, logOut, isSignedIn } = await signedIn();
    sso.clock.advance(3_600_000);
    expect((await logOut({ id_token_hint: id_token, post_logout_redirect_uri: BYE, ...more })).location).toBe(
      location,
    );
    expect(await isSignedIn()).toBe(false);
  });

  const signedByAnother = async (token) =>
    new SignJWT(decodeJwt(token))
      .setProtectedHeader(decodeProtectedHeader(token))
      .sign((await generateKeyPair('RS256')).privateKey);
  const back = { post_logout_redirect_uri: BYE };

  test.each([
    [
      'an unregistered URI',
      (hint) => ({ id_token_hint: hint, post_logout_redirect_uri: 'https://other.test/' }),
    ],
    ['an added query', (hint) => ({ id_token_hint: hint, post_logout_redirect_uri: `${BYE}?a=b` })],
    ['a URI without a hint', () => back],
    ['an unsigned hint', (hint) => ({ ...back, id_token_hint: new UnsecuredJWT(decodeJwt(hint)).encode() })],
    [
      'a hint signed by another key',
      async (hint) => ({ ...back, client_id: app.id, id_token_hint: await signedByAnother(hint) }),
    ],
    ['a hint of another client', (hint) => ({ ...back, client_id: 'other', id_token_hint: hint })],
    ['no parameters', () => ({})],
    ['only state', () => ({ state: 's' })],
    ['no URI', (hint) => ({ id_token_hint: hint })],
  ])('with %s there is no redirect, and the person can still sign out', async (_case, queryOf) => {
    const { browser, id_token, logOut, isSignedIn } = await signedIn();
    const first = await logOut(await queryOf(id_token));
    const last = headingOf(first) === 'Sign out?' ? await browser.submit(first) : first;
    expect([last.location, headingOf(last)]).toEqual([undefined, expect.stringMatching(/signed out/i)]);
    expect(await isSignedIn()).toBe(false);
  });

  test("client_id stands in for the hint, and another user's hint counts as none: the person is asked first", async () => {
    const { id_token: id_token_hint } = await app.tokens((await sso.person()).browser);
    for (const query of [{ client_id: app.id }, { id_token_hint }]) {
      const { browser, logOut, isSignedIn } = await signedIn();
      const question = await logOut({ ...query, ...back });
      expect(await isSignedIn()).toBe(true);
      expect((await browser.submit(question)).location).toBe(BYE);
      expect(await isSignedIn()).toBe(false);
    }
  });
});

describe('Back-channel logout', () => {
  test('discovery announces it, with sessions', async () => {
    expect(await discover()).toMatchObject({
      backchannel_logout_supported: true,
      backchannel_logout_session_supported: true,
    });
  });

  test.each([false, true])(
    "the POST holds only a signed logout_token with the ID token's sid (sub: %s)",
    async (subjectInLogout) => {
      const receiver = await startRecordingApp();
      onTestFinished(() => receiver.stop());
      const client = await sso.newClient({ backchannelLogoutUri: `${receiver.url}/slo`, subjectInLogout });
      const { browser } = await sso.person();
      const { sid, sub } = await client.claimsOf(await client.tokens(browser));
      await browser.fetch(sso.at('/logout'));
      await waitUntil('the logout token', () => receiver.requests.length > 0);
      const form = new URLSearchParams(receiver.requests[0].body);
      expect([...form.keys()]).toEqual(['logout_token']);
      expect((await sso.verify(form.get('logout_token'), { typ: 'logout+jwt' })).payload).toEqual({
        iss: sso.url,
        aud: client.id,
        iat: expect.any(Number),
        exp: expect.any(Number),
        jti: expect.any(String),
        events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
        sid,
        ...(subjectInLogout && { sub }),
      });
    },
  );
});
