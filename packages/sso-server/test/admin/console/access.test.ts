import { createBrowser, findForm } from '@hallpass/test-rig';
import Router from '@koa/router';
import { afterAll, describe, expect, test } from 'vitest';
import { adminRoutes } from '../../../src/admin/console/routes.js';
import { RIGHTS } from '../../../src/directory/records/rights.js';
import { PASSWORD } from '../../support/hallpass.js';
import { marked, startConsole, texts } from './console.js';

const hallpass = await startConsole(
  {
    roles: {
      desk: { permissions: ['sso:users:edit', 'sso:roles:edit', 'sso:tokens:edit'] },
      reader: { permissions: ['sso:*:view'] },
      target: { permissions: ['doc:read'] },
      single: {},
    },
    users: {
      alice: { password: PASSWORD },
      desk: { password: PASSWORD, roles: ['desk'] },
      reader: { password: PASSWORD, roles: ['reader'] },
      single: { password: PASSWORD, roles: ['single'] },
      target: { password: PASSWORD },
    },
    services: { target: { url: 'https://target.test/' } },
  },
  { path: '/cas' },
);
afterAll(hallpass.stop);
const { root, signInAs } = hallpass;

const router = new Router();
adminRoutes(router, hallpass.site);
const routes = router.stack.map(({ path, methods }) => ({ path, isPost: methods.includes('POST') }));
const posts = routes.filter(({ isPost }) => isPost);

/** A user, a role and a service have this name, so a request that got through would do something. */
function send(browser, { path, isPost }, fields = {}, headers = {}) {
  const form = {
    name: 'made',
    username: 'made',
    url: 'https://made.test/',
    scopes: 'sso:users:view',
    ...fields,
  };
  return browser.fetch(hallpass.at(path, { name: 'target' }), { headers, ...(isPost && { form }) });
}

async function statuses(list, request) {
  const before = await hallpass.auditEvents({ actor: { not: null } });
  const answers = [];
  for (const route of list)
    answers.push([`${route.isPost ? 'POST' : 'GET'} ${route.path}`, (await request(route)).status]);
  expect(await hallpass.auditEvents({ actor: { not: null } })).toEqual(before);
  return answers;
}

const otherThan = (status, answers) => answers.filter(([, answered]) => answered !== status);

describe('every route', () => {
  test('is taken from the router, and is a GET or a POST', () => {
    expect(routes).toContainEqual({ path: '/admin/user/delete', isPost: true });
    expect(new Set(router.stack.flatMap(({ methods }) => methods))).toEqual(new Set(['HEAD', 'GET', 'POST']));
  });

  test('sends a stranger to sign in', async () => {
    for (const route of routes) {
      const page = await send(hallpass.newBrowser(), route);
      expect(page.location, route.path).toMatch(`${hallpass.url}/login?next=%2Fadmin`);
    }
  });

  test('refuses a stranger who brings the token of a login form', async () => {
    const browser = hallpass.newBrowser();
    const lt = findForm(await browser.fetch(hallpass.at('/login'))).fields.get('lt');
    expect(otherThan(401, await statuses(posts, (route) => send(browser, route, { lt })))).toEqual([]);
  });

  test('refuses an ordinary user', async () => {
    const { browser, token } = await signInAs('alice');
    expect(otherThan(403, await statuses(routes, (route) => send(browser, route, { lt: token })))).toEqual(
      [],
    );
  });

  test('that changes something refuses a person who may only look', async () => {
    const { browser, token } = await signInAs('reader');
    expect(otherThan(403, await statuses(posts, (route) => send(browser, route, { lt: token })))).toEqual([]);
  });

  test("that changes something refuses an administrator's POST without its own token", async () => {
    const { token: foreign } = await signInAs('alice');
    for (const lt of [undefined, foreign]) {
      expect(otherThan(403, await statuses(posts, (route) => send(root.browser, route, { lt })))).toEqual([]);
    }
  });

  test('refuses a form from another site, and does not offer it for saving', async () => {
    for (const route of posts) {
      const page = await send(root.browser, route, { lt: root.token }, { 'sec-fetch-site': 'same-site' });
      expect([page.status, texts(page, 'form')], route.path).toEqual([403, []]);
    }
  });

  test('changes nothing at a GET', async () => {
    const gets = routes.filter(({ isPost }) => !isPost);
    expect(otherThan(200, await statuses(gets, (route) => send(root.browser, route)))).toEqual([
      ['GET /admin/user/remove-passkey', 404],
      ['GET /admin/realm/confirm', 404],
      ['GET /admin/session/end', 404],
    ]);
  });
});

test('signing in leads back to the page that was asked for', async () => {
  const browser = createBrowser();
  const wanted = hallpass.at('/admin/user', { name: 'target' });
  const page = await browser.submit(await browser.fetch(wanted), { username: 'root', password: PASSWORD });
  expect([page.url, texts(page, 'h1 bdi')]).toEqual([wanted, ['target']]);
});

test.each(RIGHTS)('with only %s, no link leads to a refusal', async (right) => {
  await hallpass.apply({ roles: { single: { permissions: [right] } } });
  const person = await signInAs('single');
  const kindOf = (href) => href.replace(/\?(?!name=(root|admin|single)$).*/, '');
  const pages = new Map([['/cas/admin', '/cas/admin']]);
  for (const href of pages.values()) {
    const page = await person.browser.fetch(new URL(href, hallpass.url).href);
    expect(page.status, href).toBe(200);
    if (right.endsWith(':view')) expect(texts(page, 'form[method=post] button'), href).toEqual([]);
    for (const link of page.html.querySelectorAll('a[href^="/cas/admin"]')) {
      const target = link.getAttribute('href');
      if (!pages.has(kindOf(target))) pages.set(kindOf(target), target);
    }
  }
  expect([...pages.keys()]).toContain(`/cas/admin/${right.split(':')[1]}`);
});

describe('a help desk', async () => {
  const desk = await signInAs('desk');
  const rightsOfDesk = async () => (await hallpass.account('desk')).permissions;
  const rights = await rightsOfDesk();

  test('sees only its own part of the menu, and resets an ordinary password', async () => {
    expect(texts(await desk.open(''), 'header nav a')).toEqual(['Overview', 'Users', 'Roles', 'API tokens']);
    await desk.fill('/user/password', { name: 'target' }, { password: 'chosen by the desk' });
    expect(await hallpass.site.accounts.checkPassword('target', 'chosen by the desk')).toBeDefined();
  });

  test('cannot give a higher role to itself, to another or to a new user', async () => {
    expect(texts(await desk.open('/users/new'), '.ticks label')).not.toContain('admin');
    const attempts = [
      await desk.fill('/user/edit', { name: 'desk' }, { roles: ['desk', 'admin'] }),
      await desk.fill('/user/edit', { name: 'alice' }, { roles: ['admin'] }),
      await desk.fill('/users/new', {}, { username: 'puppet', password: PASSWORD, roles: ['admin'] }),
    ];
    expect(attempts.map(({ status }) => status)).toEqual([403, 403, 403]);
    expect(await rightsOfDesk()).toEqual(rights);
    expect((await hallpass.account('alice')).roles).toEqual([]);
    expect(await hallpass.account('puppet')).toBeUndefined();
  });

  test('cannot widen its own role, or make a higher role or token', async () => {
    const attempts = [
      await desk.fill('/role', { name: 'desk' }, { permissions: [...rights, 'sso:audit:view'].join('\n') }),
      await desk.fill('/roles/new', {}, { name: 'higher', permissions: '*' }),
      await desk.fill('/tokens/new', {}, { name: 'higher', scopes: ['sso:*'] }),
    ];
    expect(attempts.map(({ status }) => status)).toEqual([403, 403, 403]);
    expect(marked(attempts[1])).toEqual(['permissions']);
    expect(await rightsOfDesk()).toEqual(rights);
  });

  test('cannot take over or remove an administrator, and is offered no button for it', async () => {
    const before = await hallpass.account('root');
    const name = { name: 'root' };
    expect(texts(await desk.open('/user', name), 'main .button')).toEqual([]);
    const attempts = [
      await desk.fill('/user/password', name, { password: 'chosen by the desk' }),
      await desk.fill('/user/edit', name, { attributes: 'mail = desk@example.test' }),
      await desk.post('/user/reset-totp', name),
      await desk.post('/user/disable', name),
      await desk.post('/user/delete', name),
      await desk.post('/role/delete', { name: 'admin' }),
    ];
    expect(attempts.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 403]);
    expect(await hallpass.account('root')).toEqual(before);
  });
});

test('the last administrator cannot be removed in any way', async () => {
  const attempts = [
    await root.fill('/user/delete', { name: 'root' }),
    await root.fill('/user/disable', { name: 'root' }),
    await root.fill('/user/edit', { name: 'root' }, { roles: '' }),
    await root.fill('/role', { name: 'admin' }, { permissions: 'sso:users:*' }),
    await root.fill('/role/delete', { name: 'admin' }),
  ];
  for (const page of attempts) {
    expect([page.status, texts(page, '[role=alert]')]).toEqual([
      409,
      [expect.stringContaining('no administrator')],
    ]);
  }
  expect((await hallpass.account('root')).permissions).toEqual(['sso:*']);
});
