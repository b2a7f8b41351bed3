import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { describe, expect, test } from 'vitest';
import { memoryStore } from '../../src/index.js';
import { json, startApp } from '../support/app.js';
import { envelope, PASSWORD } from '../support/cas-server.js';
import { FRAMEWORKS } from '../support/frameworks.js';

const KEYS = '/.well-known/jwks.json';
const basic = (user, password = PASSWORD) => ({
  headers: { authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` },
});
const bearer = (token) => ({ headers: { authorization: `Bearer ${token}` } });

async function newKey(kid, alg = 'ES256') {
  const { privateKey, publicKey } = await generateKeyPair(alg);
  return { kid, alg, privateKey, jwk: { ...(await exportJWK(publicKey)), kid } };
}

async function startApi(framework, options) {
  const app = await startApp(framework, { rules: [['/**', 'authcBearer']], ...options });
  const keys = [await newKey('first'), await newKey('p384', 'ES384')];
  app.cas.overrides[KEYS] = () => JSON.stringify({ keys: keys.map(({ jwk }) => jwk) });
  const exp = Math.floor(Date.now() / 1000) + 300;
  const claims = { iss: app.cas.url, aud: app.url, sub: 'alice', exp, attributes: app.cas.users.alice };
  const token = (changes, { alg, kid, privateKey } = keys[0], typ = 'at+jwt') =>
    new SignJWT({ ...claims, ...changes }).setProtectedHeader({ alg, kid, typ }).sign(privateKey);
  return { ...app, keys, claims, token, call: (text, path = '/') => app.browser().open(path, bearer(text)) };
}

describe.each(FRAMEWORKS)('$name', (framework) => {
  test('authcBasic has the server check the password, and keeps no session', async () => {
    const { url, cas, browser } = await startApp(framework, {
      rules: [['/**', 'authcBasic, roles[editor]']],
    });
    const page = await browser().open('/', basic('alice'));
    expect([json(page).username, json(page).isAuthenticated, page.headers.getSetCookie()]).toEqual([
      'alice',
      true,
      [],
    ]);
    expect(cas.calls).toMatchObject([
      { form: { service: `${url}/` }, headers: { 'x-forwarded-for': '127.0.0.1' } },
    ]);
    expect(await browser().status('/', basic('bob'))).toBe(403);

    for (const options of [
      {},
      basic('alice', 'wrong'),
      basic('alice', ''),
      { headers: { authorization: 'Basic !' } },
    ]) {
      const refused = await browser().open('/', options);
      expect([refused.status, refused.headers.get('www-authenticate')]).toEqual([
        401,
        `Basic realm="${url}", charset="UTF-8"`,
      ]);
    }
  });

  test.each([
    [{ status: 403 }, 403, null],
    [{ status: 429, headers: { 'retry-after': '7' } }, 429, '7'],
    [{ status: 503 }, 503, null],
    [{ status: 200, body: '{"authentication":{}}' }, 502, null],
  ])('authcBasic turns %j into %i', async (answer, ...expected) => {
    const { cas, browser } = await startApp(framework, { rules: [['/**', 'authcBasic']] });
    cas.overrides['/v1/users'] = () => answer;
    const page = await browser().open('/', basic('alice'));
    expect([page.status, page.headers.get('retry-after')]).toEqual(expected);
  });

  test('authcBearer yields the same subject as a login, offline', async () => {
    const api = await startApi(framework);
    const { attributes: _protocol, ...fromLogin } = json(await (await api.signedIn('alice')).open('/'));
    expect(json(await api.call(await api.token()))).toEqual({
      ...fromLogin,
      attributes: api.cas.users.alice,
    });

    api.cas.stop();
    const later = await api.token({
      aud: ['https://other.test', `${api.url}/`],
      attributes: { roles: ['new'] },
    });
    expect(json(await api.call(later)).roles).toEqual(['new']);
  });

  test('authcBearer refuses a token that is wrong in any one way', async () => {
    const { url, keys, claims, token, call, signedIn } = await startApi(framework);
    const hmac = { alg: 'HS256', kid: 'first', privateKey: Buffer.from(JSON.stringify(keys[0].jwk)) };
    const tokens = await Promise.all([
      token({ iss: 'https://other.test' }),
      token({ aud: `${url}/other` }),
      token({ exp: claims.exp - 301 }),
      token({ exp: undefined }),
      token({ sub: undefined }),
      token({}, keys[0], 'JWT'),
      token({}, keys[1]),
      token({}, hmac),
      token({}, await newKey('first')),
      new UnsecuredJWT(claims).encode(),
      'junk',
      '',
    ]);
    for (const text of tokens) {
      const page = await call(text);
      expect([page.status, page.headers.get('www-authenticate')]).toEqual([
        401,
        `Bearer realm="${url}", error="invalid_token"`,
      ]);
    }
    expect(await (await signedIn('alice')).status('/', bearer('junk'))).toBe(401);
  });

  test('schemes combine, can be limited to methods, and respect remember-me', async () => {
    const rules =
      '/either = authcBearer[permissive], authcBasic\n/write = authcBearer[POST]\n/fresh = authcBearer, authc';
    const { browser, token, call } = await startApi(framework, { rules });
    expect((await call(await token(), '/either')).status).toBe(200);
    expect(await browser().status('/either', basic('bob'))).toBe(200);
    expect((await browser().open('/either')).headers.get('www-authenticate')).toMatch(/^Bearer .*, Basic /);
    expect([await browser().status('/write'), await browser().status('/write', { form: {} })]).toEqual([
      200, 401,
    ]);
    expect((await call(await token({ remembered: true }), '/fresh')).status).toBe(401);
  });

  test('a portal calls a back end for its user, with its proxy grant received on another node', async () => {
    const shared = { store: memoryStore(), requestProxyTickets: true };
    const routes = (sso) => [['/ticket', (_state, context) => sso.proxyTicket(context, target)]];
    const portal = await startApp(framework, { ...shared, routes });
    const { cas } = portal;
    cas.pgtUrl = `${(await startApp(framework, { ...shared, cas, appUrl: portal.url })).url}/callback/proxy`;
    const pgtUrl = `${portal.url}/callback/proxy`;
    const backEnd = await startApp(framework, {
      cas,
      rules: [['/**', 'authcProxy']],
      proxyChains: [[pgtUrl]],
    });
    const target = `${backEnd.url}/orders?page=2`;
    const call = (ticket, to = target) => backEnd.browser().fetch(`${to}&ticket=${ticket}`);

    const alice = await portal.signedIn('alice');
    const ticket = async () => (await alice.open('/ticket')).body;
    const first = await ticket();
    expect(json(await call(first))).toMatchObject({ username: 'alice', roles: ['editor', 'staff'] });
    expect((await call(first)).status).toBe(401);
    expect((await call(await ticket(), `${backEnd.url}/orders?page=3`)).status).toBe(401);
    for (const proxies of [[], ['https://other.test/cb'], [pgtUrl, 'https://other.test/cb']]) {
      expect((await call(cas.issue(target, { user: 'alice', proxies }))).status).toBe(403);
    }

    expect(await portal.browser().status('/callback/proxy')).toBe(200);
    cas.overrides['/proxy'] = () =>
      envelope('<cas:proxyFailure code="UNAUTHORIZED_SERVICE">no</cas:proxyFailure>');
    expect(await alice.open('/ticket')).toMatchObject({
      status: 502,
      body: expect.stringContaining('UNAUTHORIZED_SERVICE'),
    });
  });
});

test('a rotated key works at once, and unknown keys do not flood the server', async () => {
  const { cas, keys, token, call } = await startApi(FRAMEWORKS[0]);
  await call(await token());
  keys.push(await newKey('second'));
  const unknown = await token({}, await newKey('unknown'));
  const tokens = [await token({}, keys.at(-1)), ...Array(20).fill(unknown)];
  const pages = await Promise.all(tokens.map((text) => call(text)));
  expect(pages.map(({ status }) => status)).toEqual([200, ...Array(20).fill(401)]);
  expect(cas.callsTo(KEYS).length).toBeLessThan(5);
});

test("keys that cannot be had are the server's fault, and tokenAudience replaces the default", async () => {
  const { cas, token, call } = await startApi(FRAMEWORKS[0], { tokenAudience: 'https://api.test/' });
  const good = await token({ aud: 'https://api.test/' });
  const publish = cas.overrides[KEYS];
  for (const [answer, status] of [
    [() => ({ status: 500 }), 503],
    [() => '{"keys":1}', 502],
    [publish, 200],
  ]) {
    cas.overrides[KEYS] = answer;
    expect((await call(good)).status).toBe(status);
  }
  expect((await call(await token())).status).toBe(401);
});

test('a refused token or password is told why, and so is onDenied', async () => {
  const reasons = [];
  const { url, cas, token, browser } = await startApi(FRAMEWORKS[0], {
    rules: '/** = authcBearer[permissive], authcBasic',
    onDenied: ({ reason }) => void reasons.push(reason),
  });
  for (const [credentials, reason] of [
    [bearer(await token({ exp: 1 })), 'has expired'],
    [bearer(await token({ aud: 'https://other.test' })), `Get one for ${url}`],
    [bearer(await token({ iss: 'https://other.test' })), `issuer is not ${cas.url}`],
    [
      bearer(await token({ exp: 1 }, await newKey('first'))),
      'not an access token that the sign-in server signed',
    ],
    [basic('alice', 'wrong'), 'did not accept this user name and password'],
  ]) {
    const { message } = json(await browser().open('/', credentials));
    expect(message).toContain(reason);
    expect(reasons.at(-1)).toBe(message);
  }
});
