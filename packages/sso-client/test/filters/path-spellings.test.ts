import { scratchDir } from '@hallpass/test-rig';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AS_JSON, json, startApp } from '../support/app.js';
import { WITH_MOUNTS, WITH_ROUTERS } from '../support/frameworks.js';

const secret = () => 'SECRET';
const routes = () => [
  ['/admin', secret],
  ['/admin/:page', secret],
  ['/public/:page', () => 'open'],
];
const files = scratchDir({
  'admin/index.html': 'SECRET',
  'admin/report.txt': 'SECRET',
  'public/note.txt': 'open',
  'PUBLIC/hidden.txt': 'SECRET',
});
const denyList = '/admin/** = roles[admin]\n/PUBLIC/hidden.txt = user\n/** = anon';
const allowList = '/ = anon\n/public/** = anon';

const GUARDED = [
  '/admin',
  '/admin/',
  '/ADMIN',
  '/Admin/Users/',
  '/admin?x=/public',
  '/admin/report.txt',
  '/admin/a%20b',
];
const AMBIGUOUS = [
  ...['//admin', '/admin//', '/./admin', '/admin/.', '/public/../admin', '/admin;x', '/public/..;/admin'],
  ...[
    '/%61dmin',
    '/%2561dmin',
    '/public/..%2fadmin',
    '/public/%2e%2e/admin',
    '/public/..%5Cadmin',
    '/admin%2f',
  ],
  ...[
    '/public\\..\\admin',
    '/admin#x',
    '/admin\\?#',
    '/admin%00',
    '/admin%0a',
    '/admin\xa0',
    '/%',
    '/%c0%afadmin',
  ],
  ...['http://127.0.0.1/admin', '*'],
];

describe.each(WITH_ROUTERS)('$name', (framework) => {
  describe.each([
    ['its router', { routes }],
    ['its static files', { files }],
    ['a mount', { routes, files, mount: '/wiki' }],
    ['prefixed routes', { routes, prefix: '/wiki' }],
  ])('with %s', (_name, setup) => {
    const base = setup.mount ?? setup.prefix ?? '';

    test.each([denyList, allowList])('no spelling gets past %j', async (rules) => {
      const { raw, signedIn } = await startApp(framework, { ...setup, rules });
      const answers = (paths) =>
        Promise.all(paths.map(async (path) => [path, (await raw(base + path)).status]));
      const ambiguous = AMBIGUOUS.filter((path) => base === '' || path.startsWith('/'));
      expect(await answers(GUARDED)).toEqual(GUARDED.map((path) => [path, 302]));
      // A `Request` comes with its dot segments resolved, so there the rules and the router see the same plain path.
      const refused = framework.parsesUrls ? expect.toBeOneOf([302, 400]) : 400;
      expect(await answers(ambiguous)).toEqual(ambiguous.map((path) => [path, refused]));
      expect((await raw(`${base}/`)).status).toBe(200);
      expect((await raw(`${base}/public/note.txt`)).body).toBe('open');
      expect((await (await signedIn('root')).open('/admin/')).body).toBe('SECRET');

      const start = fc.constantFrom(`${base}/`, `${base.toUpperCase()}/`, `${base}${base}/`);
      const word = fc.constantFrom(
        'admin',
        'ADMIN',
        '%61dmin',
        'public',
        'PUBLIC',
        'hidden.txt',
        'report.txt',
        '..',
        '.',
        '%2e%2e',
        '',
      );
      const joint = fc.constantFrom('/', '/', '/', '/', '', '%2f', '\\', ';/', '%20/', '?');
      const path = fc
        .tuple(start, fc.array(fc.tuple(word, joint), { maxLength: 3 }))
        .map((parts) => parts.flat(2).join(''));
      const samples = fc.sample(path, { seed: 4, numRuns: 60 });
      const bodies = await Promise.all(samples.map(async (sample) => (await raw(sample)).body));
      expect(samples.filter((_sample, index) => bodies[index] === 'SECRET')).toEqual([]);
    });
  });

  test('a path that differs from an open one only in case is not open', async () => {
    const { raw } = await startApp(framework, { files, rules: allowList });
    expect((await raw('/PUBLIC/hidden.txt')).status).toBe(302);
  });

  test('a trailing slash neither escapes a rule nor loses one', async () => {
    const { raw } = await startApp(framework, {
      files,
      rules: '/admin/* = user\n/one/ = user\n/two = user\n/** = anon',
    });
    for (const path of ['/admin', '/admin/', '/one', '/two/']) expect((await raw(path)).status).toBe(302);
  });

  test('rules in any script match their escaped form, and honest escapes pass', async () => {
    const { browser } = await startApp(framework, { rules: '/订单/** = user\n/café = user\n/** = anon' });
    for (const path of ['/订单/7', '/caf%c3%a9', '/CAFÉ', '/cafe\u0301'])
      expect(await browser().status(path, AS_JSON)).toBe(401);
    for (const path of ['/a%20b', '/100%25', '/%7Ebob', '/.well-known/a..b', '/?next=//a;b%2f']) {
      expect(await browser().status(path)).toBe(200);
    }
  });

  test.each([{ mount: '/wiki' }, { prefix: '/wiki' }])('login and logout work under %o', async (setup) => {
    const app = await startApp(framework, setup);
    const visitor = app.browser('alice');
    expect(await visitor.open('/page?a=1')).toMatchObject({ status: 200, url: `${app.url}/page?a=1` });
    await app.sendLogout(app.cas.issued[0]);
    expect(await visitor.status('/page', AS_JSON)).toBe(401);
    expect((await visitor.open('/logout')).body).toContain('Password?');
  });

  test('behind a proxy that strips the base path, repeating that path hides nothing', async () => {
    const appUrl = 'https://app.test/api';
    const guessing = await startApp(framework, { appUrl, rules: '/api/** = user\n/** = anon' });
    expect((await guessing.raw('/api/orders')).status).toBe(302);
    expect(json(await guessing.raw('/orders')).isGuest).toBe(true);

    const told = await startApp(framework, { appUrl, rules: allowList, proxyStripsPath: true });
    expect([(await told.raw('/api/public/a')).status, (await told.raw('/public/a')).status]).toEqual([
      302, 200,
    ]);
  });

  test('opaquePaths lets %2F and ; into the named paths only, under the rules for every reading', async () => {
    const rules = '/public/staff/** = user\n/public/** = anon\n/admin/** = roles[admin]\n/** = anon';
    const { raw } = await startApp(framework, { routes, files, rules, opaquePaths: ['/public/**'] });
    const expected = {
      '/public/@scope%2Fname': 200,
      '/public/https:%2F%2Fexample.test': 200,
      '/public/a;v=1': 200,
      '/public/staff%2fplan': 302,
      '/public/staff;x/plan': 302,
      '/public/..%2Fadmin': 400,
      '/public/a%2F..%2F..%2Fadmin': 400,
      '/public/..;/admin': 400,
      '/public/a%252Fb': 400,
      '/public/a%5Cb': 400,
      '/public%2Fa': 400,
      '/admin;/public/a': 400,
      '/other/a%2Fb': 400,
    };
    const seen = await Promise.all(
      Object.keys(expected).map(async (path) => [path, (await raw(path)).status]),
    );
    expect(Object.fromEntries(seen)).toEqual(expected);
  });
});

describe.each(WITH_MOUNTS)('$name', (framework) => {
  test('a rewrite before the guard hides nothing', async () => {
    const dropLanguage = (context, ...rest) => {
      context.url = context.url.replace(/^\/en\//, '/');
      return rest.at(-1)();
    };
    const middleware = (sso) => [dropLanguage, sso.security()];
    const { raw } = await startApp(framework, { routes, rules: denyList, middleware });
    expect([(await raw('/en/admin')).status, (await raw('/en/public/a')).body]).toEqual([302, 'open']);
  });
});
