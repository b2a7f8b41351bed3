import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir, startRecordingApp } from '@hallpass/test-rig';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { administratorOf } from '../../src/admin/administrator.js';
import { createToken, tokenBearer } from '../../src/admin/api-tokens.js';
import { checkWatch } from '../../src/admin/health/check-watch.js';
import { confirmVanished, forgetEntryIds, readRealms } from '../../src/admin/realms.js';
import { getRealmUser } from '../../src/admin/users/realm-user.js';
import { checkSettings } from '../../src/cli/doctor/check-settings.js';
import { hasAdministrator, RIGHTS } from '../../src/directory/records/rights.js';
import { MINUTE, SECOND } from '../../src/system/clock.js';
import { realmSettings } from '../../src/system/settings/realm-settings.js';
import { startConsole, texts } from '../admin/console/console.js';
import { PASSWORD, startHallpass } from '../support/hallpass.js';

const app = await startRecordingApp();
afterAll(app.stop);
const OPERATOR = { name: 'cli:test', rights: RIGHTS };
const WAIT = { timeout: 15_000 };
const SIX = ['a', 'b', 'c', 'd', 'e', 'f'];
const MODULE = `import { readFileSync } from 'node:fs';
export default ({ file }) => ({
  findUser(username) {
    const user = JSON.parse(readFileSync(file, 'utf8'))[username];
    return user && { username, ...user };
  },
  checkPassword: (_username, password) => password === ${JSON.stringify(PASSWORD)},
});`;

const everyone = (names, fields = {}) => Object.fromEntries(names.map((name) => [name, fields]));

/** A server over a module realm whose people are in a file. */
async function watched(people, more = {}, start = startHallpass) {
  const dir = scratchDir({ 'realm.mjs': MODULE, 'people.json': JSON.stringify(people) });
  const file = join(dir, 'people.json');
  const realm = { type: 'module', name: 'staff', file: join(dir, 'realm.mjs'), options: { file } };
  const settings = { dataDir: join(dir, 'data'), realms: [{ ...realm, watchEvery: '20ms', ...more }] };
  return {
    ...(await serve(settings, start)),
    file,
    set: (next) => writeFileSync(file, JSON.stringify(next)),
  };
}

async function serve(settings, start = startHallpass) {
  const apply = {
    roles: { admin: { permissions: ['sso:*'] }, editor: {} },
    services: { app: { url: app.url, release: ['roles'] } },
  };
  const sso = await start({ settings, apply });
  let stopped: Promise<void> | undefined;
  const stop = () => (stopped ??= sso.stop());
  onTestFinished(stop);
  const state = async () => (await readRealms(sso.site))[0];
  await expect.poll(async () => (await state()).state, WAIT).not.toBe('waiting');
  return {
    ...sso,
    stop,
    settings,
    state,
    sessions: () => sso.site.stores.sessions.count(),
    async enter(name) {
      const { browser } = await sso.signIn(name);
      const { ticket, user } = await sso.visit(browser, app.url);
      expect(user).toBe(name);
      return { browser, wasTold: () => app.requests.some(({ body }) => String(body).includes(ticket)) };
    },
    /** Lets a minute pass, and waits for the round that it brings. */
    async round() {
      sso.clock.advance(MINUTE);
      await expect.poll(async () => Date.parse((await state()).lastRoundAt), WAIT).toBe(sso.clock.now());
      return state();
    },
  };
}

describe('the watch', () => {
  test('tells the apps of each kind of change, with no request, and leaves the others alone', async () => {
    const names = ['stays', 'deleted', 'disabled', 'locked', 'renewed', 'demoted'];
    const before = { roles: ['editor'], passwordChangedAt: 'Monday' };
    const sso = await watched(everyone(names, before));
    const people = {};
    for (const name of names) people[name] = await sso.enter(name);
    sso.set({
      stays: before,
      disabled: { ...before, disabled: true },
      locked: { ...before, locked: true },
      renewed: { ...before, passwordChangedAt: 'Tuesday' },
      demoted: { ...before, roles: [] },
    });
    expect(await sso.round()).toMatchObject({ state: 'ok', users: 6, changed: 5 });
    await expect.poll(() => names.filter((name) => !people[name].wasTold()), WAIT).toEqual(['stays']);
    expect(await sso.sessions()).toBe(2);
    expect((await sso.visit(people.demoted.browser, app.url)).attributes.roles).toBeUndefined();
    const events = await sso.auditEvents({ actor: 'realm:staff' });
    expect(events.map(({ user, detail }) => `${user} ${detail}`).sort()).toEqual([
      'deleted gone',
      'disabled shut-out',
      'locked shut-out',
      'renewed new-password',
    ]);
    expect(await sso.round()).toMatchObject({ users: 2, changed: 0 });
  });

  test('finds a password that changed in a shiro.ini while the server was stopped', async () => {
    const dir = scratchDir({ 'shiro.ini': `[users]\nann = ${PASSWORD}\nbob = ${PASSWORD}` });
    const file = join(dir, 'shiro.ini');
    const first = await serve({ dataDir: join(dir, 'data'), realms: [{ type: 'shiro-ini', file }] });
    const [ann, bob] = [await first.enter('ann'), await first.enter('bob')];
    await first.stop();
    writeFileSync(file, `[users]\nann = another\nbob = ${PASSWORD}`);
    const second = await serve(first.settings);
    await expect.poll(ann.wasTold, WAIT).toBe(true);
    expect([bob.wasTold(), await second.sessions()]).toEqual([false, 1]);
  });

  test('ends nothing in an outage, and says that it failed', async () => {
    const sso = await watched({ ann: {} });
    const { browser } = await sso.enter('ann');
    rmSync(sso.file);
    expect(await sso.round()).toMatchObject({ state: 'failed', problem: expect.stringContaining('ENOENT') });
    expect(await checkWatch(sso.site)).toMatchObject([{ level: 'warning' }]);
    sso.set({ ann: {} });
    expect(await sso.round()).toMatchObject({ state: 'ok', users: 1, changed: 0 });
    expect(await sso.ticketFor(browser, app.url)).toMatch(/^ST-/);
  });

  test('takes over the round of a node that died, once its claim has run out', async () => {
    const sso = await watched({ ann: {} }, { watchEvery: '1h' });
    await sso.enter('ann');
    const data = { claimedUntil: new Date(sso.clock.now() + 10 * SECOND) };
    await sso.site.database.query((client) => client.realmRound.updateMany({ data }));
    sso.set({});
    expect(await sso.round()).toMatchObject({ users: 1, changed: 1 });
  });

  test('is on for files and off for modules unless the settings say otherwise', () => {
    const parse = (type, more = {}) => realmSettings.safeParse([{ type, file: 'f', ...more }]);
    const every = (type, more) => parse(type, more).data[0].watchEvery;
    expect([every('shiro-ini'), every('module'), every('shiro-ini', { watchEvery: 'off' })]).toEqual([
      MINUTE,
      null,
      null,
    ]);
    expect(parse('module', { watchEvery: 'often' }).error.issues).toMatchObject([
      { path: [0, 'watchEvery'], message: expect.stringContaining('such as 30s') },
    ]);
  });
});

describe('when many users vanish at once', () => {
  test('nothing ends, not even by a hop, and all goes on once they are back', async () => {
    const sso = await watched(everyone(SIX), { cacheFor: '1s' });
    const people = await Promise.all(SIX.map(sso.enter));
    sso.set({ a: { disabled: true } });
    expect(await sso.round()).toMatchObject({ state: 'held', held: SIX.slice(1), changed: 1 });
    expect(sso.log.join()).toContain('sso-server realm confirm staff');
    expect(await checkWatch(sso.site)).toMatchObject([{ level: 'problem' }]);
    expect((await people[1].browser.fetch(sso.at('/login', { service: app.url }))).status).toBe(503);

    sso.set(everyone(SIX));
    expect(await sso.round()).toMatchObject({ state: 'ok', held: [] });
    expect(await sso.ticketFor(people[1].browser, app.url)).toMatch(/^ST-/);
    expect(await sso.ticketFor(people[0].browser, app.url)).toBeUndefined();
    expect(await confirmVanished(sso.site, OPERATOR, 'staff')).toMatchObject({ reason: 'conflict' });
  });

  test('a full administrator confirms it in the console, which spares whoever is back', async () => {
    const sso = await watched(everyone(SIX), {}, ({ apply, settings }) => startConsole(apply, { settings }));
    const people = await Promise.all(SIX.map(sso.enter));
    sso.set({});
    await sso.round();
    const desk = { name: 'desk', rights: ['sso:users:edit'] };
    expect(await confirmVanished(sso.site, desk, 'staff')).toMatchObject({ reason: 'forbidden' });

    const overview = await sso.root.open('');
    expect(texts(overview, '[role=alert]')[0]).toContain('6 signed-in users of the realm staff vanished');
    const question = await sso.root.follow(overview, overview.html.querySelector('[role=alert] a'));
    expect(question.body).toContain('a, b, c, d, e, f');
    sso.set({ a: {} });
    expect(texts(await sso.root.submit(question), '[role=alert]')).toEqual([]);
    await expect
      .poll(() => people.map(({ wasTold }) => wasTold()), WAIT)
      .toEqual(SIX.map((name) => name !== 'a'));
  });

  test('new ids for all are held back too, and can be taken for the same people', async () => {
    const sso = await watched(everyone(SIX, { entryId: 'old' }));
    await Promise.all(SIX.map(sso.enter));
    const { id } = await sso.site.accounts.find('a');
    sso.set(everyone(SIX, { entryId: 'new' }));
    expect(await sso.round()).toMatchObject({ state: 'held' });
    expect((await sso.signIn('a')).page.status).toBe(503);
    expect(await forgetEntryIds(sso.site, OPERATOR, 'staff')).toMatchObject({ value: { changed: 6 } });
    expect(await sso.round()).toMatchObject({ state: 'ok' });
    expect([(await sso.site.accounts.find('a')).id, await sso.sessions()]).toEqual([id, 6]);
  });
});

describe('with no watch', () => {
  const UNWATCHED = { watchEvery: 'off', cacheFor: '1s' };

  test.each([
    ['gone', {}],
    ['disabled', { ann: { disabled: true } }],
  ])(
    'a session ends for good once its user is seen %s, also by a node that has just started',
    async (_, away) => {
      const first = await watched({ ann: {} }, UNWATCHED);
      const { browser } = await first.enter('ann');
      await first.stop();
      first.set(away);
      const sso = await serve(first.settings);
      expect(await sso.ticketFor(browser, app.url)).toBeUndefined();
      first.set({ ann: {} });
      sso.clock.advance(MINUTE);
      expect(await sso.ticketFor(browser, app.url)).toBeUndefined();
      await sso.enter('ann');
    },
  );

  test.each(['hop', 'sign-in'])(
    'another entry under the same name inherits nothing, when found by a %s',
    async (by) => {
      const sso = await watched({ ann: { entryId: '1' } }, UNWATCHED);
      const { site } = sso;
      const { browser } = await sso.enter('ann');
      await sso.apply({ users: { ann: { roles: ['admin'], attributes: { phone: '1' } } } });
      const former = await site.accounts.find('ann');
      const token = await createToken(site, administratorOf(former), { name: 'hers', scopes: ['sso:*'] });
      const createdAt = new Date();
      const data = {
        totpSecret: 'sealed',
        passkeys: {
          create: {
            id: 'p',
            userHandle: 'h',
            rpId: 'r',
            name: 'n',
            publicKey: 'k',
            counter: 0,
            transports: '[]',
            createdAt,
          },
        },
        links: { create: { id: 'l', realm: 'r', issuer: 'i', subject: 's', label: 'l', createdAt } },
      };
      await site.database.query((client) => client.user.update({ where: { key: 'ann' }, data }));

      sso.set({ ann: { entryId: '2' } });
      sso.clock.advance(MINUTE);
      if (by === 'hop') expect(await sso.ticketFor(browser, app.url)).toBeUndefined();
      await sso.enter('ann');
      expect(await sso.ticketFor(browser, app.url)).toBeUndefined();
      const present = await site.accounts.find('ann');
      expect(present.id).not.toBe(former.id);
      expect([present.roles, present.attributes, present.hasSecondFactor]).toEqual([[], {}, false]);
      expect(await tokenBearer(site, token.value.secret)).toBeUndefined();
      const left = (client) =>
        Promise.all([client.passkey.count(), client.upstreamLink.count(), client.apiToken.count()]);
      expect(await site.database.query(left)).toEqual([0, 0, 0]);
    },
  );

  test('signing in with a new password ends the other sessions, and not the new one', async () => {
    const sso = await watched({ ann: { passwordChangedAt: '1' } }, UNWATCHED);
    const old = await sso.enter('ann');
    sso.set({ ann: { passwordChangedAt: '2' } });
    const fresh = await Promise.all([sso.enter('ann'), sso.enter('ann')]);
    await expect.poll(old.wasTold, WAIT).toBe(true);
    for (const { browser } of fresh) expect(await sso.ticketFor(browser, app.url)).toMatch(/^ST-/);
  });
});

describe("a realm's roles and permissions", () => {
  const PEOPLE = { ann: { roles: ['admin'] }, bob: { permissions: ['*'] } };
  const consoleFor = async (sso, name) =>
    (await (await sso.enter(name)).browser.fetch(sso.at('/admin'))).status;
  const warnings = ({ site }) =>
    checkSettings(site.settings, {}, []).filter(({ message }) => message.includes('administers'));

  test('open the console when `administers` is left out, and doctor says so', async () => {
    const sso = await watched(PEOPLE);
    expect([await consoleFor(sso, 'ann'), await consoleFor(sso, 'bob')]).toEqual([200, 200]);
    expect(warnings(sso)).toMatchObject([{ level: 'warning' }]);
  });

  test('give no rights in Hallpass with `administers: false`, but still reach the apps', async () => {
    const first = await watched(PEOPLE);
    await first.enter('ann');
    const owner = administratorOf(await first.site.accounts.find('ann'));
    const { secret } = (await createToken(first.site, owner, { name: 'hers', scopes: ['sso:*'] })).value;
    await first.stop();

    const sso = await serve({
      ...first.settings,
      realms: [{ ...first.settings.realms[0], administers: false }],
    });
    const api = async () =>
      (await fetch(sso.at('/api/v1/realms'), { headers: { authorization: `Bearer ${secret}` } })).status;
    const counted = () => sso.site.database.query(hasAdministrator);
    expect([
      await consoleFor(sso, 'ann'),
      await consoleFor(sso, 'bob'),
      await api(),
      await counted(),
    ]).toEqual([403, 403, 403, false]);
    expect((await sso.visit((await sso.enter('ann')).browser, app.url)).attributes.roles).toEqual(['admin']);
    expect(warnings(sso)).toEqual([]);

    await sso.apply({ users: { ann: { roles: ['admin'] } } });
    expect([await consoleFor(sso, 'ann'), await api(), await counted()]).toEqual([200, 200, true]);
    first.set({});
    await sso.round();
    expect(await counted()).toBe(false);
  });
});

test('what a realm says of a person can be seen before their first sign-in, and nothing is stored', async () => {
  const sso = await watched({ ann: { roles: ['editor'], locked: true } });
  expect((await getRealmUser(sso.site, OPERATOR, 'Ann')).value).toMatchObject({
    realm: 'staff',
    roles: ['editor'],
    locked: true,
  });
  expect(await getRealmUser(sso.site, OPERATOR, 'bob')).toMatchObject({ reason: 'not-found' });
  expect(await sso.site.database.query((client) => client.user.count())).toBe(0);
});
