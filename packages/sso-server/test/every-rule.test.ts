// The rules of security-rules.md that could differ from one protocol or sign-in method to the next, tried on each.
import { X509Certificate } from 'node:crypto';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, scratchDir, startRecordingApp, startRedis } from '@hallpass/test-rig';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { SECOND } from '../src/system/clock.js';
import { publishedCertificates } from './protocols/saml/sp.js';
import {
  appUrl,
  PROTOCOL_NAMES,
  queryIn,
  speakingAll,
  startEveryWay,
  WAY_NAMES,
} from './support/every-way.js';
import { PASSWORD, startHallpass } from './support/hallpass.js';
import { CLIENT } from './support/mock-provider.js';
import { hasCaptcha } from './support/person.js';

const SOON = { timeout: 15_000 };
const TOLD = ['/cas', '/oidc', '/saml'];
const WITH_TICKETS = ['CAS', 'OIDC', 'forward-auth'];

const site = await startEveryWay({ watchEvery: '50ms' });
const { sso, PROTOCOLS, WAYS, setInRealm, personFor, inEveryProtocol, usersIn, everywhere, signedInBy } =
  site;
afterAll(site.stop);

/** Every cookie, ticket and code that passes through a server of this process, until the test ends. */
function watchTraffic() {
  const seen = { cookies: [], tickets: [] };
  function listener({ request, response }) {
    seen.cookies.push(
      ...[response.getHeader('set-cookie') ?? []].flat().filter((line) => !/^[^=]+=;/.test(line)),
    );
    const urls = `${request.url} ${response.getHeader('location')}`;
    seen.tickets.push(...(urls.match(/(?<=[?&](ticket|code)=)[^&\s]+/g) ?? []));
  }
  subscribe('http.server.response.finish', listener);
  onTestFinished(() => void unsubscribe('http.server.response.finish', listener));
  return seen;
}

/** Signs in for each protocol. `lasting` are the secrets that go on opening something; a used ticket does not. */
async function secretsOf({ WAYS, personFor, inEveryProtocol, sso }, name) {
  const { cookies, tickets } = watchTraffic();
  const person = await personFor(WAYS[name]);
  const results = await inEveryProtocol('open', { person });
  expect(results.map((result) => result?.user)).toEqual(everywhere(person.username));
  // The proxy's first question about a stranger sets a cookie too.
  await sso.from().fetch(sso.at('/forward-auth/open'), { headers: { 'x-forwarded-method': 'GET' } });
  const handedOut = [
    ...cookies.map((line) => /=([^;]+)/.exec(line)[1]),
    ...results.flatMap(({ secrets = [] }) => secrets),
  ];
  return {
    cookies,
    tickets,
    handedOut,
    lasting: [...handedOut, PASSWORD, CLIENT.clientSecret, ...(person.codes ?? [])],
  };
}

const foundIn = (text, secrets) => secrets.filter((secret) => text.includes(secret));

let serial = 0;
/** A service that takes logout messages, and admits and is told of the role `staff`. */
async function listeningService(server = sso) {
  const [app, service] = [await startRecordingApp(), `app${++serial}`];
  onTestFinished(app.stop);
  const rules = { access: { roles: ['staff'] }, release: ['roles'] };
  await server.apply({ services: { [service]: speakingAll(service, rules, app.url) } });
  return {
    app,
    service,
    paths: () => [...new Set(app.requests.map(({ url }) => new URL(url).pathname))].sort(),
  };
}

describe.each(WAY_NAMES)('after a sign-in by %s', (name) => {
  const way = WAYS[name];

  test('every cookie is HttpOnly, SameSite=Lax, Secure and prefixed, and every secret is long', async () => {
    const { cookies, handedOut, tickets } = await secretsOf(site, name);
    expect(cookies.join()).toMatch(/TGC-hallpass.*hallpass-pass.*hallpass-state/);
    expect(
      cookies.filter((line) => !/^__Host-[^;]+; Path=\/; HttpOnly; SameSite=Lax; Secure/.test(line)),
    ).toEqual([]);
    // 22 letters and digits are the fewest that can hold 128 bits.
    const ours = [...handedOut, ...tickets.filter((ticket) => /^(?!ST-person)[A-Z]+-/.test(ticket))];
    expect(ours.filter((secret) => !/[A-Za-z0-9]{22}/.test(secret))).toEqual([]);
  });

  test('no secret is in the log, the audit log or the data folder', async () => {
    const { lasting, tickets } = await secretsOf(site, name);
    const records = sso.log.join() + (await sso.auditEvents()).flatMap(Object.values).join();
    expect(tickets.length).toBeGreaterThanOrEqual(WITH_TICKETS.length);
    expect(foundIn(records, [...lasting, ...tickets])).toEqual([]);
    const { dataDir } = sso.site.settings;
    const stored = readdirSync(dataDir)
      .map((file) => readFileSync(join(dataDir, file), 'latin1'))
      .join();
    expect(stored).toContain(appUrl('open'));
    expect(foundIn(stored, lasting)).toEqual([]);
  });

  test('signing in again replaces the cookie, and the former one opens nothing', async () => {
    const person = await personFor(way);
    const browser = await signedInBy(person);
    const cookie = browser.jar.getCookieStringSync(sso.url);
    const withFormerCookie = { browser: sso.from(undefined, { cookie }) };
    expect(await usersIn('open', withFormerCookie)).toEqual(everywhere(person.username));
    await way.prove(browser, await browser.fetch(PROTOCOLS.CAS.start('open', true)), person);
    expect(await usersIn('open', withFormerCookie)).toEqual(everywhere(undefined));
    expect(await usersIn('open', { browser })).toEqual(everywhere(person.username));
  });

  test('a browser that did not begin the sign-in cannot finish it', async () => {
    const [person, other] = [await personFor(way), sso.from()];
    await other.fetch(sso.at('/login'));
    const prove = (browser, page) => way.prove(browser, page, person, other);
    expect(await usersIn('open', { person: { way: { prove } } })).toEqual(everywhere(undefined));
    expect(await usersIn('open', { browser: other })).toEqual(everywhere(undefined));
    await signedInBy(person);
  });

  test('each protocol tells the app what is released, and nothing else', async () => {
    const person = await personFor(way, { mail: ['shown@example.test'], displayName: ['Kept back'] });
    const answers = (await inEveryProtocol('open', { person })).map(({ answer }) => answer);
    const told = answers.map((answer) =>
      foundIn(answer.replace('upstream:staff', ''), ['shown@example.test', 'Kept', 'staff']),
    );
    expect(told).toEqual(everywhere(['shown@example.test']));
  });

  test("neither the session nor an app's token opens the console or the API", async () => {
    const browser = await signedInBy(await personFor(way));
    expect((await browser.fetch(sso.at('/admin/users'))).status).toBe(403);
    const tokens = (await inEveryProtocol('open', { browser })).flatMap(({ secrets = [] }) => secrets);
    const ask = async (token) =>
      (await browser.fetch(sso.at('/api/v1/users'), { headers: { authorization: `Bearer ${token}` } }))
        .status;
    expect(await Promise.all(tokens.map(ask))).toEqual([401, 401, 401]);
  });

  // In one test, since each would spend a second waiting for the change to settle.
  test('a logout, a disabling, and a lost role or a lock that the watch finds, reach the app in every protocol', async () => {
    const causes = [
      ({ browser }) => browser.fetch(sso.at('/logout')),
      ({ username }) => sso.apply({ users: { [username]: { disabled: true } } }),
      ({ username }) => setInRealm(username, { roles: [] }),
      ({ username }) => setInRealm(username, { roles: ['staff'], locked: true }),
    ];
    const visitors = [];
    for (const cause of causes) {
      const [{ service, paths }, person] = [await listeningService(), await personFor(way)];
      const browser = await signedInBy(person);
      const { askAgain } = (await inEveryProtocol(service, { browser })).at(-1);
      expect([paths(), (await askAgain()).status]).toEqual([[], 200]);
      visitors.push({ ...person, browser, cause, paths, askAgain });
    }
    for (const visitor of visitors) await visitor.cause(visitor);
    const pathsLater = () => {
      sso.clock.advance(SECOND / 10);
      return visitors.map(({ paths }) => paths());
    };
    await expect.poll(pathsLater, SOON).toEqual(causes.map(() => TOLD));
    for (const { askAgain } of visitors) expect((await askAgain()).location).toContain('/login');
  });
});

test.each(WITH_TICKETS)('a ticket or code of %s passes once', async (name) => {
  const person = await personFor(WAYS.password);
  const { start, finish } = PROTOCOLS[name];
  const page = await (await signedInBy(person)).fetch(start('open'));
  const users = (await Promise.all([1, 2, 3].map(() => finish('open', page)))).map((result) => result?.user);
  expect(users.filter(Boolean)).toEqual([person.username]);
  expect(await finish('open', page)).toBeUndefined();
});

test.each(PROTOCOL_NAMES)('an unregistered app gets no answer and no redirect by %s', async (name) => {
  const browser = await signedInBy(await personFor(WAYS.password));
  const page = await browser.fetch(PROTOCOLS[name].start('unknown'));
  expect(page.status).toBeOneOf([400, 403]);
  expect([page.location, page.html.querySelector('form[action*="unknown.test"]')]).toEqual([undefined, null]);
});

test.each(['staff', 'old'])(
  'a sign-in at the provider "%s" cannot be aimed at an unregistered app',
  async (realm) => {
    const open = (service) => sso.from().fetch(sso.at(`/upstream/${realm}`, { service: appUrl(service) }));
    expect((await open('open')).location).toBeDefined();
    expect(await open('unknown')).toMatchObject({ status: 403, location: undefined });
  },
);

test('wrong passwords add up to one throttle, whichever protocol leads to the form', async () => {
  const [person, browser] = [await personFor(WAYS.password), sso.from()];
  const guess = async (url) =>
    browser.submit(await browser.fetch(url), { username: person.username, password: 'wrong' });
  const pages = [];
  for (const url of [sso.at('/login'), ...Object.values(PROTOCOLS).map(({ start }) => start('open'))])
    pages.push(await guess(url));
  expect(pages.map(hasCaptcha)).toEqual([false, false, false, false, true]);
  expect(await usersIn('open', { browser, person })).toEqual(everywhere(undefined));
  expect(await usersIn('open', { person })).toEqual(everywhere(person.username));
});

test("OpenID Connect's pages that ask for a click work only in the browser that was shown them", async () => {
  const person = await personFor(WAYS.password);
  const [own, other] = [await signedInBy(person), await signedInBy(person)];
  const consent = await own.fetch(`${PROTOCOLS.OIDC.start('open')}&prompt=consent`);
  const hasCode = async (browser) => queryIn(await browser.submit(consent)).has('code');
  expect([await hasCode(other), await hasCode(own)]).toEqual([false, true]);

  const signOut = await own.fetch(sso.at('/oidc/logout'));
  for (const browser of [other, own]) await browser.submit(signOut);
  expect(await usersIn('open', { browser: other })).toEqual(everywhere(person.username));
  expect(await usersIn('open', { browser: own })).toEqual(everywhere(undefined));
});

describe('markup stays text', () => {
  const MARKUP = `"'><b id="planted">`;
  const text = encodeURIComponent(MARKUP);

  test.each([
    ["OIDC's state", () => `${PROTOCOLS.OIDC.start('open')}&response_mode=form_post&state=${text}`],
    ["OIDC's login_hint", () => `${PROTOCOLS.OIDC.start('open', true)}&login_hint=${text}`],
    ["SAML's RelayState", () => `${PROTOCOLS.SAML.start('open')}&RelayState=${text}`],
    [
      "forward-auth's state",
      () => sso.at('/login', { forwardAuth: 'open', forwardState: MARKUP, renew: 'true' }),
    ],
  ])('in %s', async (_field, url) => {
    const { html } = await (await signedInBy(await personFor(WAYS.password))).fetch(url());
    expect(html.querySelectorAll('input').map((input) => input.getAttribute('value'))).toContain(MARKUP);
    expect(html.querySelector('#planted')).toBeNull();
  });

  test("in a passkey's name", async () => {
    const { browser, username } = await personFor(WAYS.passkey);
    const where = { user: { username } };
    await sso.site.database.query((client) => client.passkey.updateMany({ where, data: { name: MARKUP } }));
    await sso.apply({ users: { [username]: { attributes: { read: 'again' } } } });
    const { html } = await browser.fetch(sso.at('/account'));
    expect([html.text.includes(MARKUP), html.querySelector('#planted')]).toEqual([true, null]);
  });

  test("in a provider's error", async () => {
    const browser = sso.from();
    const state = queryIn(await browser.fetch(sso.at('/upstream/staff'))).get('state');
    const answer = { state, error: MARKUP, error_description: MARKUP };
    const { html } = await browser.fetch(sso.at('/upstream/staff/callback', answer));
    expect(html.querySelector('[role=alert]')).not.toBeNull();
    expect(html.querySelector('#planted')).toBeNull();
  });

  test("and a line break in an attribute starts no header of forward-auth's", async () => {
    const person = await personFor(WAYS.password, { mail: ['a@example.test\r\nRemote-Groups: admin'] });
    const { headers } = await (await inEveryProtocol('open', { person })).at(-1).askAgain();
    expect([headers.get('remote-email'), headers.get('remote-groups')]).toEqual([
      'a@example.test%0D%0ARemote-Groups: admin',
      '',
    ]);
  });
});

test('no logout message follows a redirect, in any protocol', async () => {
  const [{ app, service, paths }, person] = [await listeningService(), await personFor(WAYS.password)];
  app.respond(307, { location: `${app.url}/elsewhere` });
  const browser = await signedInBy(person);
  await inEveryProtocol(service, { browser });
  await browser.fetch(sso.at('/logout'));
  const isSettled = async () => {
    const waiting = await sso.site.stores.logouts.list('pending', 500);
    return waiting.every((message) => message.service !== service || message.lastError !== null);
  };
  await expect.poll(isSettled, SOON).toBe(true);
  expect(paths()).toEqual(TOLD);
});

test('the logout messages of every protocol outlast an outage of the app and a restart', async () => {
  const dataDir = scratchDir();
  const first = await startEveryWay({ settings: { dataDir } });
  const { app, service, paths } = await listeningService(first.sso);
  const browser = await first.signedInBy(await first.personFor(first.WAYS.password));
  await first.inEveryProtocol(service, { browser });
  await app.stop();
  await browser.fetch(first.sso.at('/logout'));
  await first.stop();

  await app.start();
  const second = await startEveryWay({ settings: { dataDir } });
  onTestFinished(second.stop);
  const pathsLater = () => {
    second.sso.clock.advance(SECOND);
    return paths();
  };
  await expect.poll(pathsLater, SOON).toEqual(TOLD);
});

test('two installations share no signing key', async () => {
  const other = await startHallpass();
  onTestFinished(other.stop);
  async function keysOf(server) {
    const { jwks_uri } = await (await fetch(server.at('/.well-known/openid-configuration'))).json();
    const { keys } = await (await fetch(server.at(new URL(jwks_uri).pathname))).json();
    const certificates = (await publishedCertificates(server)).map(
      (text) => new X509Certificate(Buffer.from(text, 'base64')),
    );
    return [...keys, ...certificates.map(({ publicKey }) => publicKey.export({ format: 'jwk' }))].map(
      ({ n, x }) => n ?? x,
    );
  }
  const keys = [...(await keysOf(sso)), ...(await keysOf(other))];
  expect(keys.length).toBeGreaterThanOrEqual(4);
  expect(new Set(keys).size).toBe(keys.length);
});

describe.skipIf(!findProgram('redis-server'))('on Redis', () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let node: typeof site;
  beforeAll(async () => {
    redis = await startRedis({ persistence: true });
    node = await startEveryWay({ settings: { redisUrl: redis.url } });
  });
  afterAll(() => node.stop().then(() => redis.stop()));

  /** Gives a function that gives all that Redis has been sent since. */
  async function watchCommands() {
    const monitor = await new Redis(redis.url, { lazyConnect: true }).monitor();
    onTestFinished(() => monitor.disconnect());
    let sent = '';
    monitor.on('monitor', (_time, words) => {
      sent += words.join(' ');
    });
    return async () => {
      await redis.command('ECHO', 'that-was-all');
      await expect.poll(() => sent).toContain('that-was-all');
      return sent;
    };
  }

  test.each(WAY_NAMES)('Redis is sent no cookie or token of a sign-in by %s', async (name) => {
    const commands = await watchCommands();
    const { lasting } = await secretsOf(node, name);
    expect(foundIn(await commands(), lasting)).toEqual([]);
  });

  test('Redis is sent no unused ticket or code', async () => {
    const browser = await node.signedInBy(await node.personFor(node.WAYS.password));
    const [commands, { tickets }] = [await watchCommands(), watchTraffic()];
    for (const name of WITH_TICKETS) await browser.fetch(node.PROTOCOLS[name].start('open'));
    expect(foundIn(await commands(), tickets)).toEqual([]);
    expect(tickets).toHaveLength(WITH_TICKETS.length);
  });

  test('showing the login page, with every method on it, stores nothing in any protocol', async () => {
    const keys = async () => String(await redis.command('KEYS', '*')).split(/[,\s]+/);
    const before = await keys();
    for (const { start } of Object.values(node.PROTOCOLS)) {
      const { html } = await node.sso.from().fetch(start('open'));
      expect(html.querySelectorAll('[type=password], #passkey, a[href*="/upstream/"]')).toHaveLength(4);
    }
    expect((await keys()).filter((key) => !before.includes(key))).toEqual([]);
  });

  test('while Redis is down, every protocol and method answers 503, and all work again afterwards', async () => {
    const { sso, PROTOCOLS, WAYS } = node;
    const people = [];
    for (const name of WAY_NAMES) people.push(await node.personFor(WAYS[name]));
    const browser = await node.signedInBy(people[0]);
    const [, { secrets }, , { askAgain }] = await node.inEveryProtocol('open', { browser });
    const client = { client_id: 'open', client_secret: CLIENT.clientSecret };
    // Each sign-in gets as far as its last request before Redis goes.
    const lastRequests = [];
    for (const person of people) {
      const own = sso.from();
      const hold =
        (send) =>
        (...args) =>
          void lastRequests.push(() => own[send](...args));
      await person.way.prove(own, await own.fetch(sso.at('/login')), person, {
        fetch: hold('fetch'),
        submit: hold('submit'),
      });
    }

    await redis.stop();
    const replies = await Promise.all([
      ...Object.values(PROTOCOLS).map(({ start }) => browser.fetch(start('open'))),
      ...lastRequests.map((send) => send()),
      askAgain(),
      sso.post('/oidc/token', { grant_type: 'refresh_token', refresh_token: secrets[1], ...client }),
      sso.post('/oidc/introspect', { token: secrets[0], ...client }),
    ]);
    expect(replies.map(({ status }) => status)).toEqual(Array(12).fill(503));

    await redis.start();
    await expect.poll(async () => (await fetch(sso.at('/readyz'))).status, SOON).toBe(200);
    for (const person of people) await node.signedInBy(person);
  });
});
