import { decode } from 'fast-png';
import { afterAll, describe, expect, test } from 'vitest';
import { openAccounts } from '../../../src/directory/accounts/accounts.js';
import { createPasswords } from '../../../src/directory/hashes/passwords.js';
import { clearThrottling, countersFor } from '../../../src/methods/password/throttle-counters.js';
import { signIn } from '../../../src/protocols/cas/programs/direct-sign-in.js';
import { MINUTE, SECOND } from '../../../src/system/clock.js';
import { PASSWORD, ticketIn } from '../../support/hallpass.js';
import { hasCaptcha, problemOf, startGuarded } from '../../support/person.js';

const service = 'https://wiki.test/';
const sso = await startGuarded({
  settings: { throttle: { failures: 2, accountFailures: 4, addressFailures: 6 } },
  apply: { services: { wiki: { url: service } } },
});
afterAll(() => sso.stop());

const statusOf = async (...attempt) => (await sso.rest(...attempt)).status;
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));
const countOf = (values, wanted) => values.filter((value) => value === wanted).length;

/** A form that asks for the CAPTCHA, after its user's own failures. */
async function challenged(username, address = sso.newAddress()) {
  const browser = sso.from(address);
  const { page: first } = await sso.signIn(username, { service }, { password: 'wrong' }, browser);
  expect(hasCaptcha(first)).toBe(false);
  const page = await browser.submit(first, { password: 'wrong again' });
  expect(hasCaptcha(page)).toBe(true);
  return { browser, page, address };
}

describe('throttling', () => {
  test('past the limit no way in hears even the right password, until the window is over', async () => {
    const name = await sso.newUser();
    const { browser, page, address } = await challenged(name);
    const bare = await browser.submit(page, { password: PASSWORD, captchaToken: undefined });
    expect([bare.status, hasCaptcha(bare)]).toEqual([429, true]);
    for (const route of ['/v1/users', '/v1/tickets', '/v1/tokens']) {
      const reply = await sso.rest(name, PASSWORD, address, { service }, route);
      expect([reply.status, reply.headers.get('retry-after')]).toEqual([429, '900']);
    }
    expect(await statusOf(` ${name.toUpperCase()}`, PASSWORD, address)).toBe(429);
    expect(await statusOf(name, PASSWORD)).toBe(200);
    sso.clock.advance(15 * MINUTE);
    expect(await statusOf(name, PASSWORD, address)).toBe(200);
  });

  test.each([
    ['different guesses from one address', 2, (index) => [`guess ${index}`, '192.0.2.1']],
    ['one guess from one address', 2, () => ['guess', '192.0.2.2']],
    ['guesses from one IPv6 network', 2, (index) => [`guess ${index}`, `2001:db8:0:1:${index}::1`]],
    ['guesses from many addresses', 4, (index) => [`guess ${index}`, `2001:db8:1:${index}::1`]],
  ])('of parallel %s, only %i are checked', async (_, limit, guess) => {
    const name = await sso.newUser();
    const statuses = await times(20, (index) => statusOf(name, ...guess(index)));
    expect([countOf(statuses, 401), countOf(statuses, 429)]).toEqual([limit, 20 - limit]);
  });

  test('parallel right passwords all succeed, even one failure short of the limit', async () => {
    const [name, address] = [await sso.newUser(), sso.newAddress()];
    await statusOf(name, 'wrong', address);
    expect(new Set(await times(24, () => statusOf(name, PASSWORD, address)))).toEqual(new Set([200]));
    expect([await statusOf(name, 'wrong', address), await statusOf(name, 'wrong', address)]).toEqual([
      401, 429,
    ]);
  });

  test('strangers at many addresses keep out neither the user nor their program', async () => {
    const [name, home] = [await sso.newUser(), sso.newAddress()];
    await statusOf(name, PASSWORD, home);
    await times(8, () => statusOf(name, 'wrong'));
    expect(await statusOf(name, PASSWORD)).toBe(429);
    expect(await statusOf(name, PASSWORD, home)).toBe(200);
    // The answer does not give away that this user has been at this address.
    expect(await statusOf(name, 'wrong', home)).toBe(429);

    const { browser, page } = await sso.signIn(name, { service }, {}, sso.from());
    expect(
      ticketIn(await browser.submit(page, { password: PASSWORD, captcha: sso.solve(browser, page) })),
    ).toMatch(/^ST-/);
  });

  test('a campus is not throttled by its typing errors, and goes on working beside someone who sprays', async () => {
    const campus = sso.newAddress();
    const names = await times(7, () => sso.newUser());
    for (const name of names) {
      const { browser, page } = await sso.signIn(name, { service }, { password: 'typo' }, sso.from(campus));
      expect(ticketIn(await browser.submit(page, { password: PASSWORD }))).toMatch(/^ST-/);
    }
    const sprayed = await times(10, (index) => statusOf(`nobody${index}`, 'summer', campus));
    expect(countOf(sprayed, 401)).toBe(6);
    expect(await statusOf(names[0], PASSWORD, campus)).toBe(200);
    const { page } = await sso.signIn(await sso.newUser(), { service }, {}, sso.from(campus));
    expect(hasCaptcha(page)).toBe(true);
  });

  test('an unknown name gets the answers of a known one, and stays out of the audit log', async () => {
    async function answersFor(username) {
      const [browser, answers] = [sso.from(), []];
      for (let round = 0; round < 3; round++) {
        const { page } = await sso.signIn(username, {}, { password: 'wrong' }, browser);
        answers.push([page.status, problemOf(page), hasCaptcha(page)]);
      }
      return answers;
    }
    const name = await sso.newUser();
    expect(await answersFor('my secret passphrase')).toEqual(await answersFor(name));
    const events = await sso.auditEvents({ type: 'login-failed' });
    expect(events.filter(({ user }) => user === name).map(({ detail }) => detail)).toEqual([
      'wrong-credentials',
      'wrong-credentials',
      'throttled',
    ]);
    expect(events.flatMap(Object.values).join() + sso.log.join()).not.toContain('secret passphrase');
  });

  test.each(['disabled', 'locked'])('a %s account says so only to the right password', async (state) => {
    const name = await sso.newUser({ [state]: true });
    expect(problemOf((await sso.signIn(name, {}, { password: 'wrong' }, sso.from())).page)).toMatch(
      /incorrect/,
    );
    expect(problemOf((await sso.signIn(name, {}, {}, sso.from())).page)).toContain(state);
    for (const route of ['/v1/users', '/v1/tickets', '/v1/tokens']) {
      expect((await sso.rest(name, PASSWORD, undefined, { service }, route)).status).toBe(401);
    }
  });

  test('while the hashing queue is full, a sign-in is shed with 503 and counts as no failure', async () => {
    const [name, address] = [await sso.newUser(), sso.newAddress()];
    const busy = { ...sso.site, passwords: createPasswords({ concurrency: 0, maxWaiting: 0 }) };
    const attempts = await times(5, () =>
      signIn(busy, { username: name, password: 'wrong', address }).catch((error) => error.name),
    );
    expect(new Set(attempts)).toEqual(new Set(['UnavailableError']));
    expect(await statusOf(name, PASSWORD, address)).toBe(200);
  });

  test('a sign-in that gets its turn at once reads the user once', async () => {
    const username = await sso.newUser();
    const { database, settings, passwords, clock, logger } = sso.site;
    let queries = 0;
    const counted = { ...database, query: (work) => database.query(work).finally(() => queries++) };
    const accounts = await openAccounts({ ...settings, database: counted, passwords, clock, logger });
    const site = { ...sso.site, database: counted, accounts };
    const attempt = { username, password: PASSWORD, address: sso.newAddress() };
    await signIn(site, attempt);
    queries = 0;
    expect([(await signIn(site, attempt)).ok, queries]).toEqual([true, 1]);
  });

  test('a password that is replaced while a sign-in waits for its turn does not get in', async () => {
    const [username, address] = [await sso.newUser(), sso.newAddress()];
    const { settings, stores } = sso.site;
    const { pair } = countersFor(settings.throttle, { key: username, version: 1, network: address });
    await stores.shortTerm.add(pair.checking, pair.limit, MINUTE);
    const passwordHash = await sso.site.passwords.hash('another long one');
    let replacing: Promise<unknown> | undefined;
    async function replaceAndFreeTurns() {
      await sso.apply({ users: { [username]: { passwordHash } } });
      await stores.shortTerm.take(pair.checking);
    }
    // A sign-in that finds no free turn gives back the one that it tried for, and then waits.
    async function add(key, by, ttl) {
      if (by < 0) replacing ??= replaceAndFreeTurns();
      await replacing;
      return stores.shortTerm.add(key, by, ttl);
    }
    const site = { ...sso.site, stores: { ...stores, shortTerm: { ...stores.shortTerm, add } } };
    expect(await signIn(site, { username, password: PASSWORD, address })).toMatchObject({
      reason: 'wrong-credentials',
    });
  });

  test('clearing a user through the database alone lets them in again', async () => {
    const name = await sso.newUser();
    const { address } = await challenged(name);
    await sso.site.database.query((client) => clearThrottling(client, name));
    expect(await statusOf(name, PASSWORD, address)).toBe(200);
  });

  test('asking for the password again on /account counts like a sign-in', async () => {
    const [name, address] = [await sso.newUser(), sso.newAddress()];
    const { browser } = await sso.signIn(name, {}, {}, sso.from(address));
    await times(2, () => sso.change(browser, 'end-sessions', { password: 'wrong' }));
    expect(await statusOf(name, PASSWORD, address)).toBe(429);
    const page = await sso.change(browser, 'end-sessions');
    expect(page.status).toBe(429);
    const solved = await browser.submit(page, { password: PASSWORD, captcha: sso.solve(browser, page) });
    expect(solved.location).toBe(sso.at('/account', { done: 'sessions' }));
  });
});

describe('the CAPTCHA', () => {
  test('is a PNG whose answer is nowhere in the page, and takes any case and width', async () => {
    const { browser, page } = await challenged(await sso.newUser());
    const answer = sso.solve(browser, page);
    const [, image] = page.html
      .querySelector('img.captcha')
      .getAttribute('src')
      .split('data:image/png;base64,');
    expect(decode(Buffer.from(image, 'base64'))).toMatchObject({ width: 260, height: 84, text: {} });
    expect(page.body.replace(image, '')).not.toContain(answer);

    const wide = [...answer.toLowerCase()]
      .map((one) => String.fromCharCode(one.charCodeAt(0) + 0xfee0))
      .join(' ');
    expect(ticketIn(await browser.submit(page, { password: PASSWORD, captcha: wide }))).toMatch(/^ST-/);
  });

  test('buys one try, however many race for it', async () => {
    const { browser, page } = await challenged(await sso.newUser());
    const captcha = sso.solve(browser, page);
    const pages = await times(5, (index) => browser.submit(page, { password: `guess ${index}`, captcha }));
    expect(pages.map(({ status }) => status).sort()).toEqual([401, 429, 429, 429, 429]);
  });

  test.each([
    ['after a wrong answer', (browser, page) => browser.submit(page, { password: PASSWORD, captcha: 'x' })],
    ['after ten minutes', () => sso.clock.advance(11 * MINUTE)],
  ])('is worthless %s', async (_, spoil) => {
    const { browser, page } = await challenged(await sso.newUser());
    await spoil(browser, page);
    const next = await browser.submit(page, { password: PASSWORD, captcha: sso.solve(browser, page) });
    expect(problemOf(next)).toMatch(/did not match/);
  });

  test('can be replaced by a wait, which must be over and buys one try for that name', async () => {
    const [name, other] = [await sso.newUser(), await sso.newUser()];
    const { browser, page, address } = await challenged(name);
    await challenged(other, address);
    const waiting = await browser.submit(page, { wait: 'true' });
    expect([problemOf(waiting), hasCaptcha(waiting)]).toEqual([expect.stringContaining('30 seconds'), false]);
    sso.clock.advance(20 * SECOND);
    expect(problemOf(await browser.submit(waiting, { password: PASSWORD }))).toContain('10 seconds');
    sso.clock.advance(10 * SECOND);
    expect((await browser.submit(waiting, { username: other, password: PASSWORD })).status).toBe(429);
    expect((await browser.submit(waiting, { password: 'wrong' })).status).toBe(401);

    expect(problemOf(await browser.submit(waiting, { password: PASSWORD }))).toContain('60 seconds');
    sso.clock.advance(MINUTE);
    expect(ticketIn(await browser.submit(waiting, { password: PASSWORD }))).toMatch(/^ST-/);
  });

  test('waits are rationed by network, and strangers cannot make one longer than five minutes', async () => {
    const askToWait = async (address, username = 'victim') =>
      problemOf((await sso.signIn(username, {}, { wait: 'true' }, sso.from(address))).page);
    const granted = (answers) => answers.filter((text) => text.includes('Please wait')).length;
    expect(granted(await times(6, (index) => askToWait(`2001:db8:7:${index}::1`)))).toBe(3);
    expect(granted(await times(24, (index) => askToWait('192.0.2.9', `name${index}`)))).toBe(20);
    await times(10, () => askToWait());
    expect(await askToWait()).toContain('300 seconds');
  });
});
