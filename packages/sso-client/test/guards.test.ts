import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { AS_JSON, holdClock, json, STAY, startApp } from './support/app.js';
import { FRAMEWORKS } from './support/frameworks.js';
import { listen } from './support/listen.js';

const open = [['/**', 'anon']];
const ok = () => 'ok';
const fail = () => {
  throw new Error('broken');
};
const checking = (check) => (state) => ok(check(state.subject));

describe.each(FRAMEWORKS)('$name', (framework) => {
  test.each([
    // then the status for a guest, bob (only remembered) and alice
    ['a user', (sso) => sso.requireUser(), 401, 200, 200],
    ['authentication', (sso) => sso.requireAuthentication(), 401, 401, 200],
    ['all roles', (sso) => sso.requireRoles('staff', 'editor'), 401, 403, 200],
    ['any role', (sso) => sso.requireAnyRole(['admin', 'editor']), 401, 403, 200],
    ['all permissions', (sso) => sso.requirePermissions('doc:read', 'doc:edit'), 401, 403, 200],
    ['any permission', (sso) => sso.requireAnyPermission('doc:print', 'doc:edit'), 401, 403, 200],
    [
      'a computed permission',
      (sso) => sso.requirePermissions(({ url }) => `order:ship:${url.at(-1)}`),
      401,
      403,
      200,
    ],
    ['one that nobody has', (sso) => sso.requirePermissions(async () => 'order:ship:8'), 401, 403, 403],
  ])('a guard requires %s, even without security()', async (_name, guard, ...expected) => {
    const routes = (sso) => [
      ['/', ok],
      ['/x', guard(sso), ok],
    ];
    const { browser, signedIn } = await startApp(framework, {
      routes,
      middleware: (sso) => [sso.callback()],
    });
    const visitors = [browser(), await signedIn('bob', 'remembered'), await signedIn('alice')];
    expect(await Promise.all(visitors.map((visitor) => visitor.status('/x?7', AS_JSON)))).toEqual(expected);
  });

  test("a failed check in a handler gets a guard's answer, and other errors stay errors", async () => {
    const routes = (sso) => [
      ['/guard', sso.requireRoles('editor'), ok],
      ['/role', checking((subject) => subject.checkRole('editor'))],
      ['/permission', checking((subject) => subject.checkPermission('doc:edit'))],
      ['/bug', checking((subject) => subject.nonsense())],
    ];
    const { url, browser, signedIn } = await startApp(framework, { rules: open, routes });
    const bob = await signedIn('bob');
    for (const path of ['/role', '/permission']) {
      expect(await browser('alice').open(path)).toMatchObject({ url: url + path, body: 'ok' });
      for (const options of [{}, AS_JSON]) {
        const { body } = await bob.open('/guard', options);
        expect(await bob.open(path, options)).toMatchObject({ status: 403, body });
      }
    }
    expect(await bob.status('/bug')).toBe(500);
  });

  test.each([
    { accept: 'application/json' },
    { accept: 'application/problem+json, text/plain, */*' },
    { accept: '*/*', 'sec-fetch-dest': 'empty' },
    { 'x-requested-with': 'XMLHttpRequest' },
  ])('an API call with %o gets 401 with a login URL that works, then 403', async (headers) => {
    const { url, browser } = await startApp(framework, { rules: [['/api', 'roles[admin]']] });
    const visitor = browser('bob');
    const first = await visitor.open('/api', { headers: { ...headers, referer: `${url}/page` } });
    expect([first.status, first.headers.get('content-type')]).toEqual([
      401,
      'application/json; charset=utf-8',
    ]);
    expect(await visitor.fetch(json(first).loginUrl)).toMatchObject({ status: 200, url: `${url}/page` });
    const second = await visitor.open('/api', { headers });
    expect([second.status, json(second).error]).toEqual([403, 'forbidden']);
  });

  test('a page load in an Android web view is redirected', async () => {
    const { browser } = await startApp(framework);
    expect(await browser().status('/', { ...STAY, headers: { 'x-requested-with': 'org.example.app' } })).toBe(
      302,
    );
  });

  test('unauthorizedUrl replaces the 403 page, and never loops', async () => {
    const app = await startApp(framework, { rules: [['/x', 'roles[admin]']], unauthorizedUrl: '/sorry' });
    const bob = await app.signedIn('bob');
    expect(await bob.open('/x')).toMatchObject({ status: 200, url: `${app.url}/sorry` });
    expect(await bob.status('/x', AS_JSON)).toBe(403);
    app.sso.setRules([['/**', 'roles[admin]']]);
    expect(await bob.status('/x')).toBe(403);
  });

  test.each([
    ['/sorry?why=无权', '/sorry?why=%E6%97%A0%E6%9D%83'],
    ['APP/拒绝', '/%E6%8B%92%E7%BB%9D'],
    ['APP/sorry#why', '/sorry#why'],
    ['APP', '/'],
  ])('unauthorizedUrl can be spelt %s, and still never loops', async (spelling, path) => {
    const server = await listen();
    const unauthorizedUrl = spelling.replace('APP', server.url);
    const app = await startApp(framework, { server, rules: '/** = roles[admin]', unauthorizedUrl });
    const bob = await app.signedIn('bob');
    expect((await bob.open('/x', STAY)).headers.get('location')).toBe(app.url + path);
    expect(await bob.status(path, STAY)).toBe(403);
  });

  test.each([
    ['throws', fail],
    ['rejects', async () => fail()],
  ])('an onError that %s changes no answer, and its error is logged', async (_name, onError) => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    onTestFinished(() => logged.mockRestore());
    const { browser } = await startApp(framework, { onError, realm: fail });
    expect(await browser('bob').status('/')).toBe(503);
    expect(logged.mock.calls.map(([, error]) => error.message)).toContain('broken');
  });

  test('computed permissions that fail together give 500, and leave no rejection unhandled', async () => {
    const routes = (sso) => [['/doc', sso.requirePermissions(async () => fail(), fail), ok]];
    const { signedIn } = await startApp(framework, { routes });
    expect(await (await signedIn('root')).status('/doc')).toBe(500);
  });

  test('an onDenied that rejects with nothing does not pass a failed check on', async () => {
    const routes = () => [['/doc', checking((subject) => subject.checkRole('admin'))]];
    const { signedIn } = await startApp(framework, { routes, onDenied: () => Promise.reject() });
    expect(await (await signedIn('bob')).status('/doc')).toBe(500);
  });

  test('onDenied replaces the answers that it wants to', async () => {
    const onDenied = ({ status, subject, isApiCall }) => {
      if (isApiCall) return { status: 200, body: { code: status } };
      return status === 403
        ? { status, headers: { 'Content-Type': 'text/plain' }, body: subject.username }
        : undefined;
    };
    const { browser } = await startApp(framework, { rules: [['/x', 'roles[admin]']], onDenied });
    expect(json(await browser().open('/x', AS_JSON))).toEqual({ code: 401 });
    const page = await browser('bob').open('/x');
    expect([page.status, page.body, page.headers.get('content-type')]).toEqual([403, 'bob', 'text/plain']);
  });

  test('view helpers follow the subject, and their links work', async () => {
    const view = ({ sso }) => ({
      state: [sso.isGuest, sso.isUser, sso.isAuthenticated, sso.isRemembered],
      names: [sso.principal(), sso.principal('mail'), sso.principal('constructor')],
      has: [sso.hasRole('editor'), sso.hasAnyRole('x', 'staff'), sso.hasPermission('doc:edit')],
      lacks: [sso.lacksRole('editor'), sso.lacksPermission('doc:edit')],
      links: [sso.loginUrl, sso.logoutUrl],
    });
    const { url, browser } = await startApp(framework, { rules: open, routes: () => [['/menu', view]] });
    const visitor = browser('alice');
    const { links, ...guest } = json(await visitor.open('/menu?tab=2'));
    expect(guest).toEqual({
      state: [true, false, false, false],
      names: ['', '', ''],
      has: [false, false, false],
      lacks: [true, true],
    });

    const page = await visitor.fetch(links[0]);
    expect([page.url, links[1]]).toEqual([`${url}/menu?tab=2`, `${url}/logout`]);
    expect(json(page)).toMatchObject({
      state: [false, true, true, false],
      names: ['alice', 'alice@example.test', ''],
      has: [true, true, true],
      lacks: [false, false],
    });
  });

  test('grants can come from attributes with other names', async () => {
    const options = { rolesAttribute: ['memberOf', 'groups'], permissionsAttribute: 'rights' };
    const { cas, browser } = await startApp(framework, {
      ...options,
      rules: [['/**', 'roles["CN=a,OU=x"]']],
    });
    cas.users.bob = { roles: ['admin'], memberOf: ['CN=a,OU=x'], groups: ['b'], rights: ['c:d'] };
    expect(json(await browser('bob').open('/'))).toMatchObject({
      roles: ['CN=a,OU=x', 'b'],
      permissions: ['c:d'],
    });
  });

  test("a realm's answer is cached until it is invalidated, expires, or a logout message comes", async () => {
    const advance = holdClock();
    let version = 0;
    const realm = async ({ username, attributes }) => ({
      roles: [`${username} ${attributes.roles} ${++version}`],
    });
    const { sso, signedIn, sendLogout } = await startApp(framework, { realm });
    const bob = await signedIn('bob');
    const roles = async () => json(await bob.open('/')).roles;
    sso.invalidateGrants('alice');
    expect(await roles()).toEqual(['bob staff 1']);
    sso.invalidateGrants('bob');
    expect(await Promise.all([roles(), roles()])).toEqual([['bob staff 2'], ['bob staff 2']]);
    sso.invalidateGrants();
    expect(await roles()).toEqual(['bob staff 3']);
    advance(60);
    expect(await roles()).toEqual(['bob staff 4']);
    await sendLogout(bob.ticket);
    expect(await roles()).toEqual(['bob staff 5']);
  });

  test('a realm that fails or answers nonsense gives 503, and is asked again', async () => {
    let answer = () => undefined;
    const { sso, signedIn } = await startApp(framework, { realm: () => answer() });
    const bob = await signedIn('bob');
    sso.invalidateGrants();
    for (answer of [
      () => Promise.reject(new Error('down')),
      () => ({ permissions: 'a*' }),
      () => ['admin'],
    ]) {
      expect(await bob.status('/')).toBe(503);
    }
    answer = () => ({ roles: ['back'] });
    expect(json(await bob.open('/')).roles).toEqual(['back']);
  });
});
