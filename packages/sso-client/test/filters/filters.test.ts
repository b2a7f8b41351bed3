import { createCertificates } from '@hallpass/test-rig';
import { describe, expect, test } from 'vitest';
import { AS_JSON, holdClock, json, STAY, startApp } from '../support/app.js';
import { FRAMEWORKS } from '../support/frameworks.js';

const statuses = (visitor, paths, options = AS_JSON) =>
  Promise.all(paths.map((path) => visitor.status(path, options)));

describe.each(FRAMEWORKS)('$name', (framework) => {
  test.each([
    ['anon', 200, 200, 200],
    ['user', 401, 200, 200],
    ['authc', 401, 200, 200],
    ['invalidRequest, user', 401, 200, 200],
    ['roles[staff, editor]', 401, 403, 200],
    ['roles["staff,editor"]', 401, 403, 200],
    ['roles[Editor]', 401, 403, 403],
    ['rolesOr[admin, editor]', 401, 403, 200],
    ['perms[doc:read]', 401, 200, 200],
    ['perms["doc:read,edit"]', 401, 403, 200],
    ['perms["doc:read,edit:3", order:ship:7]', 401, 403, 200],
    ['perms[doc:read, order:ship:8]', 401, 403, 403],
    ['perms["doc:read:*,doc:edit:*"]', 401, 403, 200],
    ['perms["doc:read:*,order:ship:*"]', 401, 403, 403],
    ['perms["doc:read:7,order:ship:7"]', 401, 403, 200],
    ['perms["doc:read, doc:edit"]', 401, 403, 200],
    ['user, roles[staff], perms[doc:edit]', 401, 403, 200],
  ])('%s gives a guest %i, bob %i and alice %i', async (chain, ...expected) => {
    const { browser, signedIn } = await startApp(framework, { rules: [['/x', chain]] });
    const visitors = [browser(), await signedIn('bob'), await signedIn('alice')];
    expect(await Promise.all(visitors.map((visitor) => visitor.status('/x', AS_JSON)))).toEqual(expected);
  });

  test('the first match wins, and no match means user', async () => {
    const rules = '/docs/open/** = anon\n/docs/** = roles[admin]\n/**/*.css = anon';
    const { browser, signedIn } = await startApp(framework, { rules });
    const paths = ['/docs/open/a', '/docs/a.css', '/a.css', '/a'];
    expect(await statuses(browser(), paths)).toEqual([200, 401, 200, 401]);
    expect(await statuses(await signedIn('bob'), paths)).toEqual([200, 403, 200, 200]);
  });

  test('rules can be replaced while running, and faulty ones change nothing', async () => {
    const { sso, browser } = await startApp(framework);
    expect(await browser().status('/a', AS_JSON)).toBe(401);
    sso.setRules('[urls]\n/a = anon');
    expect(() => sso.setRules('/b = anon\n/a = nonsense')).toThrow('line 2');
    expect(await statuses(browser(), ['/a', '/b'])).toEqual([200, 401]);
  });

  test('authc asks a remembered user for the password, and checks at validation that it was given', async () => {
    const { cas, signedIn } = await startApp(framework, { rules: [['/pay', 'authc']] });
    const visitor = await signedIn('alice', 'remembered');
    expect(json(await visitor.open('/'))).toMatchObject({ isRemembered: true, isAuthenticated: false });
    expect(json(await visitor.open('/pay', AS_JSON)).loginUrl).toContain('&renew=true');

    const form = await visitor.open('/pay');
    expect((await visitor.fetch(form.url.replace('&renew=true', ''))).status).toBe(401);
    expect(cas.callsTo('/p3/serviceValidate').at(-1).query.renew).toBe('true');

    const page = await visitor.submit(form, { username: 'alice' });
    expect(json(page)).toMatchObject({ isRemembered: false, isAuthenticated: true });
  });

  test('rest maps each method to its action', async () => {
    const { cas, signedIn } = await startApp(framework, { rules: [['/x', 'rest[doc]']] });
    const methods = ['GET', 'HEAD', 'POST', 'PUT', 'DELETE', 'PATCH'];
    const allowed = {
      read: ['GET', 'HEAD'],
      create: ['POST'],
      update: ['PUT'],
      delete: ['DELETE'],
      patch: ['PATCH'],
    };
    for (const [action, expected] of Object.entries(allowed)) {
      cas.users.bob.permissions = [`doc:${action}`];
      const visitor = await signedIn('bob');
      const answers = await Promise.all(methods.map((method) => visitor.status('/x', { method })));
      expect(answers).toEqual(methods.map((method) => (expected.includes(method) ? 200 : 403)));
    }
  });

  test('the logout filter logs out', async () => {
    const { signedIn } = await startApp(framework, { rules: [['/bye', 'logout']] });
    expect((await (await signedIn('alice')).open('/bye')).body).toContain('Password?');
  });

  test('noSessionCreation starts no login, and honours a session that exists', async () => {
    const { browser, signedIn } = await startApp(framework, {
      rules: [['/x', 'noSessionCreation, gateway, user']],
    });
    const page = await browser('alice').open('/x');
    expect([page.status, page.trail.length, page.headers.getSetCookie()]).toEqual([401, 1, []]);
    expect(await (await signedIn('alice')).status('/x')).toBe(200);
  });

  test('ssl and port redirect to the host of appUrl', async () => {
    const rules = '/a = ssl\n/b = ssl[8443]\n/c = port[8080]\n/d = port[443]';
    const { raw } = await startApp(framework, { rules, appUrl: 'https://app.test' });
    const targets = await Promise.all(
      ['/a?q', '/b', '/c', '/d'].map(async (path) => (await raw(path)).headers.location),
    );
    expect(targets).toEqual([
      'https://app.test/a?q',
      'https://app.test:8443/b',
      'http://app.test:8080/c',
      'https://app.test/d',
    ]);
    expect((await raw('/a', { 'x-forwarded-proto': 'https' })).status).toBe(200);
    expect((await raw('/b', { 'x-forwarded-proto': 'https', host: 'app.test:8443' })).status).toBe(200);
    expect((await raw('/c', { 'x-forwarded-port': '8080' })).status).toBe(200);
  });

  test('gateway makes one trip for a guest, and asks again later', async () => {
    const advance = holdClock();
    const { url, cas, browser } = await startApp(framework, { rules: [['/**', 'gateway']] });
    const visitor = browser();
    for (const path of ['/a?q=1', '/b', '/c']) {
      const page = await visitor.open(path);
      expect([page.url, json(page).isGuest]).toEqual([url + path, true]);
    }
    expect(cas.callsTo('/login')).toHaveLength(1);

    cas.signIn(visitor, 'alice');
    advance(301);
    expect(json(await visitor.open('/')).username).toBe('alice');
  });

  test('gateway serves the page to clients without cookies, to API calls, and when validation fails', async () => {
    const { cas, browser, errors } = await startApp(framework, { rules: [['/**', 'gateway']] });
    expect(json(await browser().open('/a?q=1', { headers: { cookie: '' } })).isGuest).toBe(true);
    expect(await browser().status('/a', { ...AS_JSON, ...STAY })).toBe(200);
    cas.overrides['/p3/serviceValidate'] = () => ({ status: 503 });
    expect(json(await browser('alice').open('/a')).isGuest).toBe(true);
    expect(errors).toMatchObject([{ code: 'server_unavailable' }]);
  });

  test('gateway signs back in after a logout message, but not after a local logout', async () => {
    const app = await startApp(framework, {
      rules: [['/**', 'gateway']],
      logout: { scope: 'local', returnTo: '/' },
    });
    const visitor = app.browser('alice');
    await visitor.open('/');
    await app.sendLogout(app.cas.issued[0]);
    expect(json(await visitor.open('/')).username).toBe('alice');
    expect(json(await visitor.open('/logout')).isGuest).toBe(true);
  });

  test("the app's own filter passes, denies or answers, and a careless or broken one lets nobody by", async () => {
    const filters = {
      named: async ({ subject, args }) => args.includes(subject.username),
      closed: ({ context }) => ({ status: 423, body: { method: context.method } }),
      careless: () => 'yes',
      broken: () => Promise.reject(undefined),
    };
    const rules = '/a = named[bob, carol]\n/b = closed\n/c = careless\n/d = broken';
    const { browser, signedIn } = await startApp(framework, { rules, filters });
    expect(await statuses(await signedIn('bob'), ['/a', '/b', '/c', '/d'])).toEqual([200, 423, 403, 500]);
    expect(await (await signedIn('alice')).status('/a')).toBe(403);
    expect((await browser().open('/a')).body).toContain('Password?');
    expect(json(await browser().open('/b'))).toEqual({ method: 'GET' });
  });
});

test('ssl passes real TLS, and explains a proxy that hides it instead of looping', async () => {
  const { browser } = await startApp(FRAMEWORKS[0], {
    rules: [['/**', 'ssl']],
    tls: await createCertificates(),
  });
  expect(await browser().status('/', STAY)).toBe(200);
  const page = await browser().open('/', { headers: { 'x-forwarded-proto': 'http' } });
  expect(page).toMatchObject({ status: 500, body: expect.stringContaining('X-Forwarded-Proto') });
});
