import { freePort, waitUntil } from '@hallpass/test-rig';
import { afterAll, describe, expect, test } from 'vitest';
import { inviteUsers, issueResetLink } from '../../../src/admin/users/password-links.js';
import { operator } from '../../../src/cli/run.js';
import { DAY, MINUTE } from '../../../src/system/clock.js';
import { appUrl, protocolsAt, speakingAll } from '../../support/apps.js';
import { PASSWORD, ticketIn } from '../../support/hallpass.js';
import { headingOf, problemOf } from '../../support/person.js';
import { accepted, problemsOf } from '../../support/providers.js';
import { startSmtp } from '../../support/smtp.js';
import { marked, texts } from '../console/console.js';
import { startWithHelpDesk } from '../people.js';

const smtp = await startSmtp({
  onRcptTo: ({ address }, _session, done) =>
    done(address.startsWith('gone') ? new Error('No such mailbox') : null),
});
const WIKI = 'https://wiki.test/';
const sso = await startWithHelpDesk(
  {
    roles: { guarded: { requireSecondFactor: true } },
    services: {
      app: speakingAll('app'),
      wiki: { url: WIKI, title: 'Wiki' },
      charts: { oidc: { public: true, redirectUris: ['https://charts.test/callback'] } },
      loose: { pattern: 'https://[a-z]+\\.loose\\.test/.*' },
    },
  },
  { settings: { mail: smtp.settings, trustedProxies: ['127.0.0.1'] } },
);
afterAll(() => Promise.all([sso.stop(), smtp.stop()]));

const OWN = 'one that nobody else knows';
let serial = 0;
async function person(fields = {}) {
  const name = `person${++serial}`;
  await sso.apply({ users: { [name]: { attributes: { mail: `${name}@example.test` }, ...fields } } });
  return name;
}
const mailsOf = (name) => smtp.mailsTo(`${name}@example.test`);
const invite = async (input, admin = operator()) => accepted(await inviteUsers(sso.site, admin, input));
const linkFor = async (name, more = {}, admin = operator()) =>
  accepted(await issueResetLink(sso.site, admin, name, { link: true, ...more })).items[0].link;
const statusOf = async (link) => (await sso.newBrowser().fetch(link)).status;

async function use(link, browser = sso.newBrowser(), password = OWN) {
  const page = await browser.submit(await browser.fetch(link), {
    newPassword: password,
    repeatPassword: password,
  });
  const button = page.html.querySelector('a.primary');
  return {
    browser,
    page,
    label: button?.text,
    onward: button && new URL(button.getAttribute('href'), page.url).href,
  };
}

describe('an invitation', () => {
  test('is mailed, works once, and leads to the app', async () => {
    const username = await person();
    const { body } = await sso.api('POST', '/invitations', { usernames: [username], service: 'wiki' });
    expect(body).toMatchObject({ failed: 0, items: [{ username, delivery: 'mailed' }] });
    expect(JSON.stringify(body)).not.toContain('token');
    const [{ link, text }] = mailsOf(username);
    expect(text).toContain(`Your user name is ${username}`);

    const { browser, page, label, onward } = await use(link);
    expect([headingOf(page), label]).toEqual(['Your account is ready', 'Continue to Wiki']);
    const back = await browser.submit(await browser.fetch(onward), { username, password: OWN });
    expect(await sso.validate(WIKI, ticketIn(back))).toMatchObject({ user: username });
    expect(await statusOf(link)).toBe(410);
  });

  test("is in the reader's language", async () => {
    await sso.apply({
      users: { zoe: { attributes: { mail: 'zoe@example.test', preferredLanguage: 'fr-CA' } } },
    });
    await invite({ usernames: ['zoe'] });
    expect(mailsOf('zoe')[0].subject).toMatch(/^Votre compte/);
  });

  test('is printed by the command where there is no mail server, and is in no log or audit row', async () => {
    const names = [await person(), await person()];
    const { code, out } = await sso.cli(`user invite ${names.join(' ')}`);
    const tokens = out.match(/(?<=token=)\S+/g);
    expect([code, tokens.length]).toEqual([0, 2]);
    expect((await use(sso.at('/account/set-password', { token: tokens[0] }))).label).toBe('Sign in');
    const events = await sso.auditEvents({ user: { in: names } });
    expect(events.filter(({ type }) => type === 'user.invite')).toHaveLength(2);
    const stored = await sso.site.database.query((client) => client.mailToken.findMany());
    const kept = JSON.stringify([sso.log, stored, events.map((event) => Object.values(event).join())]);
    for (const token of tokens) expect(kept).not.toContain(token);
  });

  test('goes to all or to none', async () => {
    const usernames = [
      await person(),
      await person({ password: PASSWORD }),
      await person({ disabled: true }),
    ];
    const problems = problemsOf(await inviteUsers(sso.site, operator(), { usernames }));
    expect(problems).toHaveLength(2);
    expect(problems.join()).toMatch(/has a password already/);
    expect(problems.join()).toMatch(/disabled or locked/);
    expect((await sso.api('POST', '/invitations', { usernames: [usernames[0], 'nobody'] })).status).toBe(404);
    expect(mailsOf(usernames[0])).toEqual([]);
  });

  test('that cannot be mailed is reported, and the others still go', async () => {
    const usernames = [await person({ attributes: { mail: 'gone@example.test' } }), await person()];
    const page = await sso.root.fill('/users/invite', {}, { usernames: usernames.join('\n') });
    expect([page.status, texts(page, '.badge').sort()]).toEqual([502, ['Mailed', 'Not sent']]);
    expect(page.body).toContain('No such mailbox');
    const where = { userKey: usernames[0] };
    expect(await sso.site.database.query((client) => client.mailToken.count({ where }))).toBe(0);
  });

  test('fails for all when the mail server is down', async () => {
    const mail = { ...smtp.settings, url: `smtp://127.0.0.1:${await freePort()}` };
    const site = { ...sso.site, settings: { ...sso.site.settings, mail } };
    const usernames = await Promise.all(Array.from({ length: 5 }, () => person()));
    expect(accepted(await inviteUsers(site, operator(), { usernames })).failed).toBe(5);
  });

  test('leads only to a service that is registered, and has an address', async () => {
    const usernames = await person();
    for (const service of ['https://elsewhere.test/', 'loose']) {
      const page = await sso.root.fill('/users/invite', {}, { usernames, service });
      expect([marked(page), texts(page, 'textarea')]).toEqual([['service'], [usernames]]);
    }
    expect((await use(await linkFor(usernames, { service: 'charts' }))).onward).toBe('https://charts.test/');
    await sso.apply({ services: { brief: { url: 'https://brief.test/' } } });
    const link = await linkFor(usernames, { service: 'brief' });
    await sso.apply({ services: { brief: { disabled: true } } });
    expect((await use(link)).onward).toBe(sso.at('/login'));
  });
});

describe('a reset link from the help desk', () => {
  test('leaves the password until it is used, and then ends the sessions', async () => {
    const name = await person({ password: PASSWORD });
    const { browser } = await sso.signIn(name);
    const page = await (await sso.signInAs('hana')).fill('/user/reset-link', { name });
    expect([texts(page, '.badge'), page.body.includes('token=')]).toEqual([['Mailed'], false]);
    expect(await sso.ticketFor(browser, WIKI)).toMatch(/^ST-/);
    await use(mailsOf(name)[0].link);
    expect(await sso.ticketFor(browser, WIKI)).toBeUndefined();
  });

  test('opens no session, and the second factor is still asked for', async () => {
    const username = await person({ password: PASSWORD, roles: ['guarded'] });
    const { browser, onward } = await use(await linkFor(username, { service: 'wiki' }));
    const next = await browser.submit(await browser.fetch(onward), { username, password: OWN });
    expect([ticketIn(next), next.html.querySelector('#code') !== null]).toEqual([undefined, true]);
  });

  test('does not take the temporary password as the new one', async () => {
    const link = await linkFor(await person({ password: PASSWORD, temporaryPassword: true }));
    expect(problemOf((await use(link, undefined, PASSWORD)).page)).toMatch(/is the temporary password/);
  });

  test('is refused for an administrator, and for oneself', async () => {
    const hana = await sso.as('hana');
    for (const name of ['root', 'hana'])
      expect(await issueResetLink(sso.site, hana, name, {})).toMatchObject({ reason: 'forbidden' });
    const usernames = [await person({ roles: ['admin'] })];
    expect(await inviteUsers(sso.site, hana, { usernames })).toMatchObject({ reason: 'forbidden' });
  });

  test('stops working when its user is raised above whoever saw it', async () => {
    const name = await person();
    const link = await linkFor(name, {}, await sso.as('hana'));
    await sso.apply({ users: { [name]: { roles: ['desk'] } } });
    expect(await statusOf(link)).toBe(200);
    await sso.apply({ users: { [name]: { roles: ['admin'] } } });
    expect(await statusOf(link)).toBe(410);
  });

  test.each([
    ['a newer link', (name) => linkFor(name)],
    ['a new password', (name) => sso.apply({ users: { [name]: { password: OWN } } })],
    ['disabling', (name) => sso.apply({ users: { [name]: { disabled: true } } })],
    [
      'another address',
      (name) => sso.apply({ users: { [name]: { attributes: { mail: 'x@example.test' } } } }),
    ],
    ['a day', () => sso.clock.advance(DAY)],
  ])('ends with %s', async (_what, happen) => {
    const name = await person();
    const link = await linkFor(name);
    expect(await statusOf(link)).toBe(200);
    await happen(name);
    expect(await statusOf(link)).toBe(410);
  });
});

describe('"Forgot your password?"', () => {
  async function forget(start) {
    const username = await person({ password: PASSWORD });
    const browser = sso.newBrowser({ headers: { 'x-forwarded-for': `10.0.0.${serial}` } });
    const first = await browser.fetch(start);
    const href = first.html.querySelector('a[href*=forgot-password]')?.getAttribute('href');
    await browser.submit(href ? await browser.fetch(new URL(href, first.url).href) : first, {
      name: username,
    });
    await waitUntil('the mail', () => mailsOf(username).length > 0);
    return { username, browser, link: mailsOf(username)[0].link };
  }

  test.each(Object.entries(protocolsAt(sso)))(
    'leads back to the request of an app in %s',
    async (_name, app) => {
      const { username, browser, link } = await forget(app.start('app', false));
      const { onward } = await use(link, browser);
      const page = await browser.submit(await browser.fetch(onward), { username, password: OWN });
      expect(await app.finish('app', page)).toMatchObject({ user: username });
    },
  );

  test('leads to the front page of an app that would no longer take the answer', async () => {
    const start = protocolsAt(sso).OIDC.start('app', false);
    expect((await use((await forget(start)).link)).onward).toBe(appUrl('app'));
    const { browser, link } = await forget(start);
    sso.clock.advance(10 * MINUTE);
    expect((await use(link, browser)).onward).toBe(appUrl('app'));
  });

  test('leads to the very page of a CAS app, also in another browser', async () => {
    const start = sso.at('/login', { service: 'https://a.loose.test/page?x=1' });
    expect((await use((await forget(start)).link)).onward).toBe(start);
  });

  test('leads to no address that is not registered', async () => {
    const { browser, link } = await forget(
      sso.at('/account/forgot-password', { service: 'https://elsewhere.test/' }),
    );
    expect((await use(link, browser)).onward).toBe(sso.at('/login'));
  });
});
