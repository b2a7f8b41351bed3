import { scratchFile, startRecordingApp } from '@hallpass/test-rig';
import { afterAll, describe, expect, test } from 'vitest';
import { HOUR } from '../../src/system/clock.js';
import { PASSWORD, startHallpass } from '../support/hallpass.js';
import { hasCaptcha, headingOf, problemOf, startGuarded } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';

const NEW = ' 一个 new password ';
const twice = (password) => ({ newPassword: password, repeatPassword: password });
const [smtp, app] = await Promise.all([startSmtp(), startRecordingApp()]);
const wiki = `${app.url}/`;
const file = scratchFile('shiro.ini', `[users]\nOutsider = ${PASSWORD}\nunseen = ${PASSWORD}\n`);
const sso = await startGuarded({
  path: '/cas',
  settings: {
    mail: smtp.settings,
    registration: true,
    realms: [{ type: 'database' }, { type: 'shiro-ini', name: 'legacy', file }],
  },
  apply: {
    roles: { staff: {} },
    services: {
      wiki: { url: wiki, title: 'R&D <wiki>', release: ['*'] },
      staff: { url: 'https://staff.test/', access: { roles: ['staff'] } },
      closed: { url: 'https://closed.test/', disabled: true },
    },
  },
});
afterAll(() => Promise.all([sso.stop(), smtp.stop(), app.stop()]));

const statusOf = async (name, password) => (await sso.rest(name, password)).status;
const loggedOut = () => app.logouts().map(({ ticket }) => ticket);

async function nthMail(address, count = 1) {
  await expect.poll(() => smtp.mailsTo(address).length).toBe(count);
  return smtp.mailsTo(address).at(-1);
}

async function send(path, fields, browser = sso.from()) {
  return browser.submit(await browser.fetch(sso.at(`/account/${path}`)), fields);
}

describe('/account', () => {
  test('sends strangers to sign in, and changes nothing without the form token and the password', async () => {
    const name = await sso.newUser();
    const browser = await sso.signedIn(name);
    const paths = [
      '',
      '/password',
      '/mail',
      '/second-factor',
      '/recovery-codes',
      '/second-factor-off',
      '/end-sessions',
      '/confirm-mail',
    ];
    for (const path of paths) {
      const next = `/account${path}`;
      expect((await sso.from().fetch(sso.at(next))).location).toBe(sso.at('/login', { next }));
    }
    expect((await sso.change(browser, 'password', { ...twice(NEW), lt: undefined })).status).toBe(403);
    expect((await sso.change(browser, 'password', { ...twice(NEW), password: 'wrong' })).status).toBe(401);
    expect(await statusOf(name, PASSWORD)).toBe(200);
  });

  test('lists only the apps that the person may use', async () => {
    const appsOf = async (fields) =>
      (await (await sso.signedIn(await sso.newUser(fields))).fetch(sso.at('/account'))).html
        .querySelectorAll('.apps strong')
        .map(({ text }) => text);
    expect(await appsOf()).toEqual(['R&D <wiki>']);
    expect(await appsOf({ roles: ['staff'] })).toEqual(['R&D <wiki>', 'staff']);
  });

  test.each([
    [twice('short'), /at least 8/],
    [twice('x'.repeat(1025)), /at most 1,024/],
    [twice('Password123'), /most common/],
    [{ newPassword: NEW, repeatPassword: NEW.trim() }, /not the same/],
  ])('refuses a bad new password, and marks the field (%#)', async (fields, message) => {
    const page = await sso.change(await sso.signedIn(await sso.newUser()), 'password', fields);
    expect(problemOf(page)).toMatch(message);
    expect(page.html.querySelector('[aria-invalid]').id).toBe('newPassword');
  });

  test('a new password ends every session, and this browser gets a new one', async () => {
    const name = await sso.newUser();
    const [own, other] = [await sso.signedIn(name), await sso.signedIn(name)];
    const [ownVisit, otherVisit] = [await sso.visit(own, wiki), await sso.visit(other, wiki)];
    await sso.change(own, 'password', twice(NEW));
    expect(await sso.ticketFor(other, wiki)).toBeUndefined();
    await expect.poll(loggedOut).toContain(otherVisit.ticket);
    const laterVisit = await sso.visit(own, wiki);
    expect(laterVisit).toMatchObject({ user: name });
    await expect.poll(loggedOut).toContain(ownVisit.ticket);
    expect([await statusOf(name, PASSWORD), await statusOf(name, NEW)]).toEqual([401, 200]);
    expect(await sso.auditEvents({ actor: name, type: 'user.update' })).toMatchObject([
      { detail: 'password' },
    ]);
    await own.fetch(sso.at('/logout'));
    await expect.poll(loggedOut).toContain(laterVisit.ticket);
  });

  test("ends one of a person's sessions, or all the others, but never someone else's", async () => {
    const name = await sso.newUser();
    const [own, second, third] = await Promise.all([name, name, name].map((one) => sso.signedIn(one)));
    const { ticket } = await sso.visit(second, wiki);
    const rows = (await own.fetch(sso.at('/account'))).html.querySelectorAll('.sessions li');
    const { id } = rows.find(({ text }) => text.includes('Apps: R&D <wiki>')).querySelector('div');
    const alive = () =>
      Promise.all([own, second, third].map(async (one) => Boolean(await sso.ticketFor(one, wiki))));

    await sso.change(await sso.signedIn(await sso.newUser()), `end-sessions?session=${id}`);
    expect(await alive()).toEqual([true, true, true]);
    await sso.change(own, `end-sessions?session=${id}`);
    expect(await alive()).toEqual([true, false, true]);
    await expect.poll(loggedOut).toContain(ticket);
    await sso.change(own, 'end-sessions');
    expect(await alive()).toEqual([true, false, false]);
  });

  test("says where an outside realm's password is kept, and still offers a second factor", async () => {
    const browser = await sso.signedIn('Outsider');
    expect((await browser.fetch(sso.at('/account'))).body).toContain('kept by “legacy”');
    expect((await browser.fetch(sso.at('/account/password'))).location).toBe(sso.at('/account'));
    const { phone } = await sso.enrolled('Outsider', browser);
    expect(await statusOf('Outsider', PASSWORD)).toBe(401);
    expect((await sso.rest('Outsider', PASSWORD, undefined, { code: phone.next() })).status).toBe(200);
  });
});

describe('a password reset', () => {
  async function asked() {
    const name = await sso.newUser();
    const mail = `${name}@example.test`;
    await sso.apply({ users: { [name]: { attributes: { mail } } } });
    await send('forgot-password', { name });
    return { name, mail, link: (await nthMail(mail)).link };
  }

  test('works once after a scanner has opened the link, ends all sessions and keeps the second factor', async () => {
    const { name, link } = await asked();
    const { browser: signedIn, phone } = await sso.enrolled(name);
    const { ticket } = await sso.visit(signedIn, wiki);
    for (const method of ['HEAD', 'GET']) expect((await sso.from().fetch(link, { method })).status).toBe(200);

    const browser = sso.from();
    const form = await browser.submit(await browser.fetch(link), twice('short'));
    const pages = await Promise.all([1, 2, 3].map(() => browser.submit(form, twice(NEW))));
    expect(pages.map(({ status }) => status).sort()).toEqual([200, 410, 410]);
    await expect.poll(loggedOut).toContain(ticket);
    expect(await sso.ticketFor(browser, wiki)).toBeUndefined();
    expect(await statusOf(name, NEW)).toBe(401);
    expect((await sso.rest(name, NEW, undefined, { code: phone.next() })).status).toBe(200);
    expect(sso.log.join()).not.toContain(new URL(link).searchParams.get('token'));
  });

  test('to the same password still ends the sessions and the link', async () => {
    const { name, link } = await asked();
    const browser = await sso.signedIn(name);
    await browser.submit(await browser.fetch(link), twice(PASSWORD));
    expect([await sso.ticketFor(browser, wiki), (await browser.fetch(link)).status]).toEqual([
      undefined,
      410,
    ]);
  });

  test.each([
    ['an hour passes', () => sso.clock.advance(HOUR)],
    [
      'the address changes',
      (name) => sso.apply({ users: { [name]: { attributes: { mail: 'new@example.test' } } } }),
    ],
    ['the user is locked', (name) => sso.apply({ users: { [name]: { locked: true } } })],
  ])('link dies when %s', async (_, spoil) => {
    const { name, link } = await asked();
    await spoil(name);
    expect((await sso.from().fetch(link)).status).toBe(410);
  });

  test('answers everyone alike, and mails only a confirmed address of a usable account in the database', async () => {
    const barred = 'barred@example.test';
    const attributes = { mail: barred };
    await sso.apply({ users: { Outsider: { realm: 'legacy', attributes } } });
    const names = [
      await sso.newUser({ disabled: true, attributes }),
      await sso.newUser({ pendingMail: barred }),
    ];
    await sso.newUser({ attributes: { mail: 'Known@example.test' } });
    const bodies = new Set();
    for (const name of [...names, 'Outsider', barred, 'nobody', '\0', ' KNOWN@example.test']) {
      const headers = { host: 'evil.test', 'x-forwarded-host': 'evil.test' };
      bodies.add((await send('forgot-password', { name }, sso.from(undefined, headers))).body);
    }
    expect(bodies.size).toBe(1);
    expect((await nthMail('Known@example.test')).link).toContain(`${sso.url}/account/new-password?token=`);
    expect(smtp.mailsTo(barred)).toEqual([]);
  });

  test('that sends no link says why in the log, but does not log an unknown name', async () => {
    await sso.apply({ users: { Outsider: { realm: 'legacy' } } });
    await send('forgot-password', { name: 'my secret passphrase' });
    for (const [name, reason] of [
      [await sso.newUser(), /has no .*mail/],
      [await sso.newUser({ locked: true }), /disabled or locked/],
      ['outsider', /realm .*legacy/],
    ]) {
      await send('forgot-password', { name });
      const line = () => sso.log.find((text) => text.includes(`"user":"${name}","msg":"No reset link`));
      await expect.poll(line).toMatch(reason);
    }
    expect(sso.log.join()).not.toContain('secret passphrase');
  });

  test('sends three mails an hour at most, and asks an eager address for a CAPTCHA', async () => {
    const { name, mail } = await asked();
    const browser = sso.from(undefined, { 'accept-language': 'zh-CN' });
    for (let round = 0; round < 5; round++)
      expect((await send('forgot-password', { name }, browser)).status).toBe(200);
    const last = await sso.newUser({ attributes: { mail: 'last@example.test' } });
    const page = await send('forgot-password', { name: last }, browser);
    expect([page.status, hasCaptcha(page)]).toEqual([429, true]);
    await browser.submit(page, { captcha: sso.solve(browser, page) });
    expect((await nthMail('last@example.test')).subject).toBe('重置您在 Hallpass 的密码');
    await nthMail(mail, 3);
  });
});

describe('registration', () => {
  const register = (username, mail = `${username}@example.test`, browser = undefined) =>
    send('register', { username, mail, ...twice(PASSWORD) }, browser);
  const releasedMail = async (browser) => (await sso.visit(browser, wiki)).attributes.mail;

  test('is off by default, and so is the reset', async () => {
    const plain = await startHallpass();
    const pages = ['/account/register', '/account/forgot-password', '/login'].map((path) =>
      plain.newBrowser().fetch(plain.at(path)),
    );
    const [registration, reset, login] = await Promise.all(pages).finally(plain.stop);
    expect([registration.status, reset.status, login.html.querySelectorAll('main a')]).toEqual([
      404,
      404,
      [],
    ]);
  });

  test('releases the address only once that account has confirmed it, and then tells the apps', async () => {
    await register('Newcomer', 'newcomer@example.test');
    const { link } = await nthMail('newcomer@example.test');
    const browser = await sso.signedIn('newcomer');
    const before = await sso.visit(browser, wiki);
    expect(JSON.stringify(before)).not.toContain('@example.test');

    expect((await (await sso.signedIn(await sso.newUser())).fetch(link)).status).toBe(410);
    expect((await browser.fetch(link.replace('confirm-mail', 'new-password'))).status).toBe(410);
    const page = await browser.fetch(link);
    expect(await releasedMail(browser)).toBeUndefined();
    await browser.submit(page);
    expect(String(await releasedMail(browser))).toBe('newcomer@example.test');
    await expect.poll(loggedOut).toContain(before.ticket);
    expect((await browser.fetch(link)).status).toBe(410);
    expect((await browser.fetch(sso.at('/account/mail'))).location).toBe(sso.at('/account'));
  });

  test('lets a mistyped address be corrected, which ends the link to the first', async () => {
    await register('hasty', 'hatsy@example.test');
    const browser = await sso.signedIn('hasty');
    await sso.change(browser, 'mail', { mail: 'hasty@example.test' });
    expect((await browser.fetch((await nthMail('hatsy@example.test')).link)).status).toBe(410);
    await browser.submit(await browser.fetch((await nthMail('hasty@example.test')).link));
    expect(String(await releasedMail(browser))).toBe('hasty@example.test');
  });

  test("tells only the owner of a mailbox that it is another account's", async () => {
    await sso.newUser({ attributes: { mail: 'Shared@example.test' } });
    expect((await register('second', 'shared@example.test')).body).toContain('that we have sent');
    const browser = await sso.signedIn('second');
    const page = await browser.submit(await browser.fetch((await nthMail('shared@example.test')).link));
    expect([page.status, await releasedMail(browser)]).toEqual([409, undefined]);
  });

  test('gives no spelling of a name that any realm has', async () => {
    await sso.apply({ users: { alice: { password: NEW } } });
    for (const name of ['ALICE', ' ａlice ', 'unseen', 'UNSEEN']) {
      expect(problemOf(await register(name, 'x@example.test')), name).toMatch(/is taken/);
    }
    for (const name of [
      '\u0430lice',
      'ali\u200bce',
      'al ice',
      'boss@example.test',
      'cli:root',
      '..',
      'a',
      '<b>x',
    ]) {
      const page = await register(name, 'x@example.test');
      expect([page.status, page.html.querySelector('[aria-invalid]').getAttribute('value')]).toEqual([
        400,
        name,
      ]);
    }
    expect(await statusOf('alice', NEW)).toBe(200);
    expect(headingOf(await register('张三', 'zhang@example.test'))).toBe('Your account is ready');
  });

  test.each(['', 'plain', 'a@example.test, b@example.test', 'a@example.test\r\nBcc: b@example.test'])(
    'refuses the address %j',
    async (mail) => expect(problemOf(await register('careless', mail))).toMatch(/one email address/),
  );

  test('gives a name to one of those who race for it', async () => {
    const pages = await Promise.all(['racer', 'Racer', 'RACER'].map((name) => register(name)));
    expect(pages.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
  });

  test('asks an eager address for a CAPTCHA before it says whether a name is taken', async () => {
    const [browser, name, statuses] = [sso.from(), await sso.newUser(), []];
    for (let round = 0; round < 6; round++) statuses.push((await register(name, undefined, browser)).status);
    expect(statuses).toEqual([409, 409, 409, 409, 409, 429]);
  });
});
