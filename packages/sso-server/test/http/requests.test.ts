import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { scratchFile } from '@hallpass/test-rig';
import { afterAll, describe, expect, test } from 'vitest';
import { pruneOldRows } from '../../src/sessions/retention.js';
import { DAY } from '../../src/system/clock.js';
import { PASSWORD, startHallpass } from '../support/hallpass.js';

const WIKI = 'https://wiki.test/';
const TOKEN = 't'.repeat(32);
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const apply = { users: { alice: { password: PASSWORD } }, services: { wiki: { url: WIKI } } };
const sso = await startHallpass({
  apply,
  settings: {
    metricsToken: TOKEN,
    organisation: { name: 'North & South', logo: await scratchFile('Logo.SVG', LOGO) },
  },
});
const proxied = await startHallpass({
  apply,
  path: '/cas',
  publicUrl: 'https://sso.test/cas',
  settings: { trustedProxies: ['127.0.0.1', '10.0.0.0/8'] },
});
afterAll(() => Promise.all([sso.stop(), proxied.stop()]));

describe('limits', () => {
  test.each([
    ['GET', '/login', '<h1>The address is too long'],
    ['GET', '/healthz', '8 KB'],
    ['GET', '/proxy-of-nothing', '8 KB'],
    ['GET', '/p3/serviceValidate', 'code="INVALID_REQUEST"'],
    ['GET', '/proxy', 'code="INVALID_REQUEST"'],
    ['GET', '/validate', 'no\n\n'],
    ['POST', '/samlValidate', 'samlp:RequestDenied'],
    ['POST', '/v1/tickets', '"error":"url-too-long"'],
    ['GET', '/api/v1/users', '"problems":[]'],
    ['GET', '/api/v1/openapi.json', '"problems":[]'],
  ])('a URL over 8 KB is refused in the format of its route: %s %s', async (method, route, expected) => {
    const reply = await fetch(sso.at(route, { service: WIKI + 'a'.repeat(8192), ticket: 'ST-1' }), {
      method,
    });
    expect([reply.status, await reply.text()]).toEqual([414, expect.stringContaining(expected)]);
  });

  test.each([
    ['declared', { 'content-length': 1_000_000 }, 'a'],
    ['streamed', {}, 'a'.repeat(16_385)],
  ])('a form over 16 KB (%s) is refused before it has all arrived', async (_name, headers, start) => {
    const sending = request(sso.at('/login'), { method: 'POST', headers });
    sending.write(start);
    const [reply] = await once(sending, 'response');
    sending.destroy();
    expect(reply.statusCode).toBe(413);
  });
});

describe('a bad request', () => {
  test.each([
    ['GET', '/nowhere', 404],
    ['GET', '/%E0%A4%A', 404],
    ['GET', '/assets/..%2fpackage.json', 404],
    ['PUT', '/login', 405],
    ['GET', `/login?service=${WIKI}&service=${WIKI}`, 400],
    ['GET', '/login?service=%E0%A4%A', 403],
    ['POST', '/login', 403],
  ])('%s %s gets a readable page with %i', async (method, route, status) => {
    const page = await sso
      .newBrowser({ headers: { cookie: 'TGC-hallpass=%; hallpass-browser="' } })
      .fetch(sso.at(route), { method });
    expect(page.status).toBe(status);
    expect(page.html.querySelector('h1').text).not.toBe('');
    expect(page.body).not.toMatch(/node_modules|\.ts:/);
  });

  test.each([
    ['http://localhost:3000/callback;jsessionid=1?key=2', 'http://localhost:3000/callback'],
    ['https://me:secret@other.test/ring me', 'https://other.test/ring%20me'],
    ['Your account is closed. Ring us', undefined],
  ])('for the unregistered service %j shows the address %j', async (service, shown) => {
    const page = await sso.newBrowser().fetch(sso.at('/login', { service }));
    expect([page.status, page.html.querySelector('code')?.text]).toEqual([403, shown]);
    expect(sso.log.join()).not.toMatch(/me:secret|jsessionid=1|key=2/);
  });

  test('outside the base path is told where the server is', async () => {
    const page = await proxied.newBrowser().fetch(new URL('/login', proxied.url).href);
    expect([page.status, page.html.querySelector('.notice').text]).toEqual([
      404,
      expect.stringContaining('https://sso.test/cas'),
    ]);
    expect(
      (await proxied.newBrowser().fetch(proxied.at('/nowhere'))).html.querySelector('.notice'),
    ).toBeNull();
  });

  test('with JSON that is not UTF-8 is refused, and not read with its letters replaced', async () => {
    const body = Buffer.from(
      JSON.stringify({ service: WIKI, username: 'Zoë', password: PASSWORD }),
      'latin1',
    );
    const headers = { 'content-type': 'application/json' };
    const reply = await fetch(sso.at('/v1/tokens'), { method: 'POST', headers, body });
    expect([reply.status, (await reply.json()).error]).toEqual([400, 'unreadable-body']);
  });

  test('that declares a form and has no body is told what it lacks', async () => {
    const sending = request(sso.at('/v1/users'), { method: 'POST' });
    sending.setHeader('content-type', 'application/x-www-form-urlencoded');
    for (const name of ['content-length', 'transfer-encoding']) sending.removeHeader(name);
    const [reply] = await once(sending.end(), 'response');
    expect(await json(reply)).toMatchObject({ error: 'missing-parameter' });
  });
});

test("pages carry the organisation's name and logo, and only this server's assets", async () => {
  const page = await sso.newBrowser().fetch(sso.at('/login'));
  expect(page.html.querySelector('.brand').text).toBe('North & South');
  const links = page.html
    .querySelectorAll('link, img, script')
    .map((tag) => tag.getAttribute('href') ?? tag.getAttribute('src'));
  expect(links.filter((link) => !link.startsWith('/assets/'))).toEqual([]);
  const logo = await fetch(sso.url + page.html.querySelector('.brand img').getAttribute('src'));
  expect([logo.headers.get('content-type'), await logo.text()]).toEqual(['image/svg+xml', LOGO]);
});

test('the forms of tabs that opened at once all work, in that browser alone and until it signs out', async () => {
  const browser = sso.newBrowser();
  const forms = await Promise.all([1, 2, 3].map(() => browser.fetch(sso.at('/login', { service: WIKI }))));
  const statuses = async (sender) => {
    const pages = [];
    for (const form of forms)
      pages.push(await sender.submit(form, { username: 'alice', password: PASSWORD }));
    return pages.map(({ status }) => status);
  };
  expect(await statuses(sso.newBrowser())).toEqual([403, 403, 403]);
  expect(await statuses(browser)).toEqual([303, 303, 303]);
  await browser.fetch(sso.at('/logout'));
  expect(browser.cookies(sso.url)).toEqual([]);
  expect(await statuses(browser)).toEqual([403, 403, 403]);
});

test('a clock that is set back does not lengthen the life of a form', async () => {
  const browser = sso.newBrowser();
  const form = await browser.fetch(sso.at('/login'));
  sso.clock.advance(-100 * DAY);
  const page = await browser.submit(form, { username: 'alice', password: PASSWORD });
  sso.clock.advance(100 * DAY);
  expect(page.status).toBe(403);
});

test('behind a proxy that ends TLS, cookies are Secure and prefixed, and routes live under the path', async () => {
  const form = await fetch(proxied.at('/login'));
  const [browserCookie] = form.headers.getSetCookie();
  expect(browserCookie).toMatch(/^__Host-hallpass-browser=B-\w+; Path=\/; HttpOnly; SameSite=Lax; Secure$/);
  const [, lt] = /name="lt" value="([^"]+)"/.exec(await form.text());
  const reply = await proxied.post(
    '/login',
    { lt, username: 'alice', password: PASSWORD },
    { cookie: browserCookie.split(';')[0] },
  );
  expect(reply.headers.getSetCookie()).toContainEqual(
    expect.stringMatching(/^__Secure-TGC-hallpass=TGT-\w+; Path=\/cas; HttpOnly; SameSite=Lax; Secure$/),
  );
  expect(reply.headers.get('strict-transport-security')).toMatch(/^max-age=/);
  expect((await fetch(new URL('/login', proxied.url))).status).toBe(404);
});

test.each([
  ['nobody', () => sso, '192.0.2.7', '127.0.0.1'],
  ['the proxy', () => proxied, '192.0.2.1, 192.0.2.7', '192.0.2.7'],
  ['the proxy', () => proxied, '192.0.2.8:50123', '192.0.2.8'],
  ['two proxies', () => proxied, '198.51.100.9, 10.0.0.6:41000', '198.51.100.9'],
  ['two proxies', () => proxied, '192.0.2.1, [2001:db8::9]:7, [::ffff:10.0.0.6]:41000', '2001:db8::9'],
  ['two proxies', () => proxied, '::FFFF:198.51.100.8, ::ffff:10.0.0.6:41000', '198.51.100.8'],
  ['two proxies', () => proxied, '192.0.2.1, 198.51.100.7:5, 10.0.0.6', '198.51.100.7'],
  ['the proxy', () => proxied, 'not an address', '127.0.0.1'],
])(
  'trusting %s, X-Forwarded-For is read as far as it can be believed (%#)',
  async (_name, server, header, address) => {
    await server().post(
      '/v1/users',
      { username: 'alice', password: PASSWORD },
      { 'x-forwarded-for': header },
    );
    expect((await server().auditEvents({ type: 'login' })).at(-1).address).toBe(address);
  },
);

test('/healthz and /readyz answer', async () => {
  expect(await (await fetch(sso.at('/healthz'))).json()).toEqual({ status: 'ok' });
  expect(await (await fetch(sso.at('/readyz'))).json()).toEqual({
    status: 'ok',
    database: 'ok',
    sessions: 'ok',
  });
});

test('/metrics needs its token, and no request adds a label', async () => {
  const scrape = (server, token) =>
    fetch(server.at('/metrics'), { headers: { authorization: `Bearer ${token}` } });
  expect([(await scrape(sso, 'wrong')).status, (await scrape(proxied, TOKEN)).status]).toEqual([401, 401]);
  await sso.visit((await sso.signIn('alice')).browser, WIKI);
  for (const route of ['/made-up', '/v1/tickets/made-up']) await fetch(sso.at(route));

  const metrics = await (await scrape(sso, TOKEN)).text();
  expect(metrics).toContain('hallpass_events_total{type="validation"} 1');
  expect(metrics).toContain(
    'hallpass_request_duration_seconds_count{route="/p3/serviceValidate",status="200"} 1',
  );
  expect(metrics).toContain('hallpass_sessions 1');
  expect(metrics).not.toMatch(/made-up|alice/);
});

test('the log and the audit rows hold no password, cookie or whole ticket', async () => {
  await sso.signIn(PASSWORD, {}, { password: 'alice' });
  const { browser, ticket } = await sso.signIn('alice', { service: WIKI }, { rememberMe: 'true' });
  const secrets = [PASSWORD, ticket, ...browser.cookies(sso.url).map(({ value }) => value)];
  await sso.validate(WIKI, ticket, { pgtUrl: `${WIKI}?ticket=${ticket}` });
  await sso.validate(WIKI, ticket);
  await browser.fetch(sso.at('/login', { service: `https://unknown.test/?ticket=${ticket}` }));
  await browser.fetch(sso.at('/logout'));

  const events = await sso.auditEvents();
  expect(events.map(({ type }) => type)).toEqual(
    expect.arrayContaining(['login-failed', 'login', 'validation-failed', 'logout']),
  );
  const records = sso.log.join() + events.map((event) => Object.values(event).join()).join();
  expect(secrets.filter((secret) => records.includes(secret))).toEqual([]);
});

test('audit rows are kept for the retention period and no longer', async () => {
  sso.site.audit.record({ type: 'login', user: 'nul\0 and \ud800' });
  await sso.site.audit.flush();
  sso.clock.advance(89 * DAY);
  await pruneOldRows(sso.site, new AbortController().signal, Infinity);
  expect(await sso.auditEvents({ user: 'nul\uFFFD and \uFFFD' })).toHaveLength(1);
  sso.site.audit.record({ type: 'login', user: 'recent' });
  sso.clock.advance(2 * DAY);
  await pruneOldRows(sso.site, new AbortController().signal, Infinity);
  expect(await sso.auditEvents({ type: 'login' })).toMatchObject([{ user: 'recent' }]);
});
