import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasPostgres, scratchDir, scratchFile, startPostgres } from '@hallpass/test-rig';
import { load } from 'js-yaml';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { exportDocument } from '../../../src/directory/documents/export.js';
import { moveToPostgresql } from '../../../src/stores/database/move.js';
import { hashOf } from '../../../src/system/identifiers.js';
import { commandsAt } from '../../support/commands.js';
import { PASSWORD } from '../../support/hallpass.js';
import { headingOf, problemOf } from '../../support/person.js';
import { APP, hrefOf, person, queryOf, startUpstreamSite } from './site.js';

const ini = (users) => `[users]\n${users}\n[roles]\nstaff = wiki:read\n`;
const file = scratchFile('shiro.ini', ini('amy = unused, staff\nbob = unused, staff\ncal = unused'));
const named = { usernameClaim: 'preferred_username' };

const sso = await startUpstreamSite(
  {
    social: {},
    strong: { secondFactorClaims: { amr: 'mfa' } },
    kent: { createUsers: true, usernameDomain: 'kent.test' },
    open: { createUsers: true, groupRoles: { bosses: 'admin' } },
    campus: { ...named, usersOf: 'people', groupRoles: { bosses: 'admin' } },
    own: {
      ...named,
      usersOf: 'database',
      administers: true,
      createUsers: true,
      groupRoles: { bosses: 'admin' },
    },
  },
  {
    others: [{ type: 'shiro-ini', name: 'people', file, hash: 'plain' }],
    apply: {
      roles: { admin: { permissions: ['sso:*'] } },
      users: { root: { password: PASSWORD, roles: ['admin'] } },
    },
  },
);
afterAll(() => sso.stop());

const refusal = async (realm, claims) => problemOf((await sso.enter(realm, claims)).page);
const consoleStatus = async (browser) => (await browser.fetch(sso.at('/admin/users'))).status;

async function linked(realm = 'social', fields = {}) {
  const username = await sso.newUser(fields);
  const browser = await sso.signedIn(username);
  const claims = person(`${username}-there`);
  const page = await sso.comeBack(browser, await sso.change(browser, `link/${realm}`), claims);
  return { username, browser, claims, page };
}

describe('finding the user', () => {
  test('the same name and mail address open nothing', async () => {
    const username = await sso.newUser({ attributes: { mail: 'same@example.test' } });
    const claims = person(username, { email: 'same@example.test', email_verified: true });
    expect(await refusal('social', claims)).toMatch(/not known here/);
    expect(await refusal('open', claims)).toMatch(/is taken/);
    expect(await refusal('campus', claims)).toMatch(/not known here/);
  });

  test("a new user takes neither another realm's name nor a deleted user's", async () => {
    await sso.site.database.query((client) => client.deletedName.create({ data: { key: 'gone' } }));
    for (const name of ['cal', 'CAL', 'gone'])
      expect(await refusal('open', person(name))).toMatch(/is taken/);
  });

  test('a domain that only folds to the expected one gives no user', async () => {
    expect(await refusal('kent', person('kay@\u212Aent.test'))).toMatch(/no user name/);
    expect((await sso.enter('kent', person('kay@Kent.test'))).user).toBe('kay');
  });

  test('two first sign-ins at once make one user', async () => {
    const both = await Promise.all([1, 2].map(() => sso.enter('open', person('twin'))));
    expect(both.map(({ user }) => user)).toEqual(['twin', 'twin']);
  });

  test("a trusted provider names a realm's user, whose roles come from that realm, and the subject is pinned", async () => {
    const entered = await sso.enter('campus', person('amy', { groups: ['bosses'] }));
    expect(entered).toMatchObject({ user: 'amy', attributes: { roles: ['staff'] } });
    expect(await refusal('campus', person('amy', { sub: 'successor' }))).toMatch(/is taken/);
    expect((await sso.enter('campus', person('amy', { preferred_username: 'bob' }))).user).toBe('amy');
  });

  test('someone whom that realm has just dropped is refused', async () => {
    expect((await sso.enter('campus', person('bob'))).user).toBe('bob');
    writeFileSync(file, ini('amy = unused, staff\ncal = unused'));
    expect(await refusal('campus', person('bob'))).toMatch(/not known here/);
  });
});

describe('rights in Hallpass', () => {
  test('no provider names a local administrator, but one that administers can be linked', async () => {
    expect(await refusal('own', person('root'))).toMatch(/administrator's/);
    const { claims } = await linked('own', { roles: ['admin'] });
    expect(await consoleStatus((await sso.enter('own', claims)).browser)).toBe(200);
  });

  test('groups give rights only if the realm administers', async () => {
    const claims = { groups: ['bosses'] };
    expect(await consoleStatus((await sso.enter('open', person('boss1', claims))).browser)).toBe(403);
    expect(await consoleStatus((await sso.enter('own', person('boss2', claims))).browser)).toBe(200);
  });

  test('a link stops serving once its user is made an administrator', async () => {
    const { username, claims } = await linked();
    const { browser } = await sso.enter('social', claims);
    await sso.apply({ users: { [username]: { roles: ['admin'] } } });
    expect(queryOf(await browser.fetch(sso.at('/admin/users')))).toMatchObject({
      renew: 'true',
      local: 'true',
    });
    expect(await refusal('social', claims)).toMatch(/administrator's/);
  });
});

describe('linking', () => {
  test('a link is made after fresh proof of both accounts, and is audited', async () => {
    const { username, claims, page } = await linked();
    expect(page.location).toBe(sso.at('/account', { done: 'linked' }));
    expect((await sso.enter('social', claims)).user).toBe(username);
    expect(await sso.auditEvents({ user: username, type: 'user.update' })).toMatchObject([
      { actor: username, detail: `link added: social ${claims.sub}` },
    ]);
  });

  test('it needs the password, the form token and a new sign-in there', async () => {
    const browser = await sso.signedIn(await sso.newUser());
    expect((await sso.change(browser, 'link/social', { password: 'not the password' })).status).toBe(401);
    expect((await sso.change(browser, 'link/social', { lt: undefined })).status).toBe(403);
    const page = await sso.comeBack(
      browser,
      await sso.change(browser, 'link/social'),
      person('left-open', { auth_time: 1 }),
    );
    expect(problemOf(page)).toMatch(/new sign-in is needed/);
    expect(await refusal('social', person('left-open'))).toMatch(/not known here/);
  });

  test.each([
    ['in another browser', async () => sso.signedIn(await sso.newUser())],
    [
      'after another user has signed in',
      async (browser) => (await sso.signIn(await sso.newUser(), { renew: 'true' }, {}, browser)).browser,
    ],
    [
      'after a new password',
      async (browser, username) => {
        await sso.apply({ users: { [username]: { password: 'a wholly different one' } } });
        return browser;
      },
    ],
  ])('an answer that comes %s links nothing', async (_when, meanwhile) => {
    const username = await sso.newUser();
    const browser = await sso.signedIn(username);
    const away = await sso.change(browser, 'link/social');
    expect((await sso.comeBack(await meanwhile(browser, username), away, person('victim'))).status).toBe(403);
    expect(await refusal('social', person('victim'))).toMatch(/not known here/);
  });

  test("a link that can stand in for the user's second factor needs that factor, not the password", async () => {
    const username = await sso.newUser();
    const { browser, codes } = await sso.enrolled(username);
    expect((await sso.change(browser, 'link/strong', { using: 'password' })).status).toBe(403);
    const claims = person(`${username}-there`, { amr: ['mfa'] });
    await sso.comeBack(browser, await sso.change(browser, 'link/strong', { code: codes[0] }), claims);
    expect((await sso.enter('strong', claims)).user).toBe(username);
  });

  test("a session that restarts during the provider's logout ends too", async () => {
    const { username, browser: local, claims } = await linked();
    await sso.comeBack(local, await sso.change(local, 'link/strong'), claims);
    const { browser } = await sso.enter('social', claims);
    // The logout has marked the sign-in, and has yet to end the session that it found.
    await sso.site.database.transaction((client) =>
      client.upstreamSignIn.updateMany({ where: { subject: hashOf(claims.sub) }, data: { ended: true } }),
    );
    expect((await sso.visit(browser, APP)).user).toBe(username);
    expect((await sso.change(browser, 'unlink/strong')).location).toContain('done=unlinked');
    expect(await sso.ticketFor(browser, APP)).toBeUndefined();
  });

  test('an identity opens one user only, on the page and in a file', async () => {
    const { username, claims } = await linked();
    const other = await sso.newUser();
    const browser = await sso.signedIn(other);
    expect(problemOf(await sso.comeBack(browser, await sso.change(browser, 'link/social'), claims))).toMatch(
      /has a link already/,
    );
    const links = [{ realm: 'social', issuer: sso.provider.issuer, subject: claims.sub }];
    await expect(sso.apply({ users: { [other]: { links } } })).rejects.toThrow(/remove that link first/);
    expect((await sso.enter('social', claims)).user).toBe(username);
  });

  test('removing the link ends the sessions that came by it, and keeps the one that asked', async () => {
    const { username, browser, claims } = await linked();
    const byLink = await sso.enter('social', claims);
    await sso.change(browser, 'unlink/social');
    expect((await sso.visit(browser, APP)).user).toBe(username);
    expect(await sso.ticketFor(byLink.browser, APP)).toBeUndefined();
    expect(await refusal('social', claims)).toMatch(/not known here/);
  });

  test('nobody removes the link that their provider made', async () => {
    const { browser } = await sso.enter('open', person('kept'));
    expect((await browser.fetch(sso.at('/account'))).body).toContain('Linked to kept');
    expect((await browser.fetch(sso.at('/account/unlink/open'))).location).toBe(sso.at('/account'));
  });

  test("a second provider opens a provider's own user only soon after a sign-in at the first", async () => {
    const [own, other] = [person('leaver'), person('leaver-elsewhere')];
    await sso.enter('open', own);
    const { links } = load(await exportDocument(sso.site)).users.leaver;
    const link = { realm: 'social', issuer: sso.provider.issuer, subject: other.sub };
    await sso.apply({ users: { leaver: { links: [...links, link] } } });
    expect((await sso.enter('social', other)).user).toBe('leaver');

    sso.clock.advance(sso.site.settings.sessions.absoluteTimeout);
    expect(await refusal('social', other)).toMatch(/sign in with open this time/);
    expect(await sso.auditEvents({ user: 'leaver', type: 'login-failed' })).toMatchObject([
      { detail: 'provider-due' },
    ]);
    await sso.enter('open', own);
    expect((await sso.enter('social', other)).user).toBe('leaver');
  });

  test('an administrator sees a link and removes it', async () => {
    const { username, claims } = await linked();
    const admin = await sso.signedIn('root');
    const page = await admin.fetch(sso.at('/admin/user', { name: username }));
    expect(page.html.querySelector('#links').text).toContain(claims.sub);
    await admin.submit(await admin.fetch(hrefOf(page, 'remove-link')));
    expect(await refusal('social', claims)).toMatch(/not known here/);
  });

  const COPIES = {
    'export and apply': async () => ({ apply: load(await exportDocument(sso.site)) }),
    async backup() {
      const dataDir = join(scratchDir(), 'copy');
      await commandsAt(sso.site.settings)(`backup ${dataDir}`);
      return { settings: { dataDir } };
    },
    async 'a move to PostgreSQL'({ skip }) {
      skip(!hasPostgres());
      const postgres = await startPostgres();
      onTestFinished(() => postgres.stop());
      await moveToPostgresql((await COPIES.backup()).settings.dataDir, postgres.url);
      return { settings: { databaseUrl: postgres.url } };
    },
  };

  test.for(Object.keys(COPIES))('links and stored profiles survive %s', async (way, context) => {
    const { username, claims } = await linked();
    await sso.enter('open', person(`moved-${username}`, { name: 'Moved' }));
    const copied = await COPIES[way](context);
    const copy = await startUpstreamSite({ social: {}, open: {} }, { provider: sso.provider, ...copied });
    onTestFinished(async () => {
      await copy.stop();
      sso.provider.clock = sso.clock;
    });
    expect((await copy.site.accounts.find(`moved-${username}`)).attributes).toEqual({
      displayName: ['Moved'],
    });
    expect((await copy.enter('social', claims)).user).toBe(username);
  });
});

describe('sensitive changes with no password', () => {
  async function confirm(browser, path, claims) {
    const away = await browser.fetch(hrefOf(await browser.fetch(sso.at(path)), '/confirm?'));
    expect(queryOf(away).prompt).toBe('login');
    return sso.comeBack(browser, away, claims);
  }

  test('a new sign-in at the provider confirms one change, on one page', async () => {
    const { browser } = await sso.enter('open', person('nia'));
    const form = await browser.fetch(sso.at('/account/second-factor'));
    expect(form.html.querySelector('#password')).toBeNull();
    expect(problemOf(await browser.submit(form))).toMatch(/confirm first/);

    const confirmed = await browser.fetch(
      (await confirm(browser, '/account/second-factor', person('nia'))).location,
    );
    expect(problemOf(await browser.submit(await browser.fetch(sso.at('/account/end-sessions'))))).toMatch(
      /confirm first/,
    );
    expect(headingOf(await browser.submit(confirmed))).toMatch(/Set up two-step/);
    expect(problemOf(await browser.submit(confirmed))).toMatch(/confirm first/);
  });

  test("someone else's sign-in there confirms nothing", async () => {
    await sso.enter('open', person('intruder'));
    const { browser } = await sso.enter('open', person('oz'));
    expect(problemOf(await confirm(browser, '/account/end-sessions', person('intruder')))).toMatch(
      /not linked to this one/,
    );
    expect(problemOf(await browser.submit(await browser.fetch(sso.at('/account/end-sessions'))))).toMatch(
      /confirm first/,
    );
  });
});
