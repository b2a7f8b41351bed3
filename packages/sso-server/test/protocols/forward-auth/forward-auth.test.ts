// The test plays the proxy. e2e/interop has real ones.
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { applyDocument } from '../../../src/directory/documents/apply.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';

const FILES = 'https://files.test/docs/';
const sso = await startHallpass({
  path: '/sso',
  apply: {
    roles: { staff: {}, 'a,b': {}, extra: {} },
    services: {
      files: {
        url: FILES,
        forwardAuth: true,
        release: ['roles', 'mail', 'displayName'],
        access: { roles: ['staff'] },
      },
      open: { url: 'https://open.test/', forwardAuth: true },
      wiki: { url: 'https://wiki.test/' },
    },
  },
});
afterAll(() => sso.stop());

let users = 0;

/** A browser on the app's host, which keeps its cookies apart from those of Hallpass. */
function visitor(service = 'files') {
  const jar = new Map();
  async function ask(path, { route = '', name = service, ...headers } = {}) {
    const page = await sso.newBrowser().fetch(sso.at(`/forward-auth/${name}${route}`), {
      headers: {
        'x-forwarded-method': 'GET',
        'x-forwarded-uri': path,
        accept: 'text/html',
        cookie: [...jar].map((pair) => pair.join('=')).join('; '),
        ...headers,
      },
    });
    for (const cookie of page.headers.getSetCookie()) jar.set(...cookie.split(';')[0].split('='));
    return page;
  }
  return { jar, ask, browser: sso.newBrowser() };
}

const pathOf = (url) => url.slice(new URL(url).origin.length);

/** Up to the ticket, which is not brought to the app yet. */
async function atCallback(fields = {}, path = '/docs/a?b=1', service = 'files') {
  const username = `user${++users}`;
  await sso.apply({ users: { [username]: { password: PASSWORD, roles: ['staff'], ...fields } } });
  const person = visitor(service);
  const form = await person.browser.fetch((await person.ask(path)).location);
  const { location } = await person.browser.submit(form, { username, password: PASSWORD });
  return { ...person, username, callback: pathOf(location) };
}

async function signedIn(...args) {
  const person = await atCallback(...args);
  return { ...person, arrival: await person.ask(person.callback) };
}

const identity = ({ headers }) =>
  ['user', 'groups', 'email', 'name'].map((name) => headers.get(`remote-${name}`));

test('a person signs in, returns to their page, and the proxy learns who they are', async () => {
  const attributes = { mail: 'z@example.test', displayName: 'Zoë 100%' };
  const { ask, arrival, username, callback } = await signedIn({ roles: ['staff', 'a,b'], attributes });
  expect(callback).toMatch(/^\/docs\/\.hallpass\/callback\?ticket=FT-/);
  expect(arrival.location).toBe(`${FILES}a?b=1`);
  expect(arrival.headers.getSetCookie()).toEqual([
    expect.stringMatching(/^__Host-hallpass-pass-[\w-]+=FA-\w+; Path=\/; HttpOnly; SameSite=Lax; Secure$/),
  ]);
  for (const route of ['', '/status']) {
    const page = await ask('/docs/a', { route, authorization: 'Bearer the-apps-own' });
    expect([page.status, page.headers.get('cache-control')]).toEqual([200, 'no-store']);
    expect(identity(page)).toEqual([username, 'a%2Cb,staff', 'z@example.test', 'Zo%C3%AB 100%25']);
  }
  expect(await sso.auditEvents({ user: username, service: 'files' })).toMatchObject([
    { type: 'login' },
    { type: 'validation' },
  ]);
});

test('what is not released is sent as an empty header', async () => {
  const { ask, username } = await signedIn({ attributes: { mail: 'x@example.test' } }, '/', 'open');
  expect(identity(await ask('/'))).toEqual([username, '', '', '']);
});

test('a check makes no database query', async () => {
  const { ask } = await signedIn();
  const { query } = sso.site.database;
  const stacks = [];
  sso.site.database.query = (work) => {
    stacks.push(new Error().stack);
    return query(work);
  };
  const statuses = [];
  while (statuses.length < 5) statuses.push((await ask('/docs/')).status);
  sso.site.database.query = query;
  expect(statuses).toEqual(Array(5).fill(200));
  // The background jobs go on meanwhile.
  expect(stacks.filter((stack) => /src.(protocols|directory.(accounts|services))/.test(stack))).toEqual([]);
});

test.each([
  ['a logout', ({ browser }) => browser.fetch(sso.at('/logout')), 401],
  ['a disabled account', ({ username }) => sso.apply({ users: { [username]: { disabled: true } } }), 401],
  ['a lost role', ({ username }) => sso.apply({ users: { [username]: { roles: [] } } }), 403],
  [
    'a required factor',
    ({ username }) => sso.apply({ users: { [username]: { requireSecondFactor: true } } }),
    401,
  ],
])('the next request after %s is refused', async (_what, change, status) => {
  const person = await signedIn();
  await change(person);
  const page = await person.ask('/docs/', { route: '/status' });
  expect([page.status, ...identity(page)]).toEqual([status, null, null, null, null]);
  expect((await person.ask('/docs/')).location).toContain('/sso/login?forwardAuth=files');
});

test('a new role reaches the app with no redirect, and only a lost right ends the visit', async () => {
  const [kept, lost] = [await signedIn(), await signedIn()];
  await sso.apply({
    users: { [kept.username]: { roles: ['staff', 'extra'] }, [lost.username]: { roles: [] } },
  });
  const visits = async ({ username }) =>
    (await sso.site.stores.sessions.listByUser(username))[0].visits.length;
  await expect.poll(() => visits(lost)).toBe(0);
  expect(await visits(kept)).toBe(1);
  expect(identity(await kept.ask('/docs/', { 'x-forwarded-method': 'POST' }))[1]).toBe('extra,staff');
});

test.each([
  { 'x-forwarded-method': 'POST' },
  { 'x-forwarded-method': '' },
  { accept: 'application/json' },
  { 'sec-fetch-mode': 'cors' },
  { route: '/status' },
])('a guest gets 401 and no cookie for %j', async (headers) => {
  const page = await visitor().ask('/docs/', headers);
  expect([page.status, page.headers.getSetCookie()]).toEqual([401, []]);
});

test("one service's cookie or ticket opens no other, and no ticket is of two kinds", async () => {
  const [open, files] = [await signedIn({}, '/', 'open'), await signedIn()];
  const passOf = ({ jar }) => [...jar].find(([name]) => name.includes('-pass-'));
  files.jar.set(passOf(files)[0], passOf(open)[1]);
  expect((await files.ask('/docs/', { route: '/status' })).status).toBe(401);

  const { ask, callback, jar, browser } = await atCallback({}, '/', 'open');
  expect(await sso.validate('https://open.test/', callback.split('=')[1])).toMatchObject({
    code: 'INVALID_TICKET',
  });
  expect((await ask(`/docs${callback}`, { name: 'files' })).location).toContain('/files/expired');
  const casTicket = await sso.ticketFor(browser, 'https://open.test/');
  expect((await ask(`/.hallpass/callback?ticket=${casTicket}`)).location).toContain('/open/expired');
  expect(passOf({ jar })).toBeUndefined();
  expect((await sso.post('/v1/tokens', { refresh_token: passOf(open)[1] })).status).toBe(401);
});

test('a ticket signs in only the browser that asked for it', async () => {
  const stranger = visitor();
  const { location } = await stranger.ask((await atCallback()).callback);
  const page = await stranger.browser.fetch(location);
  expect([page.status, page.body]).toEqual([
    400,
    expect.stringContaining('did not send the cookie of files'),
  ]);

  await stranger.ask('/docs/');
  expect((await stranger.ask((await atCallback()).callback)).location).toBe(`${FILES}a?b=1`);
  expect((await stranger.ask('/docs/', { route: '/status' })).status).toBe(401);
});

test('tabs share the state cookie, `status` uses no ticket up, and a used ticket leads into the app', async () => {
  const { ask, callback } = await atCallback();
  expect((await ask('/docs/other')).headers.getSetCookie()).toEqual([]);
  expect((await ask(callback, { route: '/status' })).status).toBe(401);
  expect((await ask(callback, { route: '/refusal' })).location).toBe(`${FILES}a?b=1`);
  expect((await ask(callback, { route: '/status' })).status).toBe(401);
  expect((await ask(callback)).location).toBe(FILES);
  expect((await ask('/docs/b', { route: '/refusal' })).location).toBe(`${FILES}b`);
});

test.each(['wiki', 'nothing'])('the service "%s" is refused, since it has no forward-auth', async (name) => {
  const { ask, browser } = await signedIn();
  expect((await ask('/', { name })).status).toBe(403);
  expect((await browser.fetch(sso.at('/login', { forwardAuth: name, forwardState: 'x' }))).status).toBe(403);
});

test('whatever path is asked for, the person returns under the URL of the app', async () => {
  const { ask, browser, jar } = await signedIn();
  const pieces = [
    '/',
    '//',
    '\\',
    'docs',
    '/docs/',
    '..',
    '%2e',
    '@',
    '.evil.test',
    'https:',
    '?',
    '#',
    ';',
    '\t',
    'é',
  ];
  jar.delete([...jar.keys()].find((name) => name.includes('-pass-')));
  const login = new URL((await ask('/docs/')).location);
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 6 }), async (path) => {
    login.searchParams.set('forwardTo', path.join(''));
    const { location } = await ask(pathOf((await browser.fetch(login.href)).location));
    expect(new URL(location).href).toMatch(/^https:\/\/files\.test\/+docs($|[/?#])/);
  });
  await fc.assert(property, { seed: 17, numRuns: 60 });
});

test('no cookie of any shape lets a guest in', async () => {
  const { jar } = await signedIn();
  const name = [...jar.keys()].find((one) => one.includes('-pass-'));
  for (const value of ['', '"', '%', 'FA-', `FA-0${'a'.repeat(28)}`, 'x'.repeat(5000)]) {
    expect((await visitor().ask('%zz', { route: '/status', cookie: `${name}=${value}` })).status).toBe(401);
  }
});

test('forward-auth needs a URL, not a pattern', async () => {
  const services = { loose: { pattern: 'https://a.test/.*', forwardAuth: true } };
  const outcome = await applyDocument(sso.site, { name: 'test' }, { services });
  expect(outcome.problems).toMatchObject([{ message: expect.stringContaining('give "url"') }]);
});
