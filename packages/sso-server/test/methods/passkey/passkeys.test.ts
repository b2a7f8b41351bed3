import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { scratchFile } from '@hallpass/test-rig';
import { afterAll, describe, expect, test } from 'vitest';
import { MINUTE } from '../../../src/system/clock.js';
import { relyingPartyOf } from '../../../src/system/settings/relying-party.js';
import {
  addFirstPasskey,
  createPasskey,
  newDevice,
  offersPasskey,
  optionsOf,
  PASSKEY_URL,
  sendAnswer,
  signInWithPasskey,
  usePasskey,
} from '../../support/authenticator.js';
import { PASSWORD, ticketIn } from '../../support/hallpass.js';
import { headingOf, problemOf, startGuarded } from '../../support/person.js';
import { samlRequest } from '../../support/saml.js';

const [WIKI, PAYROLL, VAULT] = ['wiki', 'payroll', 'vault'].map((name) => `https://${name}.test/`);
const NEEDED = 'A passkey is needed';
const NEW_PASSWORD = 'a second, longer password';

const people = scratchFile('people.json', '{}');
const realm = scratchFile(
  'realm.mjs',
  `import { readFileSync } from 'node:fs';
   export default ({ people, password }) => ({
     findUser: (name) => JSON.parse(readFileSync(people, 'utf8'))[name],
     checkPassword: (_name, typed) => typed === password,
   });`,
);
const sso = await startGuarded({
  publicUrl: PASSKEY_URL,
  settings: {
    realms: [{ type: 'database' }, { type: 'module', file: realm, options: { people, password: PASSWORD } }],
  },
  apply: {
    roles: { keeper: { requirePasskey: true, permissions: ['sso:users:view'] } },
    services: {
      wiki: { url: WIKI },
      payroll: { url: PAYROLL, requireSecondFactor: true },
      vault: { url: VAULT, requirePasskey: true },
    },
  },
});
afterAll(() => sso.stop());

const owner = async (fields = {}) => addFirstPasskey(sso, await sso.newUser(fields));
const open = (browser, path, query = {}) => browser.fetch(sso.at(path, query));
const follow = (browser, page, selector) =>
  browser.fetch(new URL(page.html.querySelector(selector).getAttribute('href'), page.url).href);
const details = async (user, type) => (await sso.auditEvents({ user, type })).map(({ detail }) => detail);
const methodsIn = async (user) =>
  (await sso.site.stores.sessions.listByUser(user)).map(({ session }) => String(session.methods)).sort();

/** Someone with TOTP and a passkey. */
async function ownerOfBoth() {
  const username = await sso.newUser();
  const { browser, phone, codes } = await sso.enrolled(username);
  const createPage = await sso.change(browser, 'add-passkey', { code: phone.next() });
  return { username, browser, phone, codes, device: (await createPasskey(browser, createPage)).device };
}

test.each([
  ['https://sso.example.org:8443/cas', 'sso.example.org'],
  ['http://localhost:8080', 'localhost'],
  ['http://sso.localhost', 'sso.localhost'],
  ['http://sso.example.org', undefined],
  ['http://notlocalhost', undefined],
  ['https://127.0.0.1', undefined],
  ['https://[::1]', undefined],
])('the RP ID of %s is %s', (url, id) => expect(relyingPartyOf({ url })?.id).toBe(id));

describe('signing in', () => {
  test('takes no name, counts as two factors once, and is audited', async () => {
    const { username, device } = await owner();
    const { page } = await signInWithPasskey(sso, device, { service: PAYROLL, renew: 'true' });
    expect(await sso.validate(PAYROLL, ticketIn(page), { renew: 'true' })).toMatchObject({ user: username });
    expect(await methodsIn(username)).toEqual(['passkey', 'password,passkey']);
    expect(await details(username, 'login')).toEqual([null, 'passkey']);
  });

  test('is not reported as a password in SAML 1.1', async () => {
    const { page } = await signInWithPasskey(sso, (await owner()).device, { service: WIKI });
    const body = Buffer.from(samlRequest(ticketIn(page)));
    const reply = await fetch(sso.at('/samlValidate', { TARGET: WIKI }), { method: 'POST', body });
    expect(await reply.text()).toContain('AuthenticationMethod="urn:oasis:names:tc:SAML:1.0:am:unspecified"');
  });

  test('refuses an answer that is wrong in any part', async () => {
    const { username, device } = await owner();
    const wrong = {
      origin: 'http://other.localhost',
      rpId: 'other.localhost',
      verified: false,
      userHandle: 'c29tZW9uZQ',
      key: generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey,
    };
    for (const fault of [...Object.entries(wrong), ['userHandle', null]]) {
      const { page } = await signInWithPasskey(sso, device, { service: WIKI }, Object.fromEntries([fault]));
      expect([page.status, problemOf(page)], fault[0]).toEqual([
        401,
        expect.stringContaining('not accepted'),
      ]);
    }
    expect(await details(username, 'login-failed')).toHaveLength(6);
    expect((await signInWithPasskey(sso, newDevice())).page.status).toBe(401);
  });

  test.each(['', '{', 'null', '{"id":"\\u0000"}'])('answers %j with the form', async (credential) => {
    const browser = sso.newBrowser();
    const page = await sendAnswer(browser, await open(browser, '/login'), credential);
    expect([page.status, offersPasskey(page)]).toEqual([401, true]);
  });

  test('takes a challenge once, in its own browser, for 15 minutes', async () => {
    const { device } = await owner();
    const [browser, other] = [sso.newBrowser(), sso.newBrowser()];
    const query = { service: WIKI };
    const [form, late] = [await open(browser, '/login', query), await open(browser, '/login', query)];
    const credential = device.get(optionsOf(form));
    expect((await sendAnswer(other, await open(other, '/login', query), credential)).status).toBe(403);
    const racing = await Promise.all([1, 2, 3].map(() => sendAnswer(browser, form, credential)));
    expect(racing.map(({ status }) => status).sort()).toEqual([303, 403, 403]);
    const challenge = `${optionsOf(form).challenge}=`;
    expect((await usePasskey(browser, form, device, { challenge })).status).toBe(403);
    sso.clock.advance(15 * MINUTE + 1);
    expect(problemOf(await usePasskey(browser, late, device))).toContain('open for too long');
  });

  test('refuses a count that has gone back, and keeps one of 32 bits', async () => {
    const { device } = await owner();
    const statuses = [];
    for (const counter of [2 ** 32 - 2, 7, 2 ** 32 - 1]) {
      statuses.push((await signInWithPasskey(sso, device, { service: WIKI }, { counter })).page.status);
    }
    expect(statuses).toEqual([303, 401, 303]);
  });

  test.each(['disabled', 'locked'])('is refused to a %s user', async (state) => {
    const { username, device } = await owner();
    await sso.apply({ users: { [username]: { [state]: true } } });
    expect(problemOf((await signInWithPasskey(sso, device)).page)).toContain(`is ${state}`);
  });

  test('asks an outside realm anew each time', async () => {
    const setPeople = (value) => writeFileSync(people, JSON.stringify(value));
    setPeople({ olga: { username: 'olga' } });
    const { device } = await addFirstPasskey(sso, 'olga');
    const attempt = async () => (await signInWithPasskey(sso, device, { service: WIKI })).page;
    expect(ticketIn(await attempt())).toBeDefined();
    setPeople({ olga: { username: 'olga', disabled: true } });
    expect(problemOf(await attempt())).toContain('is disabled');
    setPeople({});
    expect((await attempt()).status).toBe(401);
  });
});

describe('as a second factor', () => {
  test("follows the password, and is the user's own", async () => {
    const [{ username, device }, stranger] = [await owner(), await owner()];
    const { browser, page } = await sso.signIn(username, { service: WIKI });
    expect(optionsOf(page).allowCredentials).toMatchObject([{ id: device.id.toString('base64url') }]);
    expect((await usePasskey(browser, page, stranger.device)).status).toBe(401);
    const done = await usePasskey(browser, page, device, { userHandle: null });
    expect(await sso.validate(WIKI, ticketIn(done))).toMatchObject({ user: username });
  });

  test('has recovery codes, each of which works once with no script', async () => {
    const { username, codes } = await owner();
    expect(codes).toHaveLength(10);
    const statuses = [];
    for (const code of ['123456', '', codes[0], codes[0]]) {
      const { browser, page } = await sso.signIn(username, { service: PAYROLL });
      statuses.push((await browser.submit(page, { code })).status);
    }
    expect(statuses).toEqual([401, 401, 303, 401]);
  });

  test('cannot be skipped by a program', async () => {
    const { username, codes } = await owner();
    expect((await sso.rest(username, PASSWORD)).status).toBe(401);
    expect((await sso.rest(username, PASSWORD, undefined, { code: '123456' })).status).toBe(401);
    expect((await sso.rest(username, PASSWORD, undefined, { code: codes[0] })).status).toBe(200);

    const fields = { username, password: PASSWORD, code: codes[1] };
    const token = await sso.post('/v1/tokens', { ...fields, service: VAULT });
    expect([token.status, (await token.json()).error_description]).toEqual([
      401,
      expect.stringContaining('passkey'),
    ]);
    await sso.apply({ users: { [username]: { roles: ['keeper'] } } });
    for (const route of ['/v1/users', '/v1/tickets']) {
      expect((await sso.rest(username, PASSWORD, undefined, { code: codes[2] }, route)).status).toBe(401);
    }
  });
});

describe('where a passkey is required', () => {
  test('a session with a code steps up, by the passkey alone', async () => {
    const { username, phone, codes, device } = await ownerOfBoth();
    const { browser, page } = await sso.signIn(username, { service: VAULT });
    const needed = await browser.submit(page, { code: phone.next() });
    expect(headingOf(needed)).toBe(NEEDED);
    expect((await open(browser, '/login', { service: VAULT, gateway: 'true' })).location).toBe(VAULT);
    for (const code of [phone.next(), codes[0]]) {
      expect(headingOf(await sendAnswer(browser, needed, '', { using: 'totp', code }))).toBe(NEEDED);
    }
    const done = await usePasskey(browser, needed, device);
    expect(await sso.validate(VAULT, ticketIn(done))).toMatchObject({ user: username });
  });

  test('`renew` is met by one use of the passkey after a recovery code', async () => {
    const { username, codes, device } = await owner();
    const { browser, page } = await sso.signIn(username, { service: VAULT, renew: 'true' });
    const done = await usePasskey(browser, await browser.submit(page, { code: codes[0] }), device);
    expect(await sso.validate(VAULT, ticketIn(done), { renew: 'true' })).toMatchObject({ user: username });
  });

  test('someone with none is led to add one, and on to the app', async () => {
    const { browser, page } = await sso.signIn(await sso.newUser(), { service: VAULT });
    const confirm = await follow(browser, page, 'a.primary');
    const added = await createPasskey(browser, await browser.submit(confirm, { password: PASSWORD }));
    expect((await follow(browser, added.page, 'a.primary')).location).toContain(`${VAULT}?ticket=`);
  });

  test('a role closes every app and the console, but not the account page', async () => {
    const username = await sso.newUser({ roles: ['keeper'] });
    const { browser, page } = await sso.signIn(username, { service: WIKI });
    expect(headingOf(page)).toBe(NEEDED);
    expect(headingOf(await browser.fetch(sso.at('/admin/users'), { follow: true }))).toBe(NEEDED);
    await createPasskey(browser, await sso.change(browser, 'add-passkey'));
    expect((await open(browser, '/admin/users')).status).toBe(200);
    expect((await open(browser, '/account')).html.querySelector('[href*=remove-passkey]')).toBeNull();
  });

  test('a ticket from before the rule is refused', async () => {
    const url = 'https://later.test/';
    await sso.apply({ services: { later: { url } } });
    const { ticket } = await sso.signIn(await sso.newUser(), { service: url });
    await sso.apply({ services: { later: { requirePasskey: true } } });
    expect(await sso.validate(url, ticket)).toMatchObject({ code: 'UNAUTHORIZED_SERVICE' });
  });
});

describe('on the account page', () => {
  test('a further passkey shares the random handle, excludes the first, and keeps the codes', async () => {
    const { username, browser, device } = await owner();
    const createPage = await usePasskey(browser, await open(browser, '/account/add-passkey'), device);
    expect(optionsOf(createPage)).toMatchObject({
      user: { id: JSON.parse(device.get({ rpId: '' })).response.userHandle, name: username },
      excludeCredentials: [{ id: device.id.toString('base64url') }],
      authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
      attestation: 'none',
    });
    expect((await createPasskey(browser, createPage, { name: 'Phone' })).codes).toEqual([]);
    expect(headingOf((await createPasskey(browser, createPage)).page)).toBe('This page has expired');
    expect(await details(username, 'user.update')).toEqual(['passkey added: Laptop', 'passkey added: Phone']);
  });

  test("a new passkey needs a name, user verification, and an id that is nobody else's", async () => {
    const first = await owner();
    const username = await sso.newUser();
    const browser = await sso.signedIn(username);
    const createPage = await sso.change(browser, 'add-passkey');
    for (const given of [{ name: ' ' }, { name: 'x'.repeat(65) }, { faults: { verified: false } }]) {
      expect((await createPasskey(browser, createPage, given)).page.status).toBe(400);
    }
    await createPasskey(browser, createPage, { device: newDevice(first.device.id) });
    expect((await sso.site.accounts.find(username)).hasPasskey).toBe(false);
    expect(headingOf((await signInWithPasskey(sso, first.device)).page)).toBe('You are signed in');
  });

  test('someone with TOTP confirms a first passkey with a code, not the password', async () => {
    const { browser } = await sso.enrolled(await sso.newUser());
    expect((await sso.change(browser, 'add-passkey')).status).toBe(401);
    expect((await sso.change(browser, 'add-passkey', { using: 'password' })).status).toBe(403);
  });

  test('neither the password nor TOTP changes the factors of someone with a passkey', async () => {
    const { browser, phone, codes } = await ownerOfBoth();
    const removal = (await follow(browser, await open(browser, '/account'), '[href*=remove-passkey]')).url;
    const paths = [
      'add-passkey',
      'second-factor',
      'second-factor-off',
      'recovery-codes',
      removal.split('/account/')[1],
    ];
    for (const path of paths) {
      expect((await sso.change(browser, path, { using: 'password' })).status, path).toBe(403);
      expect((await sso.change(browser, path, { code: phone.next() })).status, path).toBe(401);
    }
    expect(headingOf(await sso.change(browser, 'add-passkey', { code: codes[0] }))).toBe(
      'Create your passkey',
    );
  });

  test('a page that was opened with the password does not get round a passkey added since', async () => {
    const username = await sso.newUser();
    const browser = await sso.signedIn(username);
    const [stale, staleTotp] = [
      await sso.change(browser, 'add-passkey'),
      await sso.change(browser, 'second-factor'),
    ];
    await createPasskey(browser, await sso.change(browser, 'add-passkey'));
    expect(headingOf((await createPasskey(browser, stale)).page)).toBe('This page has expired');
    expect(headingOf((await sso.finishEnrolment(browser, staleTotp)).page)).toBe('This page has expired');
  });

  test('a passkey confirms the change that it was asked for, and no other', async () => {
    const { username, browser, device } = await owner();
    const form = await open(browser, '/account/password');
    const fields = { newPassword: NEW_PASSWORD, repeatPassword: NEW_PASSWORD };
    const foreign = device.get(optionsOf(await open(browser, '/account/end-sessions')));
    expect((await sendAnswer(browser, form, foreign, fields)).status).toBe(403);
    expect((await usePasskey(browser, form, device, {}, fields)).location).toContain('done=password');
    expect(offersPasskey((await sso.signIn(username, {}, { password: NEW_PASSWORD })).page)).toBe(true);
  });

  test('turning TOTP off keeps the passkey, the recovery codes and the session', async () => {
    const { username, browser, device, codes } = await ownerOfBoth();
    await usePasskey(browser, await open(browser, '/account/second-factor-off'), device);
    expect(await sso.site.accounts.find(username)).toMatchObject({ hasTotp: false, hasSecondFactor: true });
    expect(await sso.ticketFor(browser, VAULT)).toBeDefined();
    expect((await sso.rest(username, PASSWORD, undefined, { code: codes[0] })).status).toBe(200);
  });

  test('removing the last one ends its sessions and its codes, and this session stops counting it', async () => {
    const { username, browser, device } = await owner();
    const lost = await signInWithPasskey(sso, device);
    const form = await follow(browser, await open(browser, '/account'), '[href*=remove-passkey]');
    expect((await usePasskey(browser, form, device)).location).toContain('done=passkey-removed');
    expect(await sso.ticketFor(lost.browser, WIKI)).toBeUndefined();
    expect((await signInWithPasskey(sso, device)).page.status).toBe(401);
    expect(await sso.ticketFor(browser, WIKI)).toBeDefined();
    expect(await sso.ticketFor(browser, VAULT)).toBeUndefined();
    const row = await sso.site.database.query((client) =>
      client.user.findUnique({ where: { key: username } }),
    );
    expect(row.recoveryCodes).toBe('[]');
  });
});
