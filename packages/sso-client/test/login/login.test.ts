import { createCertificates } from '@hallpass/test-rig';
import { describe, expect, test } from 'vitest';
import { AS_JSON, holdClock, json, STAY, startApp } from '../support/app.js';
import { failure } from '../support/cas-server.js';
import { FRAMEWORKS } from '../support/frameworks.js';

const untilCallback = { follow: (target) => !target.includes('/callback?') };
const serviceIn = (location) => new URL(location).searchParams.get('service');

const tls = await createCertificates();

describe.each(FRAMEWORKS)('$name', (framework) => {
  test('a guest signs in, returns to the exact page, and needs the server no more', async () => {
    const { url, cas, browser } = await startApp(framework);
    const visitor = browser();
    const path = '/docs/caf%C3%A9?a=b%20c&a=d+e&g=%2f~&ticket=mine';
    const page = await visitor.submit(await visitor.open(path), { username: 'alice' });
    expect(page.url).toBe(url + path);
    expect(json(page)).toMatchObject({
      username: 'alice',
      isAuthenticated: true,
      roles: ['editor', 'staff'],
    });

    cas.stop();
    expect(json(await visitor.open('/other')).username).toBe('alice');
  });

  test('public routes have a subject, and a guest gets no cookie', async () => {
    const { browser, signedIn } = await startApp(framework, { rules: [['/**', 'anon']] });
    const page = await browser().open('/');
    expect(json(page)).toMatchObject({ username: null, isGuest: true, isAuthenticated: false, roles: [] });
    expect(page.headers.getSetCookie()).toEqual([]);
    expect(json(await (await signedIn('bob')).open('/')).username).toBe('bob');
  });

  test('every URL comes from appUrl, whatever the Host headers say', async () => {
    const { raw } = await startApp(framework, { appUrl: 'https://app.test/wiki/' });
    const forged = { host: 'evil.test', 'x-forwarded-host': 'evil.test', 'x-forwarded-proto': 'http' };
    const { headers } = await raw('/page', forged);
    expect(serviceIn(headers.location)).toMatch(/^https:\/\/app\.test\/wiki\/callback\?state=[\w.-]+$/);
    expect(headers['set-cookie'][0]).toMatch(/^__Secure-.*; Path=\/wiki; HttpOnly; SameSite=Lax; Secure$/);
    expect(serviceIn((await raw('/logout', forged)).headers.location)).toBe('https://app.test/wiki/');
  });

  test('cookies are locked to the host under HTTPS, and two apps on a host keep theirs apart', async () => {
    const [first, second] = [await startApp(framework, { tls }), await startApp(framework, { tls })];
    const cookiesOf = async (app) => (await app.signedIn('alice')).cookies(app.url);
    const [ours, theirs] = [await cookiesOf(first), await cookiesOf(second)];
    expect(ours.filter(({ key }) => !key.endsWith('.logins'))).toHaveLength(2);
    for (const cookie of ours) {
      expect(cookie).toMatchObject({ key: expect.stringMatching(/^__Host-/), secure: true, httpOnly: true });
      expect(theirs.map(({ key }) => key)).not.toContain(cookie.key);
    }
  });

  test('a return path leads only inside the app', async () => {
    const { url, sso, browser } = await startApp(framework, { prefix: '/wiki' });
    const paths = [
      '//evil.test',
      '/\\evil.test',
      'https://evil.test',
      '@evil.test',
      '/../x',
      '/%2e%2e/x',
      '/callback',
    ];
    for (const path of paths) expect((await browser('alice').fetch(sso.loginUrl(path))).url).toBe(`${url}/`);
    expect((await browser('alice').fetch(sso.loginUrl('/a b\r\n?q=é'))).url).toBe(`${url}/a%20b?q=%C3%A9`);
  });

  test('a ticket is encoded on its way to the server', async () => {
    const { cas, browser } = await startApp(framework);
    const visitor = browser();
    const service = serviceIn((await visitor.open('/', STAY)).location);
    await visitor.fetch(`${service}&ticket=ST-x%26service%3Dhttps://other.test`);
    expect([...cas.callsTo('/p3/serviceValidate')[0].url.searchParams]).toEqual([
      ['service', service],
      ['ticket', 'ST-x&service=https://other.test'],
    ]);
  });

  test('a ticket that this browser did not ask for signs nobody in, and a normal login starts', async () => {
    const { url, cas, browser } = await startApp(framework);
    const { location: planted } = await browser('bob').open('/page', untilCallback);
    const portalLink = `${url}/callback?ticket=${cas.issue(`${url}/callback`, { user: 'bob' })}`;
    const midLogin = browser();
    await midLogin.open('/');
    for (const visitor of [browser(), midLogin]) {
      for (const link of [planted, portalLink])
        expect((await visitor.fetch(link)).body).toContain('Password?');
    }
    expect(cas.callsTo('/p3/serviceValidate')).toEqual([]);
    expect(json(await browser('alice').fetch(planted)).username).toBe('alice');
  });

  test('two tabs each return to their own page', async () => {
    const { url, browser } = await startApp(framework);
    const visitor = browser();
    const [a, b] = await Promise.all([visitor.open('/a'), visitor.open('/b')]);
    expect((await visitor.submit(a, { username: 'alice' })).url).toBe(`${url}/a`);
    expect((await visitor.submit(b, { username: 'alice' })).url).toBe(`${url}/b`);
  });

  test('each login has a new identifier, and the old one and a guessed one are worthless', async () => {
    const { url, sso, raw, signedIn } = await startApp(framework, { cookieName: 'sid' });
    const visitor = await signedIn('alice');
    const cookie = () =>
      visitor
        .cookies(url)
        .find(({ key }) => key === 'sid')
        .cookieString();
    const before = cookie();
    await visitor.fetch(sso.loginUrl());
    expect((await raw('/', { cookie: `x=1; ${cookie()}; y=2` })).status).toBe(200);
    for (const stale of [before, `${cookie().split('.')[0]}.${'A'.repeat(43)}`, `x${cookie()}`, 'sid=%']) {
      expect((await raw('/', { cookie: stale })).status).toBe(302);
    }
  });

  test('going back to a used callback URL is harmless', async () => {
    const { url, browser } = await startApp(framework);
    const visitor = browser('alice');
    const { trail } = await visitor.open('/page');
    expect((await visitor.fetch(trail.at(-2))).url).toBe(`${url}/page`);
  });

  test('a guest is told that their form was not sent, and signs in to the page that held it', async () => {
    const { url, browser } = await startApp(framework);
    const visitor = browser('alice');
    const page = await visitor.open('/save', {
      form: { a: '1' },
      headers: { referer: `${url}/edit?id=7` },
    });
    expect([page.status, page.html.querySelector('h1').textContent]).toEqual([401, 'Your form was not sent']);
    expect((await visitor.fetch(page.html.querySelector('a').getAttribute('href'))).url).toBe(
      `${url}/edit?id=7`,
    );
  });

  test('cookies that do not stick give a page, not a loop', async () => {
    const { browser } = await startApp(framework);
    const page = await browser().open('/', { headers: { cookie: 'TGC=alice.typed' } });
    expect(page.status).toBe(400);
    expect(page.body).toContain("did not send back this app's cookie");
  });

  test('a session that is never found gives a page, not a loop', async () => {
    const app = await startApp(framework);
    const visitor = app.browser('alice');
    app.cas.overrides['/p3/serviceValidate'] = async ({ query }) => void (await app.sendLogout(query.ticket));
    const page = await visitor.open('/');
    expect(page.status).toBe(500);
    expect(page.body).toContain('the session was not kept');

    app.cas.overrides = {};
    expect(await visitor.status('/')).toBe(200);
  });

  test('a failed validation and a server that is down each name the cause', async () => {
    const { url, cas, browser, errors } = await startApp(framework);
    cas.overrides['/p3/serviceValidate'] = ({ query }) => failure('&lt;b>CODE', `${query.ticket} is wrong`);
    const refused = await browser('alice').open('/page');
    expect(refused.status).toBe(401);
    expect(refused.html.querySelector('p').text).toBe(
      'The sign-in server did not accept the ticket (<b>CODE).',
    );
    expect(refused.html.querySelector('a').getAttribute('href')).toBe(`${url}/page`);
    expect(errors[0].cause).toBe('(ticket) is wrong');

    const visitor = browser('alice');
    const { location } = await visitor.open('/', untilCallback);
    cas.stop();
    expect(await visitor.fetch(location)).toMatchObject({
      status: 503,
      body: expect.stringMatching(/not be reached/),
    });
  });

  test('the callback still works when security() comes first', async () => {
    const { browser } = await startApp(framework, { middleware: (sso) => [sso.security(), sso.callback()] });
    expect(json(await browser('alice').open('/')).username).toBe('alice');
  });

  test('a session ends when idle, and at its absolute limit however busy', async () => {
    const advance = holdClock();
    const { signedIn } = await startApp(framework, { idleSeconds: 100, absoluteSeconds: 250 });
    const [busy, idle] = [await signedIn('alice'), await signedIn('bob')];
    for (const seconds of [99, 99, 51]) {
      advance(seconds);
      expect(await busy.status('/', AS_JSON)).toBe(200);
    }
    expect(await idle.status('/', AS_JSON)).toBe(401);
    advance(1);
    expect(await busy.status('/', AS_JSON)).toBe(401);
  });

  test('onLogin sees the subject, and can refuse it', async () => {
    const onLogin = (subject) => subject.checkRole('editor');
    const { browser } = await startApp(framework, { onLogin, unauthorizedUrl: '/sorry' });
    expect(await browser('alice').status('/')).toBe(200);
    const bob = browser('bob');
    expect(await bob.status('/')).toBe(403);
    expect(await bob.status('/', AS_JSON)).toBe(401);
  });

  test('a login that onLogin refused leaves no session for onLogout to hear of', async () => {
    const events = [];
    const { cas, browser, sendLogout } = await startApp(framework, {
      onLogin: (subject) => subject.checkRole('editor'),
      onLogout: (event) => events.push(event),
    });
    expect(await browser('bob').status('/')).toBe(403);
    await sendLogout(cas.issued[0]);
    expect(events).toEqual([]);
  });
});
