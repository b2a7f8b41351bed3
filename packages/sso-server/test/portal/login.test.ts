import { findForm, startRecordingApp } from '@hallpass/test-rig';
import { afterAll, describe, expect, test } from 'vitest';
import { DAY, HOUR, SECOND } from '../../src/system/clock.js';
import { PASSWORD, startHallpass, ticketIn } from '../support/hallpass.js';

const WIKI = 'https://wiki.test/';
const MAIL = 'https://mail.test/';
const app = await startRecordingApp();
const sso = await startHallpass({
  path: '/cas',
  apply: {
    roles: { staff: {} },
    users: {
      alice: { password: PASSWORD, roles: ['staff'] },
      bob: { password: PASSWORD },
      carol: { password: PASSWORD, disabled: true },
    },
    services: {
      wiki: { url: WIKI, title: 'The <Wiki>' },
      mail: { url: MAIL },
      app: { url: app.url },
      payroll: { url: 'https://payroll.test/', access: { roles: ['staff'] } },
      vault: { url: 'https://vault.test/', requireCredentials: true },
      closed: { url: `${WIKI}closed`, disabled: true },
    },
  },
});
afterAll(() => Promise.all([sso.stop(), app.stop()]));

const alert = (page) => page.html.querySelector('[role=alert]')?.text;
const asksForPassword = (page) => page.html.querySelector('input[type=password]') !== null;
const open = (browser, query) => browser.fetch(sso.at('/login', query));

describe('the form', () => {
  test('names the app as text, and is neither cached nor framed', async () => {
    const page = await open(sso.newBrowser(), { service: WIKI });
    expect(page.status).toBe(200);
    expect(page.html.querySelector('.lead strong').text).toBe('The <Wiki>');
    expect(page.body).not.toContain('<Wiki>');
    expect(page.headers.get('cache-control')).toBe('no-store');
    expect(page.headers.get('pragma')).toBe('no-cache');
    expect(page.headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
    expect([...findForm(page).fields.keys()]).toEqual(['lt', 'service', 'username', 'password']);
  });

  test.each([
    ['zh-CN,zh;q=0.9', 'zh-CN', '登录'],
    ['zh-TW', 'zh-CN', '登录'],
    ['ja, zh;q=0.5, en;q=0.8', 'en', 'Sign in'],
    ['de', 'en', 'Sign in'],
    [';;;q=', 'en', 'Sign in'],
  ])('answers Accept-Language %s in %s', async (header, language, heading) => {
    const page = await open(sso.newBrowser({ headers: { 'accept-language': header } }));
    expect(page.html.querySelector('html').getAttribute('lang')).toBe(language);
    expect(page.html.querySelector('h1').text).toBe(heading);
  });

  test('after a wrong password keeps the service, the flags and the name, but not the password', async () => {
    const query = { service: WIKI, renew: 'true' };
    const { browser, page } = await sso.signIn('alice', query, {
      password: 'not the password',
      warn: 'true',
    });
    expect(alert(page)).toBe('The user name or the password is incorrect.');
    expect(Object.fromEntries(findForm(page).fields)).toMatchObject({
      ...query,
      username: 'alice',
      password: '',
      warn: 'true',
    });
    expect(ticketIn(await browser.submit(page, { password: PASSWORD }))).toMatch(/^ST-/);
  });

  test('gives an unknown user, and a disabled one with a wrong password, the same answer', async () => {
    const pages = [];
    for (const name of ['bob', 'nobody', 'carol'])
      pages.push((await sso.signIn(name, {}, { password: 'wrong' })).page);
    expect(new Set(pages.map((page) => `${page.status} ${alert(page)}`)).size).toBe(1);
    expect(alert((await sso.signIn('carol')).page)).toMatch(/disabled/);
  });

  test('compares the password exactly as typed, and the name in any case', async () => {
    expect(
      (await sso.signIn('alice', { service: WIKI }, { password: `${PASSWORD} ` })).ticket,
    ).toBeUndefined();
    const { ticket } = await sso.signIn(' ALICE', { service: WIKI });
    expect(await sso.validate(WIKI, ticket)).toMatchObject({ user: 'alice' });
  });

  test('left open overnight comes back fresh, with what was typed', async () => {
    const browser = sso.newBrowser();
    const form = await open(browser, { service: WIKI });
    sso.clock.advance(8 * HOUR);
    const page = await browser.submit(form, { username: 'alice', password: PASSWORD });
    expect(alert(page)).toMatch(/expired/);
    expect(ticketIn(await browser.submit(page, { password: PASSWORD }))).toMatch(/^ST-/);
  });

  test('works only in the browser that it was shown in, and only from this site', async () => {
    const [owner, other] = [sso.newBrowser(), sso.newBrowser()];
    const form = await open(owner, { service: WIKI });
    await open(other);
    const credentials = { username: 'alice', password: PASSWORD };
    const attempts = [
      await other.submit(form, credentials),
      await owner.submit(form, { ...credentials, lt: undefined }),
      await owner.submit(form, credentials, { headers: { 'sec-fetch-site': 'same-site' } }),
    ];
    expect(attempts.map((page) => page.status)).toEqual([403, 403, 403]);
    expect((await owner.submit(form, credentials)).status).toBe(303);
  });

  test('cannot be posted again after a logout', async () => {
    const browser = sso.newBrowser();
    const form = await open(browser, { service: WIKI });
    await browser.submit(form, { username: 'alice', password: PASSWORD });
    await browser.fetch(sso.at('/logout'));
    expect(alert(await browser.submit(form, { username: 'alice', password: PASSWORD }))).toMatch(/expired/);
  });

  test('in two tabs leads each to its own service', async () => {
    const browser = sso.newBrowser();
    const forms = [await open(browser, { service: WIKI }), await open(browser, { service: MAIL })];
    const first = await browser.submit(forms[0], { username: 'alice', password: PASSWORD });
    const second = await browser.submit(forms[1], { username: 'alice', password: PASSWORD });
    expect(await sso.validate(WIKI, ticketIn(first))).toMatchObject({ user: 'alice' });
    expect(await sso.validate(MAIL, ticketIn(second))).toMatchObject({ user: 'alice' });
  });
});

describe('single sign-on', () => {
  test('gives a ticket of 32 plain characters with no prompt', async () => {
    const { browser } = await sso.signIn('alice', { service: WIKI });
    const page = await open(browser, { service: MAIL, unknown: 'ignored' });
    expect(page.status).toBe(302);
    expect(page.location).toMatch(/^https:\/\/mail\.test\/\?ticket=ST-[A-Za-z0-9]{29}$/);
  });

  test('keeps the session in a cookie for this path that ends with the browser', async () => {
    const { browser, page } = await sso.signIn('alice');
    expect(page.html.querySelector('h1').text).toBe('You are signed in');
    expect(page.headers.getSetCookie()).toContainEqual(
      expect.stringMatching(/^TGC-hallpass=TGT-[A-Za-z0-9]{29}; Path=\/cas; HttpOnly; SameSite=Lax$/),
    );
    expect((await open(browser)).html.querySelector('h1').text).toBe('You are signed in');
  });

  test.each([
    ['https://wiki.test/a#/b?c=1', 'https://wiki.test/a?ticket=T#/b?c=1'],
    ['https://WIKI.test:443/a?x=b%20c&g=%2f~', 'https://WIKI.test:443/a?x=b%20c&g=%2f~&ticket=T'],
    ['https://wiki.test?', 'https://wiki.test?ticket=T'],
    ['https://wiki.test/文 档', 'https://wiki.test/%E6%96%87%20%E6%A1%A3?ticket=T'],
  ])('redirects to %s as it was written', async (service, expected) => {
    const { page } = await sso.signIn('alice', { service });
    expect(page.headers.get('location').replace(/ST-\w+/, 'T')).toBe(expected);
  });

  test('refuses a person whom the access rules keep out', async () => {
    const service = 'https://payroll.test/';
    const { browser, page } = await sso.signIn('bob', { service });
    expect([page.status, page.location]).toEqual([403, undefined]);
    expect(page.body).toContain('may not use payroll');
    expect((await open(browser, { service, gateway: 'true' })).location).toBe(service);
    expect((await sso.signIn('alice', { service })).ticket).toBeDefined();
  });

  test('does not let a disabled service fall through to a broader one', async () => {
    const { browser } = await sso.signIn('alice');
    expect((await open(browser, { service: `${WIKI}closed/page` })).status).toBe(403);
  });

  test('asks at every visit where a service requires credentials', async () => {
    const service = 'https://vault.test/';
    const { browser, ticket } = await sso.signIn('alice', { service });
    expect(ticket).toBeDefined();
    expect(asksForPassword(await open(browser, { service }))).toBe(true);
    expect((await open(browser, { service, gateway: 'true' })).location).toBe(service);
  });

  test.each([
    '//evil.test',
    '/account/../../x',
    '/account/%2e%2e/%2E%2E/x',
    'https://evil.test/account',
    '/accounting',
  ])('does not go on to %s as one of its own pages', async (next) => {
    expect((await sso.signIn('alice', { next })).page.location).toBeUndefined();
  });
});

describe('renew and gateway', () => {
  test('renew asks again and wins over gateway, but renew=false is no renew', async () => {
    const { browser } = await sso.signIn('alice');
    expect(asksForPassword(await open(browser, { service: WIKI, renew: '' }))).toBe(true);
    expect(asksForPassword(await open(browser, { service: WIKI, renew: 'true', gateway: 'true' }))).toBe(
      true,
    );
    expect(ticketIn(await open(browser, { service: WIKI, renew: 'false' }))).toBeDefined();
  });

  test('gateway never prompts when there is a service', async () => {
    const query = { service: `${WIKI}?a=1`, gateway: 'true' };
    expect((await open(sso.newBrowser(), query)).location).toBe(query.service);
    expect(ticketIn(await open((await sso.signIn('alice')).browser, query))).toBeDefined();
    expect(asksForPassword(await open(sso.newBrowser(), { gateway: 'true' }))).toBe(true);
  });

  test('renew by the same user replaces the TGT and keeps the visits', async () => {
    const { browser } = await sso.signIn('alice');
    const { ticket } = await sso.visit(browser, app.url);
    const before = browser.jar.getCookieStringSync(sso.url);
    await sso.signIn('alice', { renew: 'true' }, {}, browser);

    expect(
      asksForPassword(await open(sso.newBrowser({ headers: { cookie: before } }), { service: WIKI })),
    ).toBe(true);
    expect((await sso.site.stores.logouts.counts()).pending + app.logouts().length).toBe(0);
    await browser.fetch(sso.at('/logout'));
    await expect.poll(() => app.logouts().map((message) => message.ticket)).toEqual([ticket]);
  });

  test("renew by another user ends the first user's session and tells its apps", async () => {
    const { browser } = await sso.signIn('alice');
    const { ticket } = await sso.visit(browser, app.url);
    await sso.signIn('bob', { renew: 'true' }, {}, browser);
    await expect.poll(() => app.logouts().map((message) => message.ticket)).toContain(ticket);
    expect(await sso.visit(browser, WIKI)).toMatchObject({ user: 'bob' });
  });
});

describe('warn and method', () => {
  test('warn asks before each later login, and makes the ticket after the click', async () => {
    const { browser, ticket } = await sso.signIn('alice', { service: WIKI }, { warn: 'true' });
    expect(ticket).toBeDefined();
    const question = await open(browser, { service: MAIL });
    expect([question.location, question.body.includes('ST-')]).toEqual([undefined, false]);
    expect((await browser.submit(question, { lt: 'forged' })).location).toBeUndefined();

    expect((await open(browser, { service: MAIL, gateway: 'true' })).location).toBe(MAIL);

    sso.clock.advance(600 * SECOND);
    const answer = await sso.validate(MAIL, ticketIn(await browser.submit(question)));
    expect(answer).toMatchObject({ user: 'alice', attributes: { isFromNewLogin: [false] } });
  });

  test('confirming is no way round a service that requires credentials', async () => {
    const { browser } = await sso.signIn('alice', {}, { warn: 'true' });
    const question = await open(browser, { service: MAIL });
    expect(asksForPassword(await browser.submit(question, { service: 'https://vault.test/' }))).toBe(true);
  });

  test('method=POST hands the ticket over in a form', async () => {
    const { page } = await sso.signIn('alice', { service: `${WIKI}?a="1"`, method: 'POST' });
    const { action, method, fields } = findForm(page);
    expect([method, action, [...fields.keys()]]).toEqual(['POST', `${WIKI}?a=%221%22`, ['ticket']]);
    expect(await sso.validate(action, fields.get('ticket'))).toMatchObject({ user: 'alice' });
  });

  test('method=HEADER hands it over in headers, and an unknown method is refused', async () => {
    const { browser, page } = await sso.signIn('alice', { service: WIKI, method: 'header' });
    expect(await sso.validate(page.headers.get('service'), page.headers.get('ticket'))).toMatchObject({
      user: 'alice',
    });
    expect((await open(browser, { service: WIKI, method: 'PUT' })).status).toBe(400);
  });
});

describe('remember me', () => {
  const isRemembered = async (browser) =>
    (await sso.visit(browser, WIKI)).attributes.longTermAuthenticationRequestTokenUsed[0];
  const rememberedBrowser = async () => (await sso.signIn('alice', {}, { rememberMe: 'true' })).browser;

  test('unticked, the session ends with the browser', async () => {
    const { browser } = await sso.signIn('alice');
    browser.reopen();
    expect(asksForPassword(await open(browser, { service: WIKI }))).toBe(true);
  });

  test('a person who closed the browser is remembered until they type the password again', async () => {
    const browser = await rememberedBrowser();
    expect(await isRemembered(browser)).toBe(false);
    browser.reopen();
    expect([await isRemembered(browser), await isRemembered(browser)]).toEqual([true, true]);
    await sso.signIn('alice', { renew: 'true' }, { rememberMe: 'true' }, browser);
    expect(await isRemembered(browser)).toBe(false);
  });

  test('so is one whose browser stayed open past the idle limit', async () => {
    const browser = await rememberedBrowser();
    sso.clock.advance(3 * HOUR);
    expect([await isRemembered(browser), await isRemembered(browser)]).toEqual([true, true]);
  });

  test('so is one who kept working past the absolute limit', async () => {
    const browser = await rememberedBrowser();
    const flags = [];
    for (let hour = 1; hour <= 12; hour++) {
      sso.clock.advance(HOUR);
      flags.push(await isRemembered(browser));
    }
    expect(flags.indexOf(true)).toBe(11);
  });

  test('it lasts thirty days', async () => {
    const browser = await rememberedBrowser();
    expect(browser.cookies(sso.url).find(({ key }) => key === 'TGC-hallpass').maxAge).toBe(
      (30 * DAY) / SECOND,
    );
    sso.clock.advance(29 * DAY);
    expect(await isRemembered(browser)).toBe(true);
    sso.clock.advance(DAY);
    expect(asksForPassword(await open(browser, { service: WIKI }))).toBe(true);
  });
});
