import { startRecordingApp } from '@hallpass/test-rig';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ENDPOINTS } from '../../../src/admin/api/endpoints.js';
import { createToken } from '../../../src/admin/api-tokens.js';
import { operator } from '../../../src/cli/run.js';
import { RIGHTS, rightsOf } from '../../../src/directory/records/rights.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';
import { accepted } from '../../support/providers.js';

let server: Awaited<ReturnType<typeof startHallpass>>;
let app: Awaited<ReturnType<typeof startRecordingApp>>;
let full: string;
let tokens = 0;

const tokenWith = async (scopes) =>
  accepted(await createToken(server.site, operator(), { name: `t${++tokens}`, scopes })).secret;

async function call(method, path, body?: unknown, headers: object = { Authorization: `Bearer ${full}` }) {
  const reply = await fetch(`${server.url}/api/v1${path}`, {
    method: method.toUpperCase(),
    headers: { 'Content-Type': 'application/json', ...headers },
    body: typeof body === 'object' ? JSON.stringify(body) : body,
  });
  const text = await reply.text();
  const isJson = reply.headers.get('Content-Type')?.includes('json');
  return { status: reply.status, headers: reply.headers, body: isJson ? JSON.parse(text) : text };
}

beforeAll(async () => {
  app = await startRecordingApp();
  server = await startHallpass({
    path: '/cas',
    apply: {
      roles: { admin: { permissions: ['sso:*'] } },
      users: { root: { password: PASSWORD, roles: ['admin'] }, alice: { password: PASSWORD } },
      services: { app: { url: app.url, logoutUrl: `${app.url}/slo?key=secret`, release: ['roles'] } },
    },
  });
  full = await tokenWith(['sso:*']);
});
afterAll(() => Promise.all([server.stop(), app.stop()]));

test('every route answers 401 to strangers, a signed-in browser among them', async () => {
  const { page } = await server.signIn('root');
  const Cookie = [page.headers['set-cookie'] ?? page.headers.getSetCookie()]
    .flat()
    .map((line) => line.split(';')[0])
    .join('; ');
  expect(Cookie).toMatch(/TGT-/);
  const strangers = [
    {},
    { Cookie },
    { Authorization: `Bearer ${full.slice(0, -4)}0000` },
    { Authorization: `Basic ${btoa(`root:${PASSWORD}`)}` },
  ];
  for (const { method, path } of [
    ...ENDPOINTS,
    ...['', '/openapi.json', '/none'].map((path) => ({ method: 'get', path })),
  ]) {
    for (const headers of strangers) {
      const reply = await call(method, path.replace(/:\w+/, 'alice'), undefined, headers);
      expect(
        [reply.status, reply.body.error, reply.headers.get('WWW-Authenticate')],
        `${method} ${path}`,
      ).toEqual([401, 'unauthorized', 'Bearer realm="Hallpass"']);
    }
  }
});

test('every route needs the permission that the document names, and no other', async () => {
  for (const { method, path, right, body } of ENDPOINTS) {
    const statusWith = async (scopes) => {
      const headers = { Authorization: `Bearer ${await tokenWith(scopes)}` };
      return (await call(method, path.replace(/:\w+/, 'nobody'), body && {}, headers)).status;
    };
    const allOthers = RIGHTS.filter((other) => !rightsOf([other]).includes(right));
    expect(await statusWith(allOthers), `${method} ${path}`).toBe(403);
    expect([200, 400, 404], `${method} ${path}`).toContain(await statusWith([right]));
  }
});

test('a user is created, changed and deleted, and no answer holds a secret', async () => {
  const username = '<b>Zoë/007?</b>';
  const path = `/users/${encodeURIComponent(username)}`;
  const created = await call('post', '/users', {
    username,
    password: PASSWORD,
    attributes: { mail: 'z@example.test' },
  });
  expect(created).toMatchObject({
    status: 201,
    body: { username, hasPassword: true, attributes: { mail: ['z@example.test'] }, version: 1 },
  });
  expect(JSON.stringify(created.body)).not.toMatch(/argon2|stamp/);
  expect((await call('patch', path, { locked: true, version: 1 })).body).toMatchObject({
    locked: true,
    version: 2,
  });
  const { version } = (await call('post', `${path}/unlock`)).body;
  expect((await server.signIn(username, { service: app.url })).ticket).toMatch(/^ST-/);
  expect((await call('delete', `${path}?version=${version}`)).status).toBe(204);
  expect((await call('get', path)).status).toBe(404);
  const { items } = (await call('get', `/audit?type=user.&user=${encodeURIComponent(username)}`)).body;
  expect(items[0]).toMatchObject({ type: 'user.delete', actor: 'token:t1', address: '127.0.0.1' });
  const csv = await call('get', '/audit.csv?type=user.delete');
  expect([csv.headers.get('Content-Type'), csv.body]).toEqual([
    'text/csv; charset=utf-8',
    expect.stringContaining('"<b>zoë/007?</b>"'),
  ]);
});

test('a session is listed with its apps and ended, and a message that failed is sent again', async () => {
  const { browser } = await server.signIn('alice');
  const { ticket } = await server.visit(browser, app.url);
  const { items } = (await call('get', '/sessions?user=ALICE')).body;
  expect(items).toMatchObject([{ user: 'alice', services: [{ name: 'app', visits: 1 }] }]);

  app.respond(503);
  expect((await call('delete', `/sessions/${items[0].id}`)).status).toBe(204);
  expect(await server.ticketFor(browser, app.url)).toBeUndefined();
  await expect
    .poll(async () => (await call('get', '/logouts')).body.items)
    .toMatchObject([{ user: 'alice', attempts: 1, logoutUrl: `${app.url}/slo` }]);
  const waiting = (await call('get', '/logouts')).body;
  expect(JSON.stringify([items, waiting])).not.toContain(ticket);
  app.respond(200);
  expect((await call('post', `/logouts/${encodeURIComponent(waiting.items[0].id)}/retry`)).status).toBe(204);
  await expect.poll(async () => (await call('get', '/logouts')).body.pending).toBe(0);
  expect(
    await server.auditEvents({ actor: 'token:t1', type: { in: ['logout', 'message.retry'] } }),
  ).toHaveLength(2);
});

test('unlocking lets in a user whose sign-ins were throttled', async () => {
  await call('post', '/users', { username: 'bob', password: PASSWORD });
  const signIn = async (password) => (await server.post('/v1/users', { username: 'bob', password })).status;
  await expect.poll(() => signIn('a wrong password')).toBe(429);
  expect(await signIn(PASSWORD)).toBe(429);
  await call('post', '/users/bob/unlock');
  expect(await signIn(PASSWORD)).toBe(200);
});

test('the service test shows the match and what is released, but only to those who may see users', async () => {
  const path = `/service-test?${new URLSearchParams({ url: `${app.url}/page`, user: 'root' })}`;
  expect((await call('get', path)).body).toMatchObject({
    service: 'app',
    user: { admitted: true, attributes: { roles: ['admin'] } },
  });
  expect(
    (await call('get', path, undefined, { Authorization: `Bearer ${await tokenWith(['sso:services'])}` }))
      .status,
  ).toBe(403);
});

test.each([
  ['post', '/users', { username: 'x', roles: ['none'] }, 400, 'invalid', [['roles', 0]]],
  ['post', '/users', { username: 7, totp: null }, 400, 'invalid', [['username'], ['totp']]],
  ['post', '/users', { username: 'ALICE' }, 409, 'exists', [['username']]],
  ['post', '/users', [], 400, 'invalid', []],
  ['post', '/users', '{', 400, 'unreadable-body', []],
  ['post', '/users', ' '.repeat(300_000), 413, 'body-too-large', []],
  ['patch', '/users/alice', { disabled: true, version: 9 }, 409, 'conflict', []],
  ['patch', '/users/alice?version=9', { disabled: true }, 400, 'invalid', [['version']]],
  ['delete', '/users/alice?version=', undefined, 400, 'invalid', [['version']]],
  ['delete', '/users/root', undefined, 409, 'last-administrator', []],
  ['delete', '/sessions', undefined, 400, 'invalid', [['user']]],
  ['get', '/users/%00', undefined, 404, 'not-found', []],
  ['get', '/users/%ff', undefined, 404, 'not-found', []],
  ['get', '/users?limit=0&serach=a', undefined, 400, 'invalid', [['limit'], ['serach']]],
  ['get', '/users?role=a&role=b', undefined, 400, 'repeated-parameter', []],
  ['get', '/audit?from=yesterday&after=x', undefined, 400, 'invalid', [['from'], ['after']]],
  ['get', '/none', undefined, 404, 'not-found', []],
  ['put', '/users/alice', {}, 405, 'method-not-allowed', []],
])('%s %s is refused in the one error format (%#)', async (method, path, body, status, error, paths) => {
  const reply = await call(method, path, body);
  expect([reply.status, reply.body.error, reply.body.problems.map((problem) => problem.path)]).toEqual([
    status,
    error,
    paths,
  ]);
  expect(reply.body.error_description).toMatch(/\w+ \w+/);
});

test('the OpenAPI document has every route, with the schemas that answers keep', async () => {
  const { body } = await call('get', '/openapi.json');
  expect(body.servers).toEqual([{ url: `${server.url}/api/v1` }]);
  const ids = Object.values(body.paths).flatMap((methods) =>
    Object.values(methods).map(({ operationId }) => operationId),
  );
  expect(new Set(ids).size).toBe(ENDPOINTS.length);
  expect(body.paths['/users'].post.requestBody.content['application/json'].schema).toMatchObject({
    required: ['username'],
    additionalProperties: false,
  });
  for (const path of ['/users', '/roles', '/services', '/sessions', '/audit', '/tokens']) {
    const answer = (await call('get', `${path}?limit=1`)).body;
    expect(answer.items).toHaveLength(1);
    expect(ENDPOINTS.find((endpoint) => endpoint.path === path).response.parse(answer)).toEqual(answer);
  }
});
