import { describe, expect, test } from 'vitest';
import { AS_JSON, json, startApp } from '../support/app.js';
import { FRAMEWORKS } from '../support/frameworks.js';

const open = [['/**', 'anon']];
const ok = () => 'ok';
const fail = () => {
  throw new Error('broken');
};
const checking = (check) => (state) => ok(check(state.subject));

describe.each(FRAMEWORKS)('$name', (framework) => {
  test.each([
    // The numbers are the statuses for a guest, for bob, who is only remembered, and for alice.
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
      ['/roles', checking((subject) => subject.checkRoles('staff', ['editor']))],
      ['/permissions', checking((subject) => subject.checkPermissions('doc:read', 'doc:edit'))],
      ['/bug', checking((subject) => subject.nonsense())],
    ];
    const { url, browser, signedIn } = await startApp(framework, { rules: open, routes });
    const bob = await signedIn('bob');
    for (const path of ['/role', '/permission', '/roles', '/permissions']) {
      expect(await browser('alice').open(path)).toMatchObject({ url: url + path, body: 'ok' });
      for (const options of [{}, AS_JSON]) {
        const { body } = await bob.open('/guard', options);
        expect(await bob.open(path, options)).toMatchObject({ status: 403, body });
      }
    }
    expect(await bob.status('/bug')).toBe(500);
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

  test('view helpers follow the subject, and their links work', async () => {
    const view = ({ sso }) => ({
      state: [sso.isGuest, sso.isUser, sso.isAuthenticated, sso.isRemembered, sso.notAuthenticated],
      names: [sso.principal(), sso.principal('mail'), sso.principal('constructor')],
      has: [sso.hasRole('editor'), sso.hasAnyRole('x', 'staff'), sso.hasPermission('doc:edit')],
      lacks: [sso.lacksRole('editor'), sso.lacksPermission('doc:edit')],
      links: [sso.loginUrl, sso.logoutUrl],
    });
    const { url, browser } = await startApp(framework, { rules: open, routes: () => [['/menu', view]] });
    const visitor = browser('alice');
    const { links, ...guest } = json(await visitor.open('/menu?tab=2'));
    expect(guest).toEqual({
      state: [true, false, false, false, true],
      names: ['', '', ''],
      has: [false, false, false],
      lacks: [true, true],
    });

    const page = await visitor.fetch(links[0]);
    expect([page.url, links[1]]).toEqual([`${url}/menu?tab=2`, `${url}/logout`]);
    expect(json(page)).toMatchObject({
      state: [false, true, true, false, false],
      names: ['alice', 'alice@example.test', ''],
      has: [true, true, true],
      lacks: [false, false],
    });
  });
});
