import { load } from 'js-yaml';
import { afterAll, expect, test } from 'vitest';
import { createUser, updateUser } from '../../../src/admin/users/users.js';
import { operator } from '../../../src/cli/run.js';
import { exportDocument } from '../../../src/directory/documents/export.js';
import { appUrl, protocolsAt, speakingAll } from '../../support/apps.js';
import { addFirstPasskey, PASSKEY_URL, signInWithPasskey } from '../../support/authenticator.js';
import { PASSWORD, ticketIn } from '../../support/hallpass.js';
import { CLIENT, startMockProvider } from '../../support/mock-provider.js';
import { headingOf, problemOf, startGuarded } from '../../support/person.js';
import { accepted, problemsOf } from '../../support/providers.js';

const provider = await startMockProvider();
const staff = { type: 'oidc', name: 'staff', issuer: provider.issuer, ...CLIENT, usernameClaim: 'sub' };
const sso = await startGuarded({
  publicUrl: PASSKEY_URL,
  settings: { realms: [{ type: 'database' }, { ...staff, usersOf: 'database' }] },
  apply: { services: { app: speakingAll('app') } },
});
provider.clock = sso.clock;
afterAll(async () => {
  await sso.stop();
  provider.stop();
});

const service = appUrl('app');
const OWN = 'one that nobody else knows';
const twice = (password) => ({ newPassword: password, repeatPassword: password });
const newcomer = () => sso.newUser({ temporaryPassword: true });
const change = async (name, fields) => accepted(await updateUser(sso.site, operator(), name, fields));

test.each(Object.entries(protocolsAt(sso)))('%s lets nobody in before the change', async (_name, app) => {
  const [username, browser] = [await newcomer(), sso.from()];
  const open = () => browser.fetch(app.start('app', false));
  const page = await browser.submit(await open(), { username, password: PASSWORD });
  expect(headingOf(page)).toBe('Choose a new password');
  expect(await app.finish('app', await open())).toBeUndefined();
  expect(await app.finish('app', await browser.submit(page, twice(OWN)))).toMatchObject({ user: username });
  expect((await sso.rest(username, PASSWORD)).status).toBe(401);
  expect((await sso.rest(username, OWN)).status).toBe(200);
});

test('the new password must be another, and a good one, and cannot be put off', async () => {
  const { browser, page } = await sso.signIn(await newcomer(), { service });
  const send = async (fields) => {
    const answer = await browser.submit(page, fields);
    expect(ticketIn(answer)).toBeUndefined();
    return problemOf(answer);
  };
  expect(await send(twice(PASSWORD))).toMatch(/is the temporary password/);
  expect(await send(twice('short'))).toMatch(/8 characters/);
  expect(await send({ later: 'true' })).toMatch(/8 characters/);
  expect(ticketIn(await browser.submit(page, twice(OWN)))).toMatch(/^ST-/);
  expect(await send(twice('yet another long one'))).toMatch(/expired/);
});

test('a program gets nothing by REST, and no tokens', async () => {
  const username = await newcomer();
  const fields = { username, password: PASSWORD, service };
  for (const route of ['/v1/users', '/v1/tickets', '/v1/tokens']) {
    const reply = await sso.post(route, fields);
    expect([reply.status, (await reply.json()).error], route).toEqual([401, 'password-expired']);
  }
});

test('marking the present password as temporary ends the sessions that it opened', async () => {
  const username = await sso.newUser();
  const browser = await sso.signedIn(username);
  const rest = (await sso.rest(username, PASSWORD, undefined, {}, '/v1/tickets')).headers.get('location');
  await change(username, { temporaryPassword: true });
  expect(await sso.ticketFor(browser, service)).toBeUndefined();
  expect((await sso.post(new URL(rest).pathname, { service })).status).toBe(404);
});

test('the second factor comes before the change', async () => {
  const username = await sso.newUser();
  const { phone } = await sso.enrolled(username);
  await change(username, { temporaryPassword: true });
  const { browser, page } = await sso.signIn(username, { service });
  expect(problemOf(await browser.submit(page, { step: 'new-password', ...twice(OWN) }))).toMatch(/expired/);
  const renewal = await browser.submit(page, { code: phone.next() });
  expect(ticketIn(await browser.submit(renewal, twice(OWN)))).toMatch(/^ST-/);
});

test('neither a passkey nor another provider opens a session in which it could confirm something', async () => {
  const { username, device } = await addFirstPasskey(sso, await sso.newUser());
  await change(username, { temporaryPassword: true });
  const byPasskey = await signInWithPasskey(sso, device, { service });

  const browser = sso.from();
  const away = await browser.fetch(sso.at('/upstream/staff', { service }));
  const back = await provider.answer(away.location, { sub: await newcomer() });
  const byProvider = { browser, page: await browser.fetch(back.replace(PASSKEY_URL, sso.url)) };
  for (const { browser, page } of [byPasskey, byProvider]) {
    expect(problemOf(page)).toMatch(/password must be changed/);
    expect((await browser.fetch(sso.at('/account/password'))).location).toContain('/login');
  }
});

test('in a session that an older node opened with it, it confirms nothing', async () => {
  const key = await sso.newUser();
  const browser = await sso.signedIn(key);
  await sso.site.database.query((client) =>
    client.user.update({ where: { key }, data: { temporaryPassword: true } }),
  );
  expect(problemOf(await sso.change(browser, 'second-factor'))).toMatch(/password must be changed/);
});

test('it is exported and applied, and a new password is an ordinary one unless it is marked', async () => {
  const username = await newcomer();
  const entry = load(await exportDocument(sso.site)).users[username];
  await sso.apply({ users: { copy: { ...entry, id: undefined } } });
  expect(headingOf((await sso.signIn('copy')).page)).toBe('Choose a new password');
  expect(await change(username, { roles: [] })).toMatchObject({ temporaryPassword: true });
  expect(await change(username, { password: OWN })).toMatchObject({ temporaryPassword: false });
});

test('a user with no password cannot be marked', async () => {
  const outcome = await createUser(sso.site, operator(), { username: 'bare', temporaryPassword: true });
  expect(problemsOf(outcome)).toEqual([expect.stringMatching(/^temporaryPassword: .* no password/)]);
});
