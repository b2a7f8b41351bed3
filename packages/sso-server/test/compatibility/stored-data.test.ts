// Opens a copy of what each release stored, at the moment it was written, and uses all of it. The tests run in order.

import { join } from 'node:path';
import { startRecordingApp } from '@hallpass/test-rig';
import { createLocalJWKSet, decodeProtectedHeader, jwtVerify } from 'jose';
import { load as parse } from 'js-yaml';
import Database from 'libsql';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { exportDocument } from '../../src/directory/documents/export.js';
import { migrate } from '../../src/stores/sessions/embedded/schema.js';
import { MINUTE } from '../../src/system/clock.js';
import { PASSWORD, startHallpass } from '../support/hallpass.js';
import { phoneFor } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';
import { BACK_ENDS } from './back-ends.js';
import { testBeyondCas } from './beyond-cas.js';
import { FIXTURES, readJson, releases } from './releases.js';
import { LAB, logoutUrls, outsideRealms, PORTAL, WIKI } from './sample-site.js';

async function openCopy(backEnd, folder, { writtenAt, publicUrl }) {
  const [app, smtp] = await Promise.all([startRecordingApp(), startSmtp(), backEnd.load(folder)]);
  const settings = { ...backEnd.settings, realms: outsideRealms(), mail: smtp.settings };
  // The server's fake clock starts at the time that it finds.
  vi.setSystemTime(writtenAt);
  const sso = await startHallpass({ settings, publicUrl }).finally(() => vi.useRealTimers());
  const exported = await exportDocument(sso.site);
  await sso.apply({ services: logoutUrls(app) });
  const stop = () => sso.stop().then(() => Promise.all([backEnd.stop(), app.stop(), smtp.stop()]));
  return { sso, app, exported, stop };
}

const cases = releases().flatMap((release) => BACK_ENDS.map((backEnd) => ({ release, ...backEnd })));

for (const { release, name, start, isAvailable } of cases) {
  describe.skipIf(!isAvailable)(`the ${name} data of ${release}`, () => {
    const folder = join(FIXTURES, release, name);
    const kept = readJson(folder, 'keepsakes.json');
    let opened: Awaited<ReturnType<typeof openCopy>>;
    let sso: typeof opened.sso;

    beforeAll(async () => {
      opened = await openCopy(await start(), folder, kept);
      sso = opened.sso;
    });
    afterAll(() => opened?.stop());

    const browserWith = (cookie) => sso.newBrowser({ headers: { cookie } });
    const signIn = async (username, fields) =>
      (await sso.post('/v1/users', { username, password: PASSWORD, ...fields })).status;
    const api = (path, token = kept.apiTokens.operator, method = 'GET') =>
      fetch(sso.at(`/api/v1${path}`), { method, headers: { authorization: `Bearer ${token}` } });
    // A message is sent again if the clock jumps past its lease while it is under way.
    const delivered = () => [...new Set(opened.app.logouts().map(({ ticket }) => ticket))];

    test('exports the same users, roles and services', () => {
      expect(parse(opened.exported)).toMatchObject(parse(kept.exported));
      for (const { id } of Object.values(parse(opened.exported).users)) expect(id).toMatch(/^[\da-f-]{36}$/);
    });

    test('has every audit event, and numbers new ones after them', async () => {
      const { items } = await (await api('/audit?limit=500')).json();
      expect(items.toReversed().slice(0, kept.audit.length)).toMatchObject(kept.audit);
      expect(items.length).toBeGreaterThan(kept.audit.length);
    });

    test('finds its users by name, and calls nobody "never signed in" whose past is not in the log', async () => {
      const users = async (query) => (await (await api(`/users?${query}`)).json()).items;
      expect(await users('search=ALIC')).toMatchObject([{ key: 'alice', lastSignInAt: expect.any(String) }]);
      const idle = await users('state=never-signed-in');
      expect(idle.map(({ key }) => key)).toContain('disabled');
      const logBegan = kept.audit[0].at;
      for (const user of idle)
        expect(user.signInsKnownFrom).toBe(user.createdAt < logBegan ? logBegan : null);
    });

    test('signs in users with each kind of hash, and not the disabled or locked', async () => {
      for (const [username, password] of Object.entries({ alice: PASSWORD, ...kept.passwords })) {
        expect(await signIn(username, { password }), username).toBe(200);
      }
      for (const username of ['disabled', 'locked']) {
        const reply = await sso.post('/v1/users', { username, password: PASSWORD });
        expect([reply.ok, await reply.text()]).toEqual([false, expect.stringContaining(username)]);
      }
    });

    test('gives tickets for old cookies, under the same rules', async () => {
      const { cookies, attributes, rememberedCookies, outsideRealmCookies } = kept.session;
      expect(await sso.visit(browserWith(cookies), WIKI)).toMatchObject({ user: 'alice', attributes });
      expect(await sso.visit(browserWith(cookies), LAB)).toMatchObject({ user: 'alice@example.test' });
      expect(await sso.visit(browserWith(outsideRealmCookies), WIKI)).toMatchObject({ user: 'erin' });

      const bob = await sso.visit(browserWith(rememberedCookies), WIKI);
      expect([bob.user, String(bob.attributes.longTermAuthenticationRequestTokenUsed)]).toEqual([
        'bob',
        'true',
      ]);
      expect((await browserWith(rememberedCookies).fetch(sso.at('/login', { service: LAB }))).status).toBe(
        403,
      );
    });

    // The embedded store keeps unused tickets in memory.
    if (name === 'cluster') {
      test('validates a ticket that an old node issued', async () => {
        expect(await sso.validate(PORTAL, kept.session.unusedTicket)).toMatchObject({ user: 'alice' });
      });
    }

    test('gives a proxy ticket for an old PGT', async () => {
      const xml = await (
        await fetch(sso.at('/proxy', { pgt: kept.session.pgt, targetService: WIKI }))
      ).text();
      const answer = await sso.validate(WIKI, /PT-\w+/.exec(xml)?.[0], {}, '/p3/proxyValidate');
      expect(answer).toMatchObject({ user: 'alice', proxies: [expect.stringMatching(/\/pgt$/)] });
    });

    test('keeps its signing keys, and knows a live refresh token from a spent one', async () => {
      const keys = createLocalJWKSet(await (await fetch(sso.at('/.well-known/jwks.json'))).json());
      const subjectOf = async (token) =>
        (await jwtVerify(token, keys, { currentDate: new Date(sso.clock.now()) })).payload.sub;
      const refresh = async (token) => (await sso.post('/v1/tokens', { refresh_token: token })).json();
      expect(await subjectOf(kept.tokens.access)).toBe('alice');

      const fresh = await refresh(kept.tokens.refresh);
      expect(await subjectOf(fresh.access_token)).toBe('alice');
      expect(decodeProtectedHeader(fresh.access_token).kid).toBe(kept.tokens.keyId);
      // Only a token that is known to be spent ends the session.
      await refresh(kept.tokens.spent);
      expect(await refresh(fresh.refresh_token)).toMatchObject({ error: 'invalid-grant' });
    });

    test('holds an API token to its scopes', async () => {
      const statusOf = async (path) => (await api(path, kept.apiTokens.reader)).status;
      expect([await statusOf('/users/alice'), await statusOf('/services')]).toEqual([200, 403]);
    });

    test('takes a login form that was left open, and a mailed link', async () => {
      const form = { lt: kept.form.lt, username: 'alice', password: PASSWORD, service: PORTAL };
      expect((await browserWith(kept.form.cookies).fetch(sso.at('/login'), { form })).location).toContain(
        'ticket=',
      );

      const [browser, password] = [sso.newBrowser(), 'another long password'];
      const page = await browser.fetch(sso.at('/account/new-password', { token: kept.resetToken }));
      await browser.submit(page, { newPassword: password, repeatPassword: password });
      expect(await signIn('dave', { password })).toBe(200);
    });

    test('takes TOTP and recovery codes, but not those that were used', async () => {
      const { secret, spentCode, unusedCode } = kept.secondFactor;
      const phone = phoneFor(sso.clock, secret);
      for (const code of [phone.now(), spentCode]) expect(await signIn('carol', { code })).toBe(401);
      for (const code of [phone.next(), unusedCode]) expect(await signIn('carol', { code })).toBe(200);
    });

    if (kept.beyondCas) testBeyondCas(kept.beyondCas, () => sso);

    test('delivers the pending logout message, and the failed one when asked', async () => {
      sso.clock.advance(MINUTE);
      await expect.poll(delivered).toEqual([kept.pendingLogout]);
      const { items } = await (await api('/logouts?state=failed')).json();
      expect(items).toMatchObject([{ service: 'archive', user: 'alice', lastError: 'HTTP 503' }]);
      await api(`/logouts/${items[0].id}/retry`, undefined, 'POST');
      await expect.poll(delivered).toEqual([kept.pendingLogout, kept.failedLogout]);
    });

    test('tells the apps that an old session visited when it ends', async () => {
      await browserWith(kept.session.cookies).fetch(sso.at('/logout'));
      await expect.poll(delivered).toEqual(expect.arrayContaining(kept.session.visits));
    });

    if (name === 'embedded') {
      test('ends up with the tables of a new sessions.db, so no released step was edited', () => {
        const [upgraded, fresh] = [
          new Database(join(sso.site.settings.dataDir, 'sessions.db')),
          new Database(':memory:'),
        ];
        migrate(fresh, ':memory:');
        const tablesOf = (file) => file.prepare('SELECT sql FROM sqlite_master ORDER BY name').pluck().all();
        expect(tablesOf(upgraded)).toEqual(tablesOf(fresh));
        for (const file of [upgraded, fresh]) file.close();
      });
    }
  });
}
