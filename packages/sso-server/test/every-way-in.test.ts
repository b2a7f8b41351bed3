// Every way of signing in, against every protection, in every protocol. The users live in an outside realm.
import { afterAll, describe, expect, test } from 'vitest';
import { appUrl, startEveryWay, WAY_NAMES } from './support/every-way.js';
import { PASSWORD } from './support/hallpass.js';

const { sso, WAYS, setInRealm, personFor, inEveryProtocol, usersIn, everywhere, signedInBy, stop } =
  await startEveryWay();
afterAll(stop);

describe.each(WAY_NAMES)('signing in by %s', (name) => {
  const way = WAYS[name];
  const newPerson = () => personFor(way);
  const audited = async ({ username }, type, service) =>
    (await sso.auditEvents({ user: username, type, service })).length;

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
    const browser = await signedInBy(person);
    await shutOut(person);
    expect(await usersIn('open', { person })).toEqual(everywhere(undefined));
    expect(await audited(person, 'login-failed', 'open')).toBe(4);
    expect(await usersIn('open', { browser })).toEqual(everywhere(undefined));
  });

  test('meets a required second factor only if it has two', async () => {
    const person = await newPerson();
    const expected = everywhere(way.isTwoFactors ? person.username : undefined);
    expect(await usersIn('strong', { browser: await signedInBy(person) })).toEqual(expected);
    expect(await usersIn('strong', { person })).toEqual(expected);
  });

  test('must be done again when an app asks for that', async () => {
    const person = await newPerson();
    const browser = await signedInBy(person);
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
