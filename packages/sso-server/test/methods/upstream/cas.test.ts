// One Hallpass in front of another, which plays the old CAS server. Other projects' servers are in e2e/interop.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { waitUntil } from '@hallpass/test-rig';
import { afterAll, expect, test } from 'vitest';
import { PASSWORD, startHallpass, ticketIn } from '../../support/hallpass.js';
import { problemOf } from '../../support/person.js';
import { APP, queryOf } from './site.js';

/** What the odd server answers to a ticket. With null it never answers. */
let reply = '';
const odd = createServer((request, response) =>
  reply === null && request.url.includes('ticket') ? undefined : response.end(reply),
);

await once(odd.listen(0, '127.0.0.1'), 'listening');
const alice = { password: PASSWORD, roles: ['staff'], attributes: { mail: 'alice@example.test' } };
const old = await startHallpass({ path: '/old', apply: { roles: { staff: {} }, users: { alice } } });
const realms = [
  {
    type: 'cas',
    name: 'old',
    url: `${old.url}/`,
    createUsers: true,
    goStraight: true,
    onwardLogout: true,
    groupsClaim: 'roles',
    groupRoles: { staff: 'editor' },
  },
  { type: 'cas', name: 'odd', url: `http://127.0.0.1:${odd.address().port}`, createUsers: true },
];
const sso = await startHallpass({
  path: '/new',
  settings: { realms },
  apply: { services: { app: { url: APP, release: ['mail', 'roles'], singleLogout: false } } },
});
await old.apply({ services: { front: { url: sso.at('/upstream/old/'), release: ['mail', 'roles'] } } });
afterAll(async () => {
  odd.close();
  odd.closeAllConnections();
  await Promise.all([sso.stop(), old.stop()]);
});

const newBrowser = () => sso.newBrowser({ follow: (url) => !url.startsWith(APP) });
const open = (browser, query = {}) => browser.fetch(sso.at('/login', { service: APP, ...query }));

async function signIn(browser = newBrowser(), query = {}) {
  const page = await browser.submit(await open(browser, query), { username: 'alice', password: PASSWORD });
  return { browser, ...(await sso.validate(APP, ticketIn(page), query)) };
}

test("the old server's user, attributes and groups reach the app", async () => {
  expect(await signIn()).toMatchObject({
    user: 'alice',
    attributes: { mail: ['alice@example.test'], roles: ['editor'], authenticationMethod: ['upstream:old'] },
  });
});

test('renew goes on both legs, so dropping it in the browser fails', async () => {
  const { browser } = await signIn();
  expect((await signIn(browser, { renew: 'true' })).user).toBe('alice');
  const away = await browser.fetch(sso.at('/login', { service: APP, renew: 'true' }), { follow: false });
  expect(problemOf(await browser.fetch(away.location.replace('&renew=true', '')))).toMatch(
    /could not be verified/,
  );
});

test('gateway finds a session at the old server, or goes back without a ticket', async () => {
  const browser = newBrowser();
  expect((await open(browser, { gateway: 'true' })).location).toBe(APP);
  await old.signIn('alice', {}, {}, browser);
  expect(ticketIn(await open(browser, { gateway: 'true' }))).toBeDefined();
});

test("the old server's logout message ends the session here", async () => {
  const { browser } = await signIn();
  const before = await sso.site.stores.sessions.count();
  await browser.fetch(old.at('/logout'));
  await waitUntil(
    'the end of the session',
    async () => (await sso.site.stores.sessions.count()) === before - 1,
  );
  expect((await open(browser)).url).toContain(old.at('/login'));
});

test('a logout here ends the session there, and returns to the app', async () => {
  const { browser } = await signIn();
  expect((await browser.fetch(sso.at('/logout', { service: APP }))).location).toBe(APP);
  expect(await old.ticketFor(browser, sso.at('/upstream/old/callback'))).toBeUndefined();
});

const success = (inside) =>
  `<serviceResponse><authenticationSuccess>${inside}</authenticationSuccess></serviceResponse>`;

async function answerWith(body, ticket = 'ST-1') {
  reply = body;
  const browser = sso.newBrowser();
  const { service } = queryOf(await browser.fetch(sso.at('/upstream/odd', { service: APP })));
  return browser.fetch(`${service}&ticket=${ticket}`);
}

test('a reply with no prefixes and with attributes as name and value is read', async () => {
  const page = await answerWith(
    success('<user> bob </user><attribute name="mail" value="bob@example.test"/>'),
  );
  expect(await sso.validate(APP, ticketIn(page))).toMatchObject({
    user: 'bob',
    attributes: { mail: ['bob@example.test'] },
  });
});

test.each(['\u00a0', '\u3000', '\ufeff'])(
  'a name that ends in %j does not open the user without it',
  async (space) => {
    expect(ticketIn(await answerWith(success('<user>\n\tcyd\r\n</user>')))).toBeDefined();
    expect(problemOf(await answerWith(success(`<user>cyd${space}</user>`)))).toMatch(/no user name/);
  },
);

test.each([
  ['a web page', '<html><body>Hello</body></html>'],
  ['nothing', ''],
  ['a DTD', `<!DOCTYPE a [<!ENTITY b "bob">]>${success('<user>&b;</user>')}`],
  ['two users', success('<user>bob</user><user>eve</user>')],
  ['a user only among the attributes', success('<attributes><user>bob</user></attributes>')],
  [
    'a chain of proxies',
    success('<user>bob</user><proxies><proxy>https://p.example.test/</proxy></proxies>'),
  ],
  ['success for a proxy ticket', success('<user>bob</user>'), 'PT-1'],
])('%s in reply signs nobody in', async (_what, body, ticket = undefined) => {
  expect(problemOf(await answerWith(body, ticket))).toMatch(/could not be verified/);
});

test('a server that does not answer is called slow', { timeout: 15_000 }, async () => {
  expect(problemOf(await answerWith(null))).toMatch(/did not answer in time/);
});
