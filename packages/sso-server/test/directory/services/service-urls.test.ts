import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';

const sso = await startHallpass({
  apply: {
    users: { alice: { password: PASSWORD } },
    services: {
      app: { url: 'https://app.test/a' },
      tenants: { pattern: 'https://[^/]+\\.tenants\\.test/.*' },
      scripts: { pattern: 'javascript:.*' },
    },
  },
});
afterAll(() => sso.stop());
const { browser } = await sso.signIn('alice');

test.each([
  'https://app.test.evil.test/',
  'https://app.test@evil.test/',
  'https://evil.test@app.test/a',
  'https://evil.test\\@app.test/a',
  'https://app.test/ab',
  'https://app.test/A',
  'https://app.test/a/../b',
  'https://app.test/a/%2e%2E/b',
  'https://app.test/a/..%2fb',
  'https://app.test/a/..;/b',
  'https://app.test/a/.\t./b',
  'https://app.test/a\r\nSet-Cookie: a=b',
  'https://app.test:8443/a',
  'http://app.test/a',
  'https:app.test/a',
  '//app.test/a',
  'https://evil.test?.tenants.test/',
  'https://evil.test#.tenants.test/',
  'javascript:alert(1)',
])('%j is refused on login, gateway and logout alike', async (service) => {
  const pages = [
    await browser.fetch(sso.at('/login', { service })),
    await sso.newBrowser().fetch(sso.at('/login', { service, gateway: 'true' })),
    await browser.submit(await browser.fetch(sso.at('/login', { renew: 'true' })), {
      username: 'alice',
      password: PASSWORD,
      service,
    }),
    await sso.newBrowser().fetch(sso.at('/logout', { service })),
  ];
  expect(pages.map(({ status, location }) => [status, location])).toEqual(
    [403, 403, 403, 200].map((status) => [status, undefined]),
  );
  expect(pages.every(({ body }) => body.includes('not registered'))).toBe(true);
});

test('no ticket is ever sent where a browser would find an unregistered URL', async () => {
  const start = fc.constantFrom(
    'https://app.test/a',
    'https://app.test',
    'https://x.tenants.test',
    'https://',
    'HTTPS://evil.test',
    '',
  );
  const piece = fc.constantFrom(
    ...'/ // \\ . .. /.. %2e %2f %5c ; ? # @ : :443 :80 a /a b app.test evil.test .tenants.test/ 。 ／ ;jsessionid=1'.split(
      ' ',
    ),
    ...' \t\n\0',
  );
  let granted = 0;
  const onlyRegistered = fc.asyncProperty(start, fc.array(piece, { maxLength: 5 }), async (start, pieces) => {
    const page = await browser.fetch(sso.at('/login', { service: start + pieces.join('') }));
    expect([302, 403, 200]).toContain(page.status);
    expect(page.body).not.toContain('ST-');
    if (page.location === undefined) return;
    granted++;
    const { origin, pathname, username, searchParams } = new URL(page.location);
    expect(username).toBe('');
    expect(searchParams.has('ticket')).toBe(true);
    expect(origin + pathname).toMatch(
      /^https:\/\/(app\.test\/+(;jsessionid=[^/]*\/+)?a($|\/|;jsessionid=)|[^/]+\.tenants\.test\/)/,
    );
  });
  await fc.assert(onlyRegistered, { seed: 3, numRuns: 600 });
  expect(granted).toBeGreaterThan(50);
});
