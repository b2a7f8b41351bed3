import { join } from 'node:path';
import { startRecordingApp } from '@hallpass/test-rig';
import Database from 'libsql';
import { afterAll, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../src/system/clock.js';
import { PASSWORD, startHallpass } from '../support/hallpass.js';

const apps = await Promise.all([startRecordingApp(), startRecordingApp(), startRecordingApp()]);
const [wiki, mail, stuck] = apps;
const sso = await startHallpass({
  settings: { sessions: { maxVisits: 12 } },
  apply: {
    users: { alice: { password: PASSWORD }, bob: { password: PASSWORD } },
    services: {
      wiki: { url: wiki.url },
      quiet: { url: `${wiki.url}/quiet`, singleLogout: false },
      mail: { url: mail.url, logoutUrl: `${mail.url}/slo?from=sso` },
      stuck: { url: stuck.url },
    },
  },
});
afterAll(async () => {
  await Promise.all(apps.map((app) => app.stop()));
  await sso.stop();
});

const told = (app) => app.logouts().map(({ ticket }) => ticket);
const logOut = (browser, query) => browser.fetch(sso.at('/logout', query));

test('ends the session, its unused tickets and its cookie', async () => {
  const { browser, ticket } = await sso.signIn('alice', { service: wiki.url });
  const copy = sso.newBrowser({ headers: { cookie: browser.jar.getCookieStringSync(sso.url) } });
  const page = await logOut(browser);
  expect(page.html.querySelector('h1').text).toBe('You are signed out');
  expect(browser.cookies(sso.url)).toEqual([]);
  expect(await sso.ticketFor(copy, wiki.url)).toBeUndefined();
  expect((await copy.fetch(sso.at('/login'))).html.querySelector('h1').text).toBe('Sign in');
  expect(await sso.validate(wiki.url, ticket)).toMatchObject({ code: 'INVALID_TICKET' });
});

test('redirects to a registered service', async () => {
  expect((await logOut(sso.newBrowser(), { service: `${wiki.url}/bye` })).location).toBe(`${wiki.url}/bye`);
});

test.each([
  [`${wiki.url}/bye?a=1&b="2"`, [`${wiki.url}/bye?a=1&b="2"`, '/login']],
  ['https://unknown.test/', ['/login']],
  ['javascript:alert(1)', ['/login']],
])('the url of CAS 2 is a link if it is registered, and never a redirect (%#)', async (url, links) => {
  const page = await logOut(sso.newBrowser(), { url });
  expect(page.status).toBe(200);
  expect(page.html.querySelectorAll('main a').map((link) => link.getAttribute('href'))).toEqual(links);
});

test.each([
  ['sec-purpose', 'prefetch'],
  ['sec-purpose', 'prefetch;prerender'],
  ['purpose', 'prefetch'],
  ['x-moz', 'prefetch'],
  ['x-purpose', 'preview'],
  ['x-sec-purpose', 'prefetch'],
  ['next-router-prefetch', '1'],
])('a prefetch (%s: %s) changes nothing, on any route', async (name, value) => {
  const { browser, ticket } = await sso.signIn('alice', { service: wiki.url });
  for (const route of ['/logout', '/login', '/serviceValidate', '/account']) {
    const page = await browser.fetch(sso.at(route, { service: wiki.url, ticket }), {
      headers: { [name]: value },
    });
    expect([route, page.status, page.location]).toEqual([route, 403, undefined]);
  }
  expect(await sso.validate(wiki.url, ticket)).toMatchObject({ user: 'alice' });
  expect(await sso.ticketFor(browser, wiki.url)).toBeDefined();
});

test('while the store cannot write, it says that it failed, drops the cookie, and finishes later', async () => {
  const { browser } = await sso.signIn('alice');
  const { ticket } = await sso.visit(browser, wiki.url);
  const file = new Database(join(sso.site.settings.dataDir, 'sessions.db'));
  file.exec('PRAGMA busy_timeout = 5000; BEGIN IMMEDIATE');
  const page = await logOut(browser, { service: wiki.url }).finally(() => file.exec('ROLLBACK'));
  expect([page.status, page.html.querySelector('h1').text]).toEqual([503, 'Signing out failed']);
  expect(browser.cookies(sso.url)).toEqual([]);
  await expect.poll(() => told(wiki)).toContain(ticket);
});

test('while the database is down, the person is told that they are signed out', async () => {
  const alone = await startHallpass({ apply: { services: { wiki: { url: wiki.url } } } });
  await alone.site.database.close();
  const answer = async () => {
    const page = await alone.newBrowser().fetch(alone.at('/logout', { service: wiki.url }));
    return [page.html.querySelector('h1')?.text, page.html.querySelector('.notice')];
  };
  await expect.poll(answer).toEqual(['You are signed out', null]);
  await alone.stop();
});

test.each([
  ['twice', 'service=a&service=b', 400],
  ['too long', `service=${'a'.repeat(9000)}`, 414],
])('a service that is given %s does not keep the person signed in', async (_name, query, status) => {
  const { browser } = await sso.signIn('alice');
  const { ticket } = await sso.visit(browser, wiki.url);
  expect((await logOut(browser, query)).status).toBe(status);
  await expect.poll(() => told(wiki)).toContain(ticket);
});

test('ten tickets at once, two for one URL, give ten logout messages', async () => {
  const { browser } = await sso.signIn('alice');
  const urls = Array.from({ length: 10 }, (_, index) => `${wiki.url}/page/${index % 9}`);
  const visits = await Promise.all(urls.map((url) => sso.visit(browser, url)));
  expect(visits.map(({ user }) => user)).toEqual(urls.map(() => 'alice'));
  await logOut(browser);
  const messages = () => wiki.logouts().filter(({ url }) => url.pathname.startsWith('/page'));
  await expect
    .poll(() =>
      messages()
        .map(({ url, ticket }) => `${url} ${ticket}`)
        .sort(),
    )
    .toEqual(visits.map(({ ticket }, index) => `${urls[index]} ${ticket}`).sort());
});

test('an app that never answers holds up neither /logout nor the others', async () => {
  stuck.hang();
  const { browser } = await sso.signIn('alice');
  const visits = [];
  for (const app of [stuck, wiki, mail]) visits.push(await sso.visit(browser, app.url));
  await logOut(browser);
  await expect
    .poll(() => [stuck.requests.length, told(wiki).at(-1), told(mail).at(-1)])
    .toEqual([1, visits[1].ticket, visits[2].ticket]);
  expect(mail.logouts().at(-1).url.href).toBe(`${mail.url}/slo?from=sso`);
  expect(await sso.site.stores.logouts.list('pending', 10)).toContainEqual(
    expect.objectContaining({ service: 'stuck', attempts: 0 }),
  );
});

test('a service with single logout off gets no message', async () => {
  const { browser } = await sso.signIn('alice');
  const quiet = await sso.visit(browser, `${wiki.url}/quiet`);
  const loud = await sso.visit(browser, wiki.url);
  await logOut(browser);
  await expect.poll(() => told(wiki)).toContain(loud.ticket);
  const pending = await sso.site.stores.logouts.list('pending', 10);
  expect([...told(wiki), ...pending.map(({ ticket }) => ticket)]).not.toContain(quiet.ticket);
});

test('a logout ends one browser, and a new password ends all', async () => {
  const browsers = [];
  for (let count = 0; count < 3; count++) browsers.push((await sso.signIn('bob')).browser);
  await logOut(browsers[0]);
  const tickets = [
    (await sso.visit(browsers[1], mail.url)).ticket,
    (await sso.visit(browsers[2], mail.url)).ticket,
  ];

  await sso.apply({ users: { bob: { password: 'another long password' } } });
  for (const browser of browsers) expect(await sso.ticketFor(browser, mail.url)).toBeUndefined();
  await expect.poll(() => told(mail)).toEqual(expect.arrayContaining(tickets));
});

test('idle expiry stops new tickets but signs nobody out, and a later logout still arrives', async () => {
  const { browser } = await sso.signIn('alice');
  const { ticket } = await sso.visit(browser, wiki.url);
  sso.clock.advance(2 * HOUR + MINUTE);
  expect(await sso.ticketFor(browser, wiki.url)).toBeUndefined();
  expect(JSON.stringify(await sso.site.stores.sessions.listByUser('alice'))).toContain(ticket);

  await sso.signIn('alice', {}, {}, browser);
  await logOut(browser);
  await expect.poll(() => told(wiki)).toContain(ticket);
});

test.each(['login', 'logout'])(
  'when the answer to a login is lost, the next %s still reaches the apps',
  async (next) => {
    const { browser } = await sso.signIn('alice');
    const { ticket } = await sso.visit(browser, wiki.url);
    const form = await browser.fetch(sso.at('/login', { renew: 'true' }));
    const firstClick = sso.newBrowser({ headers: { cookie: browser.jar.getCookieStringSync(sso.url) } });
    await firstClick.submit(form, { username: 'alice', password: PASSWORD });

    if (next === 'login') await browser.submit(form, { username: 'alice', password: PASSWORD });
    await logOut(browser);
    await expect.poll(() => told(wiki)).toContain(ticket);
  },
);

test('the absolute limit tells the apps', async () => {
  const { browser } = await sso.signIn('alice');
  const { ticket } = await sso.visit(browser, wiki.url);
  sso.clock.advance(12 * HOUR);
  await expect.poll(() => told(wiki)).toContain(ticket);
});

test('past the bound on visits, the oldest is ended by a message', async () => {
  const { browser } = await sso.signIn('alice');
  const tickets = [];
  for (let count = 0; count < 13; count++) tickets.push((await sso.visit(browser, mail.url)).ticket);
  await expect.poll(() => told(mail).filter((ticket) => tickets.includes(ticket))).toEqual([tickets[0]]);
});
