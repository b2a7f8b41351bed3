// Every way of signing in, against every protection, in every protocol. The users live in an outside realm.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { scratchFile } from '@hallpass/test-rig';
import { afterAll, describe, expect, test } from 'vitest';
import { appUrl, protocolsAt, queryIn, speakingAll } from './support/apps.js';
import { addFirstPasskey, PASSKEY_URL, usePasskey } from './support/authenticator.js';
import { PASSWORD } from './support/hallpass.js';
import { CLIENT, startMockProvider } from './support/mock-provider.js';
import { startGuarded } from './support/person.js';

const people = {};
const peopleFile = scratchFile('people.json', '{}');
const realmFile = scratchFile(
  'realm.mjs',
  `import { readFileSync } from 'node:fs';
   export default ({ peopleFile, password }) => ({
     findUser: (name) => JSON.parse(readFileSync(peopleFile, 'utf8'))[name],
     checkPassword: (_name, typed) => typed === password,
   });`,
);
function setInRealm(name, profile) {
  people[name] = { username: name, ...profile };
  writeFileSync(peopleFile, JSON.stringify(people));
}

const provider = await startMockProvider();
/** A CAS server whose tickets name their user. */
const oldServer = createServer(({ url }, response) => {
  const user = /ticket=ST-(\w+)/.exec(url)?.[1];
  response.end(
    `<serviceResponse><authenticationSuccess><user>${user}</user></authenticationSuccess></serviceResponse>`,
  );
});
await once(oldServer.listen(0, '127.0.0.1'), 'listening');

const sso = await startGuarded({
  publicUrl: PASSKEY_URL,
  settings: {
    realms: [
      { type: 'module', name: 'people', file: realmFile, options: { peopleFile, password: PASSWORD } },
      {
        type: 'oidc',
        name: 'staff',
        issuer: provider.issuer,
        ...CLIENT,
        usersOf: 'people',
        usernameClaim: 'sub',
      },
      { type: 'cas', name: 'old', url: `http://127.0.0.1:${oldServer.address().port}`, usersOf: 'people' },
    ],
  },
  apply: {
    services: {
      open: speakingAll('open'),
      closed: speakingAll('closed', { access: { roles: ['manager'] } }),
      strong: speakingAll('strong', { requireSecondFactor: true }),
    },
  },
});
provider.clock = sso.clock;
afterAll(async () => {
  await sso.stop();
  provider.stop();
  oldServer.close().closeAllConnections();
});

const local = (url) => url.replace(PASSKEY_URL, sso.url);
const PROTOCOLS = protocolsAt(sso);

const typePassword = (browser, page, { username }) => browser.submit(page, { username, password: PASSWORD });
const goTo = (browser, page, realm) =>
  browser.fetch(
    new URL(page.html.querySelector(`a[href*="/upstream/${realm}"]`).getAttribute('href'), page.url).href,
  );

/** `prove` takes the login page to the page that ends the sign-in. `told` is what CAS, OIDC and SAML say of it. */
const WAYS = {
  password: { prove: typePassword, told: [undefined, ['pwd'], 'PasswordProtectedTransport'] },
  'password and TOTP': {
    setUp: (username) => sso.enrolled(username),
    async prove(browser, page, person) {
      const next = await typePassword(browser, page, person);
      return next.html.querySelector('#code') ? browser.submit(next, { code: person.phone.next() }) : next;
    },
    isTwoFactors: true,
    told: [undefined, ['pwd', 'otp', 'mfa'], 'mfa'],
  },
  passkey: {
    setUp: (username) => addFirstPasskey(sso, username),
    prove: (browser, page, { device }) => usePasskey(browser, page, device),
    isTwoFactors: true,
    told: [['passkey'], ['pop', 'mfa'], 'mfa'],
  },
  'an OIDC provider': {
    async prove(browser, page, { username }) {
      const claims = {
        sub: username,
        preferred_username: username,
        auth_time: Math.floor(sso.clock.now() / 1000),
      };
      return browser.fetch(
        local(await provider.answer((await goTo(browser, page, 'staff')).location, claims)),
      );
    },
    told: [['upstream:staff'], ['fed'], 'unspecified'],
  },
  'a CAS provider': {
    prove: async (browser, page, { username }) =>
      browser.fetch(
        `${local(queryIn(await goTo(browser, page, 'old')).get('service'))}&ticket=ST-${username}`,
      ),
    told: [['upstream:old'], ['fed'], 'unspecified'],
  },
};

let serial = 0;

describe.each(Object.entries(WAYS))('signing in by %s', (_name, way) => {
  async function newPerson() {
    const username = `person${++serial}`;
    setInRealm(username, { roles: ['staff'] });
    return { ...(await way.setUp?.(username)), username };
  }

  /** Signs in anew for each protocol. Without a `person`, the browser's cookie is all that there is. */
  async function inEveryProtocol(service, { person, browser: given, renew = false }) {
    const results = [];
    for (const { start, finish } of Object.values(PROTOCOLS)) {
      const browser = given ?? sso.from();
      const first = await browser.fetch(start(service, renew));
      results.push(await finish(service, person ? await way.prove(browser, first, person) : first));
    }
    return results;
  }
  const usersIn = async (...args) => (await inEveryProtocol(...args)).map((result) => result?.user);
  const everywhere = (value) => Object.keys(PROTOCOLS).map(() => value);
  const audited = async ({ username }, type, service) =>
    (await sso.auditEvents({ user: username, type, service })).length;

  /** The session is shown to open every protocol, so that a later refusal means something. */
  async function signedIn(person) {
    const browser = sso.from();
    await way.prove(browser, await browser.fetch(sso.at('/login')), person);
    expect(await usersIn('open', { browser })).toEqual(everywhere(person.username));
    return browser;
  }

  test('opens every protocol, tells each how, and is audited', async () => {
    const person = await newPerson();
    const results = await inEveryProtocol('open', { person });
    expect(results.map(({ user }) => user)).toEqual(everywhere(person.username));
    expect(results.slice(0, 3).map(({ how }) => how)).toEqual(way.told);
    expect([await audited(person, 'login', 'open'), await audited(person, 'validation', 'open')]).toEqual([
      4, 4,
    ]);
  });

  test.each([
    ['disabled', ({ username }) => sso.apply({ users: { [username]: { disabled: true } } })],
    ['locked in the realm', ({ username }) => setInRealm(username, { roles: ['staff'], locked: true })],
  ])('opens none for someone who is %s, and neither does their session', async (_state, shutOut) => {
    const person = await newPerson();
    const browser = await signedIn(person);
    await shutOut(person);
    expect(await usersIn('open', { person })).toEqual(everywhere(undefined));
    expect(await audited(person, 'login-failed', 'open')).toBe(4);
    expect(await usersIn('open', { browser })).toEqual(everywhere(undefined));
  });

  test('meets a required second factor only if it has two', async () => {
    const person = await newPerson();
    const expected = everywhere(way.isTwoFactors ? person.username : undefined);
    expect(await usersIn('strong', { browser: await signedIn(person) })).toEqual(expected);
    expect(await usersIn('strong', { person })).toEqual(expected);
  });

  test('must be done again when an app asks for that', async () => {
    const person = await newPerson();
    const browser = await signedIn(person);
    expect(await usersIn('open', { browser, renew: true })).toEqual(everywhere(undefined));
    expect(await usersIn('open', { browser, person, renew: true })).toEqual(everywhere(person.username));
  });

  test('passes no access rule that keeps the person out', async () => {
    const person = await newPerson();
    expect(await usersIn('closed', { person })).toEqual(everywhere(undefined));
    expect(await audited(person, 'access-denied', 'closed')).toBe(4);
  });
});

test('a program cannot meet renew with a password where the service accepts only a provider', async () => {
  setInRealm('relayed', {});
  await sso.apply({ services: { narrow: { url: appUrl('narrow'), signInWith: ['upstream:old'] } } });
  const browser = sso.from();
  const page = await WAYS['a CAS provider'].prove(browser, await browser.fetch(sso.at('/login')), {
    username: 'relayed',
  });
  const [tgt] = /TGT-\w+/.exec(page.headers.getSetCookie().join());
  const ask = async (fields) =>
    (await sso.post(`/v1/tickets/${tgt}`, { service: appUrl('narrow'), ...fields })).status;
  expect([await ask({}), await ask({ renew: 'true', username: 'relayed', password: PASSWORD })]).toEqual([
    200, 403,
  ]);
});
