import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { afterAll, expect, test } from 'vitest';
import { rotateSigningKey } from '../../../src/admin/rotate-key.js';
import { createVault } from '../../../src/stores/keys/vault.js';
import { HOUR } from '../../../src/system/clock.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';

const API = 'https://api.test';
const sso = await startHallpass({
  apply: {
    roles: { reader: {}, editor: {} },
    users: { alice: { password: PASSWORD, roles: ['reader'], attributes: { salary: '1' } } },
    services: { api: { url: `${API}/`, release: ['roles'], access: { roles: ['reader'] } } },
  },
});
afterAll(() => sso.stop());

const credentials = { service: API, username: 'alice', password: PASSWORD };
async function exchange(fields) {
  const reply = await sso.post('/v1/tokens', fields);
  return { status: reply.status, ...(await reply.json()) };
}
const refresh = ({ refresh_token }) => exchange({ refresh_token });
const keySet = async () => (await fetch(sso.at('/.well-known/jwks.json'))).json();
async function verify({ access_token }) {
  const options = {
    issuer: sso.url,
    audience: API,
    algorithms: ['ES256'],
    currentDate: new Date(sso.clock.now()),
  };
  return (await jwtVerify(access_token, createLocalJWKSet(await keySet()), options)).payload;
}

test('credentials give a five-minute JWT with what that service may see', async () => {
  const tokens = await exchange(credentials);
  expect(tokens).toMatchObject({ status: 200, token_type: 'Bearer', expires_in: 300 });
  const claims = await verify(tokens);
  expect(claims).toMatchObject({ sub: 'alice', aud: API, remembered: false, exp: claims.iat + 300 });
  expect(claims.attributes).toEqual({ roles: ['reader'] });
});

test('the request may be JSON', async () => {
  const send = (body) =>
    fetch(sso.at('/v1/tokens'), { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  expect(await verify(await (await send(JSON.stringify(credentials))).json())).toMatchObject({
    sub: 'alice',
  });
  for (const body of ['{', '[]', '{"service":1}']) expect((await send(body)).status).toBe(400);
});

test('wrong credentials and unknown services get nothing', async () => {
  expect(await exchange({ ...credentials, password: 'wrong' })).toMatchObject({
    status: 401,
    error: 'wrong-credentials',
  });
  expect(await exchange({ ...credentials, service: 'https://other.test' })).toMatchObject({ status: 403 });
});

test('a ticket works once, and its refresh token dies at logout', async () => {
  const service = `${API}/page`;
  const { browser, ticket } = await sso.signIn('alice', { service });
  const tokens = await exchange({ service, ticket });
  expect(decodeJwt(tokens.access_token).aud).toEqual([service, `${API}/`]);
  expect(await exchange({ service, ticket })).toMatchObject({ status: 401 });
  await browser.fetch(sso.at('/logout'));
  expect(await refresh(tokens)).toMatchObject({ status: 401, error: 'invalid-grant' });
});

test('reusing a refresh token ends the session', async () => {
  const { browser, ticket } = await sso.signIn('alice', { service: API });
  const first = await exchange({ service: API, ticket });
  const second = await refresh(first);
  expect(second.refresh_token).not.toBe(first.refresh_token);
  expect(await refresh(first)).toMatchObject({
    status: 401,
    error_description: expect.stringContaining('used before'),
  });
  expect(await refresh(second)).toMatchObject({ status: 401 });
  expect(await sso.ticketFor(browser, API)).toBeUndefined();
});

test('of refreshes that race, at most one wins', async () => {
  const tokens = await exchange(credentials);
  const answers = await Promise.all([1, 2, 3, 4].map(() => refresh(tokens)));
  expect(answers.filter(({ status }) => status === 401).length).toBeGreaterThanOrEqual(3);
});

test('a refresh token is no PGT, and stops when the session goes idle', async () => {
  const tokens = await exchange(credentials);
  expect(
    await (await fetch(sso.at('/proxy', { pgt: tokens.refresh_token, targetService: API }))).text(),
  ).toContain('INVALID_TICKET');
  sso.clock.advance(3 * HOUR);
  expect(await refresh(tokens)).toMatchObject({ status: 401 });
});

test('a remembered person stays remembered in the token', async () => {
  const { ticket } = await sso.signIn('alice', { service: API }, { rememberMe: 'true' });
  const tokens = await refresh(await exchange({ service: API, ticket }));
  expect(await verify(tokens)).toMatchObject({ remembered: false });
  sso.clock.advance(3 * HOUR);
  expect(await verify(await refresh(tokens))).toMatchObject({ remembered: true });
});

test('rotation keeps older tokens valid for a while, and revoking does not', async () => {
  const before = await exchange(credentials);
  await rotateSigningKey(sso.site, { name: 'test' }, {});
  expect(await verify(before)).toMatchObject({ sub: 'alice' });
  expect((await keySet()).keys).toHaveLength(2);
  sso.clock.advance(HOUR);
  expect((await keySet()).keys).toHaveLength(1);

  const after = await exchange(credentials);
  await rotateSigningKey(sso.site, { name: 'test' }, { revoke: true });
  await expect(verify(after)).rejects.toThrow(/no applicable key/);
});

test("a command without the server's secret key cannot rotate, unless told that it is lost", async () => {
  const tokens = await exchange(credentials);
  const stranger = { ...sso.site, vault: createVault({ secretKey: 'k'.repeat(32) }, sso.site.database) };
  await expect(rotateSigningKey(stranger, { name: 'test' }, {})).rejects.toThrow(/another key/);

  await rotateSigningKey(stranger, { name: 'test' }, { lostSecret: true });
  expect(await refresh(tokens)).toMatchObject({ status: 503 });
  await rotateSigningKey(sso.site, { name: 'test' }, { lostSecret: true, revoke: true });
  expect(await refresh(tokens), 'the refusal did not spend the token').toMatchObject({ status: 200 });
});

test('neither the key set nor the database gives away a private key', async () => {
  expect(Object.keys((await keySet()).keys[0]).sort()).toEqual(['alg', 'crv', 'kid', 'kty', 'use', 'x', 'y']);
  const rows = await sso.site.database.query((client) =>
    client.key.findMany({ where: { purpose: 'signing' } }),
  );
  expect(rows.map(({ material }) => material.includes('PRIVATE KEY'))).toEqual([false]);
});

test("changing one's own password ends the tokens of that very session", async () => {
  await sso.apply({ users: { bob: { password: PASSWORD, roles: ['reader'] } } });
  const { browser, ticket } = await sso.signIn('bob', { service: API });
  const tokens = await exchange({ service: API, ticket });
  const newPassword = 'another long password';
  await browser.submit(await browser.fetch(sso.at('/account/password')), {
    password: PASSWORD,
    newPassword,
    repeatPassword: newPassword,
  });
  expect(await refresh(tokens)).toMatchObject({ status: 401 });
  expect(await sso.visit(browser, API)).toMatchObject({ user: 'bob' });
});

test('a refresh gives the present rights, and none once access is lost', async () => {
  const first = await exchange(credentials);
  await sso.apply({ users: { alice: { roles: ['editor', 'reader'] } } });
  const second = await refresh(first);
  expect((await verify(second)).attributes).toEqual({ roles: ['editor', 'reader'] });
  await sso.apply({ users: { alice: { roles: ['editor'] } } });
  expect(await refresh(second)).toMatchObject({ status: 403, error: 'denied' });
  await sso.apply({ users: { alice: { roles: ['reader'], disabled: true } } });
  expect(await refresh(second)).toMatchObject({ status: 401 });
});
