import { once } from 'node:events';
import { createServer } from 'node:http';
import { startRecordingApp } from '@hallpass/test-rig';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createToken } from '../../../src/admin/api-tokens.js';
import { getOutReport } from '../../../src/admin/out/report.js';
import { deleteUser } from '../../../src/admin/users/users.js';
import { operator } from '../../../src/cli/run.js';
import { DAY, MINUTE } from '../../../src/system/clock.js';
import { startProvider } from '../../protocols/oidc/provider.js';
import { addSp, PROFILE, redirectQuery } from '../../protocols/saml/sp.js';
import { commandsAt } from '../../support/commands.js';
import { PASSWORD } from '../../support/hallpass.js';
import { marked, texts } from '../console/console.js';

const app = await startRecordingApp();
const [WIKI, DEAF] = [`${app.url}/wiki/`, `${app.url}/deaf/`];
const sso = await startProvider({
  apply: {
    roles: { staff: {}, desk: { permissions: ['sso:users,sessions:edit'] } },
    services: {
      wiki: { url: WIKI },
      '=deaf': { url: DEAF, singleLogout: false },
      files: { url: 'https://files.test/', forwardAuth: true },
    },
  },
});
afterAll(() => sso.stop().then(app.stop));
const { site, clock } = sso;

const report = async (user, more = {}) => (await getOutReport(site, operator(), { user, ...more })).value;
async function summary(user, more = {}) {
  const { verdict, apps } = await report(user, more);
  return {
    verdict,
    ...Object.fromEntries(apps.map(({ service, state, reason }) => [service, `${state} ${reason}`])),
  };
}
const settled = (user) => expect.poll(() => summary(user), { timeout: 5000 });
const signOut = (browser) => browser.fetch(sso.at('/logout'));
const DELIVERED = 'confirmed delivered';

/** The test plays the proxy. */
async function enterFiles(browser) {
  const ask = (path, cookie = '') =>
    sso.newBrowser().fetch(sso.at('/forward-auth/files'), {
      headers: { 'x-forwarded-method': 'GET', 'x-forwarded-uri': path, accept: 'text/html', cookie },
    });
  const sent = await ask('/');
  const { pathname, search } = new URL((await browser.fetch(sent.location)).location);
  await ask(pathname + search, sent.headers.getSetCookie()[0].split(';')[0]);
}

/** Takes events out of the audit log, as a crash does with those that were still in memory. */
async function lose(where) {
  await site.audit.flush();
  const { count } = await site.database.query((client) => client.auditEvent.deleteMany({ where }));
  expect(count).toBeGreaterThan(0);
}

test('a disabled person is accounted for in every protocol', async () => {
  const success = `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><LogoutResponse xmlns="urn:oasis:names:tc:SAML:2.0:protocol"><Status><StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></Status></LogoutResponse></Body></Envelope>`;
  const soap = createServer((_, response) => response.end(success)).listen(0, '127.0.0.1');
  await once(soap, 'listening');
  onTestFinished(() => void soap.close());
  const clients = [await sso.newClient({ backchannelLogoutUri: `${app.url}/oidc` }), await sso.newClient()];
  const sps = [
    await addSp(sso, { soapLogoutUrl: `http://127.0.0.1:${soap.address().port}/` }),
    await addSp(sso),
  ];
  const { username, browser } = await sso.person();
  for (const url of [WIKI, WIKI, DEAF]) await sso.visit(browser, url);
  for (const client of clients) await client.tokens(browser);
  for (const sp of sps) await sp.enter(browser);
  await enterFiles(browser);
  const [[oidc, plainOidc], [saml, plainSaml]] = [clients, sps].map((apps) => apps.map(({ name }) => name));

  // The moment between the change and the revocation that follows it.
  await site.database.query((client) =>
    client.user.update({ where: { key: username }, data: { disabled: true } }),
  );
  const waiting = await report(username);
  expect(waiting).toMatchObject({ verdict: 'in', account: 'disabled', sessions: 1 });
  expect(waiting.apps.map(({ state }) => state)).toEqual(Array(7).fill('in'));

  await sso.apply({ users: { [username]: { locked: true } } });
  await settled(username).toEqual({
    verdict: 'unconfirmed',
    wiki: DELIVERED,
    [oidc]: DELIVERED,
    [saml]: DELIVERED,
    files: 'confirmed asks-each-time',
    '=deaf': 'untold single-logout-off',
    [plainOidc]: 'untold no-logout-url',
    [plainSaml]: 'untold no-soap',
  });
});

test('an app that is down is retried, then given up, and confirmed only once it has the message', async () => {
  const flaky = await startRecordingApp();
  onTestFinished(flaky.stop);
  await sso.apply({ services: { flaky: { url: flaky.url } } });
  const { username, browser } = await sso.person();
  await sso.visit(browser, flaky.url);
  flaky.respond(503);
  await signOut(browser);
  await settled(username).toEqual({ verdict: 'retrying', flaky: 'retrying failing' });
  expect((await report(username)).apps).toMatchObject([{ problem: 'HTTP 503', visits: 1 }]);

  clock.advance(DAY);
  await settled(username).toEqual({ verdict: 'unconfirmed', flaky: 'untold given-up' });
  const [message] = await site.stores.logouts.listByUser(username);
  flaky.respond(200);
  await site.stores.logouts.resend(message.id);
  await settled(username).toEqual({ verdict: 'out', flaky: DELIVERED });
});

test('a message that was given up is still shown once the queue has forgotten it', async () => {
  const { username, browser } = await sso.person();
  const sp = await addSp(sso, { soapLogoutUrl: `${app.url}/no-soap-here` });
  await sp.enter(browser);
  await signOut(browser);
  await settled(username).toMatchObject({ [sp.name]: 'untold given-up' });
  await site.stores.logouts.forgetFailed(clock.now());
  expect(await site.stores.logouts.listByUser(username)).toEqual([]);
  await settled(username).toEqual({ verdict: 'unconfirmed', [sp.name]: 'untold given-up' });
});

test('a visit that vanished is unknown, however many others are confirmed', async () => {
  const { username, browser } = await sso.person();
  const { ticket } = await sso.visit(browser, WIKI);
  const [{ session }] = await site.stores.sessions.listByUser(username);
  await site.stores.tickets.forgetVisit(session.id, ticket);
  clock.advance(1);
  await sso.visit(browser, WIKI);
  await signOut(browser);
  await expect.poll(() => sso.auditEvents({ user: username, type: 'logout-delivered' })).toHaveLength(1);

  // The second visit is confirmed twice, and its own entry is lost.
  const [{ type, user, service, detail }] = await sso.auditEvents({
    user: username,
    type: 'logout-delivered',
  });
  site.audit.record({ type, user, service, detail });
  await lose({ user, type: 'validation', at: new Date(clock.now()) });
  await settled(username).toEqual({ verdict: 'unconfirmed', wiki: 'unknown no-record' });
  expect((await report(username)).apps).toMatchObject([{ visits: 2, confirmedVisits: 1 }]);
});

test.each([
  ['its entry', 'validation', 'untold single-logout-off'],
  ['its end', 'logout-unsent', 'unknown no-record'],
])('an app that cannot be told is listed although a crash lost %s', async (_, type, state) => {
  const { username, browser } = await sso.person();
  await sso.visit(browser, DEAF);
  await signOut(browser);
  await lose({ user: username, type });
  expect(await summary(username)).toEqual({ verdict: 'unconfirmed', '=deaf': state });
});

test('an expired session, a lost right and a logout that the app asked for are accounted for', async () => {
  const client = await sso.newClient({}, { access: { roles: ['staff'] } });
  const sp = await addSp(sso);
  const { username, browser } = await sso.person({ roles: ['staff'] });
  await client.tokens(browser);
  const { nameID, sessionIndex } = await sp.enter(browser);
  await sso.apply({ users: { [username]: { roles: [] } } });
  await settled(username).toMatchObject({ verdict: 'in', [client.name]: 'untold no-logout-url' });
  const subject = `<a:NameID>${nameID}</a:NameID><p:SessionIndex>${sessionIndex}</p:SessionIndex>`;
  await browser.fetch(
    `${sso.url}${PROFILE}/Redirect/SLO?${redirectQuery(sp.message('LogoutRequest', '', subject))}`,
  );
  expect(await summary(username)).toMatchObject({ [sp.name]: 'confirmed own-logout' });

  const other = await sso.person();
  await enterFiles(other.browser);
  clock.advance(DAY);
  site.expiry.wake();
  await settled(other.username).toEqual({ verdict: 'out', files: 'confirmed asks-each-time' });
});

test('a signed token cannot be called back, and old entries drop out of the period', async () => {
  const username = await sso.newUser();
  expect(await summary(username)).toEqual({ verdict: 'no-apps' });
  await sso.post('/v1/tokens', { service: WIKI, username, password: PASSWORD });
  clock.advance(DAY);
  site.expiry.wake();
  await settled(username).toEqual({ verdict: 'unconfirmed', wiki: 'untold signed-token' });
  clock.advance(2 * DAY);
  const browser = await sso.signedIn(username);
  await sso.visit(browser, WIKI);
  await signOut(browser);
  await expect.poll(() => summary(username, { days: 2 })).toEqual({ verdict: 'out', wiki: DELIVERED });
});

test('the console, the command and the API give the same report of a deleted user, and CSV without formulas', async () => {
  const username = '=<b>x</b>';
  await sso.apply({ users: { [username]: { password: PASSWORD } } });
  await sso.visit(await sso.signedIn(username), DEAF);
  await deleteUser(site, operator(), username, {});
  await settled(username).toEqual({ verdict: 'unconfirmed', '=deaf': 'untold single-logout-off' });

  const desk = await sso.signedIn(await sso.newUser({ roles: ['desk'] }));
  const page = await desk.fetch(sso.at('/admin/out', { user: username }));
  expect([texts(page, 'h1 bdi'), texts(page, '.facts dd')[0], texts(page, '.badge')]).toEqual([
    [username],
    'Deleted',
    ['Cannot be told'],
  ]);
  const { secret } = (await createToken(site, operator(), { name: 'out', scopes: ['sso:sessions:view'] }))
    .value;
  const call = (path) =>
    fetch(sso.at(`/api/v1${path}`, { user: username }), { headers: { authorization: `Bearer ${secret}` } });
  const expected = await report(username);
  expect(await (await call('/out')).json()).toEqual(expected);
  const run = commandsAt(site.settings);
  expect(JSON.parse((await run('session report --json', username)).out).apps).toEqual(expected.apps);
  expect((await run('session report', username)).out).toMatch(/^Not confirmed\..*=deaf +Cannot be told/s);

  const csv = await call('/out.csv');
  expect(csv.headers.get('content-disposition')).toContain('out.csv');
  const row = /\r\n"'=<b>x<\/b>","unconfirmed","deleted",0,.*,"false","'=deaf","untold",/;
  expect(await csv.text()).toMatch(row);
  expect((await desk.fetch(sso.at('/admin/out.csv', { user: username }))).body).toMatch(row);
});

test('a mistyped name or period is refused at its field, and keeps what was typed', async () => {
  const username = await sso.newUser({ roles: ['desk'] });
  const desk = await sso.signedIn(username);
  for (const [query, status, field] of [
    [{ user: 'nobody' }, 404, 'user'],
    [{ user: username, days: '0.5' }, 400, 'days'],
  ]) {
    const page = await desk.fetch(sso.at('/admin/out', query));
    expect([page.status, marked(page), texts(page, '#verdict')]).toEqual([status, [field], []]);
    expect(page.html.querySelector(`[name=${field}]`).getAttribute('value')).toBe(query[field]);
  }
  expect(await commandsAt(site.settings)('session report nobody')).toMatchObject({
    code: 1,
    error: 'There is no user "nobody".',
  });
});

test('nobody is called out while the audit log is known to lack events', async () => {
  const { username, browser } = await sso.person();
  await sso.visit(browser, WIKI);
  await signOut(browser);
  await settled(username).toEqual({ verdict: 'out', wiki: DELIVERED });
  clock.advance(MINUTE);
  site.audit.record({ type: 'dropped' });
  expect(await report(username)).toMatchObject({ verdict: 'unconfirmed', hasAuditGap: true });
});
