import { startRecordingApp } from '@hallpass/test-rig';
import { afterAll, expect, test } from 'vitest';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';

const app = await startRecordingApp();
const sso = await startHallpass({
  path: '/cas',
  apply: {
    roles: { staff: {} },
    users: {
      alice: { password: PASSWORD, attributes: { mail: 'alice@example.test', salary: '1' } },
      bob: { password: PASSWORD },
    },
    services: {
      app: { url: app.url, release: ['mail'] },
      payroll: { url: 'https://payroll.test/', access: { roles: ['staff'] } },
      vault: { url: 'https://vault.test/', requireCredentials: true },
    },
  },
});
afterAll(() => Promise.all([sso.stop(), app.stop()]));

const alice = { username: 'alice', password: PASSWORD };
const openSession = async () =>
  `/v1/tickets/${await (await sso.post('/v1/tickets', alice, { accept: 'text/plain' })).text()}`;

test('a TGT gives service tickets until it is deleted, which tells the apps', async () => {
  const route = await openSession();
  const ticket = await (await sso.post(route, { service: app.url })).text();
  expect(await sso.validate(app.url, ticket)).toMatchObject({ user: 'alice' });
  expect(route).toBe(`/v1/tickets/${await (await fetch(sso.at(route))).text()}`);

  expect((await fetch(sso.at(route), { method: 'DELETE' })).status).toBe(200);
  await expect.poll(() => app.logouts().map((message) => message.ticket)).toEqual([ticket]);
  expect([(await fetch(sso.at(route))).status, (await sso.post(route, { service: app.url })).status]).toEqual(
    [404, 404],
  );
  expect(sso.log.join()).not.toContain(route);
});

test('the answer is 201 with a Location and a form, and no cookie', async () => {
  const reply = await sso.post('/v1/tickets', alice);
  expect([reply.status, reply.headers.getSetCookie()]).toEqual([201, []]);
  expect(reply.headers.get('location')).toMatch(new RegExp(`^${sso.url}/v1/tickets/TGT-`));
  expect(await reply.text()).toContain(`action="${reply.headers.get('location')}"`);
});

test.each(['/v1/tickets', '/v1/users'])('%s answers bad requests as Apereo does', async (route) => {
  const wrong = await sso.post(route, { username: 'nobody', password: 'wrong' });
  expect([wrong.status, await wrong.json()]).toMatchObject([
    401,
    { authentication_exceptions: [expect.any(String)] },
  ]);
  expect((await sso.post(route, { username: 'alice' })).status).toBe(400);
  expect((await sso.post(route, alice, { 'content-type': 'application/json' })).status).toBe(415);
  expect((await fetch(sso.at(route))).status).toBe(405);
  for (const service of ['https://unknown.test/', 'https://payroll.test/']) {
    expect((await sso.post(route, { ...alice, service })).status).toBe(403);
  }
});

test('a ticket needs a service that is registered and admits the user', async () => {
  const route = await openSession();
  const statuses = [];
  for (const service of ['', 'https://unknown.test/', 'https://payroll.test/'])
    statuses.push((await sso.post(route, { service })).status);
  expect(statuses).toEqual([400, 403, 403]);
});

test.each([{ service: app.url, renew: 'true' }, { service: 'https://vault.test/' }])(
  "%j needs the session's own credentials",
  async (fields) => {
    const route = await openSession();
    expect((await sso.post(route, fields)).status).toBe(400);
    expect((await sso.post(route, { ...fields, ...alice, username: 'bob' })).status).toBe(401);
    const ticket = await (await sso.post(route, { ...fields, ...alice })).text();
    expect(await sso.validate(fields.service, ticket, { renew: 'true' })).toMatchObject({ user: 'alice' });
  },
);

test('/v1/users gives only what the service may see, and opens no session', async () => {
  const principal = async (fields) =>
    (await (await sso.post('/v1/users', fields)).json()).authentication.principal;
  const before = await sso.site.stores.sessions.count();
  expect(await principal({ ...alice, service: app.url })).toEqual({
    id: 'alice',
    attributes: { mail: ['alice@example.test'] },
  });
  expect(await principal(alice)).toEqual({ id: 'alice', attributes: {} });
  expect(await sso.site.stores.sessions.count()).toBe(before);
});
