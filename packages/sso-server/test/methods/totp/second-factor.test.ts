import { afterAll, describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../../src/system/clock.js';
import { PASSWORD, ticketIn } from '../../support/hallpass.js';
import { headingOf, phoneFor, problemOf, startGuarded } from '../../support/person.js';

const wiki = 'https://wiki.test/';
const payroll = 'https://payroll.test/';
const sso = await startGuarded({
  apply: {
    roles: { treasurer: { requireSecondFactor: true } },
    services: { wiki: { url: wiki }, payroll: { url: payroll, requireSecondFactor: true } },
  },
});
afterAll(() => sso.stop());

const tgtOf = (browser) => browser.cookies(sso.url).find(({ key }) => key === 'TGC-hallpass')?.value;
const restStatus = async (name, code, route) =>
  (await sso.rest(name, PASSWORD, undefined, { service: wiki, ...(code && { code }) }, route)).status;

async function withFactor(fields) {
  const name = await sso.newUser(fields);
  return { name, ...(await sso.enrolled(name)) };
}

describe('signing in', () => {
  test('asks for the code before any session, and keeps the service and the ticked boxes', async () => {
    const { name, phone } = await withFactor();
    const { browser, page } = await sso.signIn(
      name,
      { service: wiki, renew: 'true' },
      { rememberMe: 'true' },
    );
    expect(tgtOf(browser)).toBeUndefined();
    const again = await browser.submit(page, { code: phone.wrong() });
    expect([again.status, tgtOf(browser)]).toEqual([401, undefined]);

    const done = await browser.submit(again, { code: phone.next().replace(/^.../, '$& ') });
    expect(await sso.validate(wiki, ticketIn(done), { renew: 'true' })).toMatchObject({ user: name });
    browser.reopen();
    expect(await sso.visit(browser, payroll)).toMatchObject({ user: name });
    expect(problemOf(await browser.submit(again, { code: phone.next() }))).toMatch(/expired/);
  });

  test.each(['/v1/users', '/v1/tickets', '/v1/tokens'])(
    '%s needs the code too, and takes it once',
    async (route) => {
      const { name, phone } = await withFactor();
      expect(await restStatus(name, undefined, route)).toBe(401);
      expect(await restStatus(name, phone.now(), route), 'the code that was used to enrol').toBe(401);
      expect(await restStatus(name, phone.next(), route)).toBeLessThan(300);
      expect(await restStatus(name, phone.now(), route)).toBe(401);
    },
  );

  test('a code is good for one step after its own, and not with a wrong password', async () => {
    const { name, phone } = await withFactor();
    const [old, last] = [phone.next(), phone.next(), phone.next()];
    expect((await sso.rest(name, 'wrong', undefined, { code: last })).status).toBe(401);
    expect([await restStatus(name, old), await restStatus(name, last)]).toEqual([401, 200]);
  });

  test('each recovery code works once, however it is typed, until new ones are made', async () => {
    const { name, browser, codes } = await withFactor();
    expect(await restStatus(name, codes[0].toLowerCase().replaceAll('-', ' '))).toBe(200);
    expect(await restStatus(name, codes[0])).toBe(401);
    expect((await browser.fetch(sso.at('/account'))).body).toContain('Unused codes: 9');
    const fresh = (await sso.change(browser, 'recovery-codes')).html.querySelector(
      '#recovery-codes code',
    ).text;
    expect([await restStatus(name, codes[1]), await restStatus(name, fresh)]).toEqual([401, 200]);
  });

  test('guesses at the code are limited for the account, by the quarter hour and by the day', async () => {
    const { name, phone, codes } = await withFactor();
    const { browser, page } = await sso.signIn(name);
    const pages = await Promise.all(
      Array.from({ length: 9 }, () => browser.submit(page, { code: phone.wrong() })),
    );
    expect(pages.filter(({ status }) => status === 401)).toHaveLength(5);
    expect([await restStatus(name, phone.next()), await restStatus(name, codes[0])]).toEqual([429, 200]);

    for (let quarter = 0; quarter < 3; quarter++) {
      sso.clock.advance(15 * MINUTE);
      const next = (await sso.signIn(name, {}, {}, browser)).page;
      for (let guess = 0; guess < 5; guess++)
        expect((await browser.submit(next, { code: phone.wrong() })).status).toBe(401);
    }
    sso.clock.advance(HOUR);
    expect(await restStatus(name, phone.next())).toBe(429);
    sso.clock.advance(24 * HOUR);
    expect(await restStatus(name, phone.next())).toBe(200);
  });

  test('a new password gives more guesses at the code, but no more than 40 a day', async () => {
    const { name, phone, codes } = await withFactor();
    const status = async (password, code) =>
      (await sso.post('/v1/users', { username: name, password, code })).status;
    const statuses = [];
    for (let reset = 0; reset < 9; reset++) {
      await sso.apply({ users: { [name]: { password: `password number ${reset}` } } });
      for (let guess = 0; guess < 5; guess++)
        statuses.push(await status(`password number ${reset}`, phone.wrong()));
    }
    expect(statuses).toEqual([...Array(40).fill(401), ...Array(5).fill(429)]);
    expect(await status('password number 8', codes[0])).toBe(200);
  });

  test.each([
    [
      'its user gets a new password',
      (name) => sso.apply({ users: { [name]: { password: 'another long one' } } }),
    ],
    ['its user is disabled', (name) => sso.apply({ users: { [name]: { disabled: true } } })],
    ['five minutes pass', () => sso.clock.advance(5 * MINUTE)],
  ])('a half-finished sign-in dies when %s', async (_, spoil) => {
    const { name, phone } = await withFactor();
    const { browser, page } = await sso.signIn(name);
    await spoil(name);
    expect(problemOf(await browser.submit(page, { code: phone.next() }))).toMatch(/expired/);
    expect(tgtOf(browser)).toBeUndefined();
  });

  test('a half-finished sign-in is of no use in another browser', async () => {
    const { name, phone } = await withFactor();
    const pending = (await sso.signIn(name)).page.html.querySelector('[name=pending]').getAttribute('value');
    const { browser, page } = await sso.signIn(
      name,
      {},
      { step: 'second-factor', pending, code: phone.next() },
    );
    expect([page.status, tgtOf(browser)]).toEqual([403, undefined]);
  });
});

describe('enrolment', () => {
  test.each([
    ['user', { requireSecondFactor: true }, wiki],
    ['role', { roles: ['treasurer'] }, wiki],
    ['service', {}, payroll],
  ])('that a %s requires comes before any session or ticket', async (_, fields, service) => {
    const name = await sso.newUser(fields);
    expect((await sso.rest(name, PASSWORD, undefined, { service }, '/v1/tickets')).status).toBe(401);
    const { browser, page } = await sso.signIn(name, { service });
    const secret = page.html.querySelector('#secret').text;
    const again = await browser.submit(page, { code: phoneFor(sso.clock, secret).wrong() });
    expect([again.status, again.html.querySelector('#secret').text]).toEqual([401, secret]);

    const { page: codesPage, codes } = await sso.finishEnrolment(browser, again);
    expect([new Set(codes).size, tgtOf(browser)]).toEqual([10, undefined]);
    sso.clock.advance(5 * MINUTE);
    const ticket = ticketIn(await browser.submit(codesPage));
    expect(await sso.validate(service, ticket, { renew: 'true' })).toMatchObject({ user: name });

    const row = await sso.site.database.query((client) => client.user.findUnique({ where: { key: name } }));
    const kept = [row, ...(await sso.auditEvents())].flatMap(Object.values).join() + sso.log.join();
    for (const text of [secret.replaceAll(' ', ''), codes[0], codes[0].replaceAll('-', '')]) {
      expect(kept).not.toContain(text);
    }
  });

  test('that was begun with the password alone cannot replace a factor set up since', async () => {
    const name = await sso.newUser({ requireSecondFactor: true });
    const [thief, owner] = [await sso.signIn(name), await sso.signIn(name)];
    const { phone } = await sso.finishEnrolment(owner.browser, owner.page);
    expect((await sso.finishEnrolment(thief.browser, thief.page)).codes).toEqual([]);
    expect(await restStatus(name, phone.next())).toBe(200);
  });

  test('is not opened by a cookie alone', async () => {
    const browser = await sso.signedIn(await sso.newUser());
    const page = await browser.fetch(sso.at('/login', { service: payroll }));
    expect(headingOf(page)).toBe('Sign in');
    expect(headingOf(await browser.submit(page, { password: PASSWORD }))).toBe(
      'Set up two-step verification',
    );
    expect((await sso.change(browser, 'second-factor', { password: 'wrong' })).status).toBe(401);
  });

  test('of another phone ends the old one and its recovery codes', async () => {
    const { name, browser, phone: old, codes } = await withFactor();
    const { phone } = await sso.enrolled(name, browser);
    const statuses = [old.next(), codes[0], phone.now()].map((code) => restStatus(name, code));
    expect(await Promise.all(statuses)).toEqual([401, 401, 200]);
  });

  test.each([
    ['moved to another phone', (name, browser) => sso.enrolled(name, browser)],
    ['turned off', (_name, browser) => sso.change(browser, 'second-factor-off')],
  ])('that is %s ends the other sessions, and leaves this browser signed in', async (_, change) => {
    const name = await sso.newUser();
    const other = await sso.signedIn(name);
    const { browser } = await sso.enrolled(name);
    expect(await sso.ticketFor(other, wiki)).toMatch(/^ST-/);
    await change(name, browser);
    expect(await sso.ticketFor(other, wiki)).toBeUndefined();
    expect((await browser.fetch(sso.at('/account'))).status).toBe(200);
  });

  test('can be undone, unless it is required', async () => {
    const { name, browser } = await withFactor();
    await sso.apply({ users: { [name]: { roles: ['treasurer'] } } });
    const page = await browser.fetch(sso.at('/account/password'));
    const lt = page.html.querySelector('[name=lt]').getAttribute('value');
    const turnOff = () =>
      browser.fetch(sso.at('/account/second-factor-off'), { form: { lt, password: PASSWORD } });
    await turnOff();
    await sso.apply({ users: { [name]: { roles: [] } } });
    expect(await restStatus(name)).toBe(401);
    await turnOff();
    expect([await restStatus(name), await sso.ticketFor(browser, payroll)]).toEqual([200, undefined]);
  });
});

describe('step-up', () => {
  /** A session from before its user set up a factor in another browser. */
  async function olderSession(fields) {
    const name = await sso.newUser();
    const browser = await sso.signedIn(name, fields);
    return { ...(await sso.enrolled(name)), name, browser };
  }

  test('asks only for the code, changes the TGT, keeps visits and times, and is no new login', async () => {
    const { name, browser, phone } = await olderSession();
    const { ticket: earlier } = await sso.visit(browser, wiki);
    const oldTgt = tgtOf(browser);
    const { session } = await sso.site.stores.sessions.find(oldTgt);
    const page = await browser.fetch(sso.at('/login', { service: payroll }));
    expect(page.html.querySelector('[name=password]')).toBeNull();
    expect((await browser.submit(page, { code: phone.wrong() })).status).toBe(401);

    const ticket = ticketIn(await browser.submit(page, { code: phone.next() }));
    expect(await sso.validate(payroll, ticket, { renew: 'true' })).toMatchObject({ code: 'INVALID_TICKET' });
    expect(await sso.visit(browser, payroll)).toMatchObject({ user: name });
    expect(await sso.site.stores.sessions.find(oldTgt)).toBeUndefined();
    const after = await sso.site.stores.sessions.get(session.id);
    expect(after.session).toEqual({ ...session, secondFactor: true });
    expect(after.visits[0].ticket).toBe(earlier);
  });

  test.each([
    ['closed the browser', (browser) => browser.reopen()],
    ['was idle', () => sso.clock.advance(3 * HOUR)],
  ])('leaves someone remembered who %s', async (_, leave) => {
    const { browser, phone } = await olderSession({ rememberMe: 'true' });
    leave(browser);
    await browser.submit(await browser.fetch(sso.at('/login', { service: payroll })), { code: phone.next() });
    const { attributes } = await sso.visit(browser, payroll);
    expect(String(attributes.longTermAuthenticationRequestTokenUsed)).toBe('true');
    expect((await browser.fetch(sso.at('/account'))).location).toContain('renew=true');
    browser.reopen();
    expect(await sso.ticketFor(browser, payroll)).toMatch(/^ST-/);
  });

  test('does not stand in for a password that is asked for', async () => {
    const { browser, phone } = await olderSession();
    const page = await browser.fetch(sso.at('/login', { service: payroll }));
    expect(headingOf(await browser.submit(page, { code: phone.next(), renew: 'true' }))).toBe('Sign in');
  });

  test('is never asked for by gateway', async () => {
    const { browser } = await olderSession();
    expect((await browser.fetch(sso.at('/login', { service: payroll, gateway: 'true' }))).location).toBe(
      payroll,
    );
  });

  test('guards /account', async () => {
    const { browser, phone } = await olderSession();
    const page = await browser.fetch(sso.at('/account/second-factor-off'), { follow: true });
    expect(headingOf(page)).toBe('Two-step verification');
    const next = await browser.submit(page, { code: phone.next() }, { follow: true });
    expect(headingOf(next)).toBe('Turn off two-step verification');
  });
});
