import { startRecordingApp } from '@hallpass/test-rig';
import { parse } from 'csv-parse/sync';
import { afterAll, expect, test } from 'vitest';
import { DAY } from '../../../src/system/clock.js';
import { PASSWORD } from '../../support/hallpass.js';
import { marked, startConsole, texts } from './console.js';

const app = await startRecordingApp();
const crowd = Array.from({ length: 120 }, (_, index) => `student${String(index).padStart(3, '0')}`);
const hallpass = await startConsole({
  roles: { editor: { permissions: ['doc:edit'] } },
  users: {
    alice: { password: PASSWORD, roles: ['editor'], attributes: { mail: 'alice@example.test', pin: '1234' } },
    bob: { password: PASSWORD },
    ...Object.fromEntries(crowd.map((name) => [name, {}])),
  },
  services: { wiki: { url: app.url, release: ['mail', 'roles'], access: { roles: ['editor'] } } },
});
afterAll(() => Promise.all([hallpass.stop(), app.stop()]));
const { root, account } = hallpass;
const service = `${app.url}/page`;

async function aliceInTheWiki() {
  const { browser } = await hallpass.signIn('alice');
  const { ticket } = await hallpass.visit(browser, service);
  const isTold = () => JSON.stringify(app.logouts()).includes(ticket);
  return { browser, isTold };
}

test('paging a search reaches each user once', async () => {
  const names = [];
  for (let page = await root.open('/users', { search: 'STUDENT' }); page; ) {
    names.push(...texts(page, 'tbody th'));
    const next = page.html.querySelector('a[rel=next]');
    page = next && (await root.follow(page, next));
  }
  expect(names).toEqual(crowd);
});

test('a user can be disabled, enabled, unlocked and freed of their second factor', async () => {
  const bob = { name: 'bob' };
  await root.fill('/user/disable', bob);
  expect(texts(await root.open('/users', { state: 'disabled' }), 'tbody th')).toEqual(['bob']);
  await hallpass.apply({ users: { bob: { locked: true, totp: { secret: 'sealed' } } } });
  expect(await account('bob')).toMatchObject({ disabled: true, locked: true, hasSecondFactor: true });

  for (const action of ['enable', 'unlock']) {
    await root.browser.submit(await root.open('/user', bob), {}, { selector: `form[action*="/${action}"]` });
  }
  const page = await root.fill('/user/reset-totp', bob);
  expect(texts(page, '[role=status]')).toEqual(['The second factor is removed.']);
  expect(await account('bob')).toMatchObject({ disabled: false, locked: false, hasSecondFactor: false });
});

test('roles are typed once there are too many to tick', async () => {
  await hallpass.apply({ roles: Object.fromEntries(crowd.map((name) => [name, {}])) });
  const form = await root.open('/user/edit', { name: 'bob' });
  expect(texts(form, 'textarea[name=roles]')).toEqual(['']);
  await root.submit(form, { roles: 'student119\r\nstudent001' });
  expect((await account('bob')).roles).toEqual(['student001', 'student119']);
});

test('the page of a service names the roles in its access rule that do not exist', async () => {
  const fields = { name: 'typo', url: 'https://typo.test/', 'access.roles': 'editor\nedtor' };
  expect(texts(await root.fill('/services/new', {}, fields), '#warning').join()).toMatch(/: edtor$/);
  expect(texts(await root.open('/service', { name: 'wiki' }), '#warning')).toEqual([]);
});

test('the test box shows the match, the reason and what would be released', async () => {
  const admitted = await root.open('/services/test', { url: service, user: 'alice' });
  expect(texts(admitted, '#result dd')).toEqual([
    'wiki Matches',
    expect.stringContaining('longest'),
    'Admitted',
    'alice',
  ]);
  expect(texts(admitted, '#released dd')).toEqual(['alice@example.test', 'editor']);
  expect(texts(admitted, '#released .hint').join()).toMatch(/does not release them: permissions, pin$/);

  const refused = await root.open('/services/test', { url: service, user: 'bob' });
  expect(texts(refused, '#result dd')).toContain('Refused the user has none of the roles editor');
  expect(texts(await root.open('/services/test', { url: 'https://other.test/' }), '#result .badge')).toEqual([
    'No service matches',
  ]);
  expect(marked(await root.open('/services/test', { url: service, user: 'nobody' }))).toEqual(['user']);
});

test('a session is listed with its apps, and ending it tells them', async () => {
  const { browser, isTold } = await aliceInTheWiki();
  const page = await root.open('/sessions', { user: 'alice' });
  expect(texts(page, 'tbody .chip')).toEqual(['wiki']);
  await root.submit(await root.follow(page, page.html.querySelector('td.action a')));
  await expect.poll(isTold).toBe(true);
  expect(await hallpass.ticketFor(browser, service)).toBeUndefined();
});

test('a logout message that has not arrived is listed, and can be sent again', async () => {
  const { isTold } = await aliceInTheWiki();
  await app.stop();
  await root.fill('/user/end-sessions', { name: 'alice' });
  await expect
    .poll(async () => texts(await root.open('/logouts'), 'tbody tr').join())
    .toMatch(/Ended by an administrator.*Attempts: 1/);
  expect(texts(await root.open('/user', { name: 'alice' }), '#untold').join()).toContain(
    'not arrived: wiki.',
  );
  expect(texts(await root.open('/user', { name: 'bob' }), '#untold')).toEqual([]);

  await app.start();
  await root.browser.submit(await root.open('/logouts'), {}, { selector: 'td form' });
  await expect.poll(isTold).toBe(true);
});

test('the audit log names who made a change, and its CSV keeps formulas as text', async () => {
  await root.fill('/users/new', {}, { username: '=1+1' });
  const page = await root.open('/audit', { type: 'user.create', actor: 'root' });
  expect(texts(page, 'tbody th small')).toEqual(['by root']);
  expect(texts(page, 'tbody td').slice(1, 4)).toEqual(['=1+1', '', '127.0.0.1']);

  const file = await root.follow(page, page.html.querySelector('a[href*="audit.csv"]'));
  expect(Object.fromEntries(file.headers)).toMatchObject({
    'content-disposition': 'attachment; filename="audit.csv"',
    'transfer-encoding': 'chunked',
  });
  expect(parse(file.body, { bom: true, columns: true })).toMatchObject([{ user: "'=1+1", actor: 'root' }]);
});

test('an export that fails part of the way is cut off and logged, and does not pass for whole', async () => {
  const { audit, database } = hallpass.site;
  for (let count = 0; count < 501; count++) audit.record({ type: 'login', user: 'exported' });
  await audit.flush();
  // The oldest row, which is on the second page of the export, has a detail that cannot be read as text.
  const yesterday = new Date(hallpass.clock.now() - DAY).toISOString().replace('Z', '+00:00');
  await database.query((client) =>
    client.$executeRawUnsafe(
      `INSERT INTO "AuditEvent" (at, type, "user", detail) VALUES ('${yesterday}', 'login', 'exported', x'ff')`,
    ),
  );
  await expect(root.open('/audit.csv', { user: 'exported' })).rejects.toThrow();
  await expect.poll(() => hallpass.log.find((line) => line.includes('cut short'))).toContain('"level":50');
});

test('a token is shown once, and works until it is revoked', async () => {
  const [secret] = texts(
    await root.fill('/tokens/new', {}, { name: 'hr', scopes: ['sso:users:view'] }),
    '.secret',
  );
  const status = async () =>
    (await fetch(hallpass.at('/api/v1/users'), { headers: { authorization: `Bearer ${secret}` } })).status;
  expect(await status()).toBe(200);
  expect((await root.open('/tokens')).body).not.toContain(secret);
  await root.fill('/token/revoke', { name: 'hr' });
  expect(await status()).toBe(401);
});

test('the console speaks Chinese to a browser that asks for it', async () => {
  const page = await root.browser.fetch(hallpass.at('/admin/users'), {
    headers: { 'accept-language': 'zh-CN' },
  });
  expect(texts(page, 'h1')).toEqual(['用户']);
});

test("a refusal is in the page's language", async () => {
  const headers = { 'accept-language': 'zh-CN' };
  const post = (path, form) =>
    root.browser.fetch(hallpass.at(path), { headers, form: { lt: root.token, ...form } });
  const pages = [
    await post('/admin/users/new', { username: 'alice' }),
    await post('/admin/user/delete?name=root'),
    await post('/admin/user/delete?name=nobody'),
    await post('/admin/role/delete?name=editor', { version: '99' }),
    await post('/admin/roles/new', { name: 'spaced', permissions: 'doc: read' }),
  ];
  expect(
    pages.map((page) => [page.status, page.html.querySelector('[role=alert] [lang]').getAttribute('lang')]),
  ).toEqual([
    [409, 'zh-CN'],
    [409, 'zh-CN'],
    [404, 'zh-CN'],
    [409, 'zh-CN'],
    [400, 'zh-CN'],
  ]);
  expect(texts(pages[0], '.problem')).toEqual(['该名称已被使用，请换一个。']);
});

test('the account page leads to the console for an administrator alone', async () => {
  const linksOf = async ({ browser }) =>
    texts(await browser.fetch(hallpass.at('/account')), 'a[href="/admin"]');
  expect([await linksOf(root), await linksOf(await hallpass.signIn('alice'))]).toEqual([
    ['Administration'],
    [],
  ]);
});
