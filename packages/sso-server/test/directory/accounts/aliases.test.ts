// Two users with one value of a service's `usernameAttribute`.
import { writeFileSync } from 'node:fs';
import { scratchFile, startRecordingApp } from '@hallpass/test-rig';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { deleteService } from '../../../src/admin/services/services.js';
import { deleteUser } from '../../../src/admin/users/users.js';
import { examine } from '../../../src/cli/doctor/examine.js';
import { operator } from '../../../src/cli/run.js';
import { admit } from '../../../src/directory/services/admission.js';
import { HOUR } from '../../../src/system/clock.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';
import { accepted, onBothProviders, openAt, stopPostgres } from '../../support/providers.js';

const app = await startRecordingApp();
const byMail = { url: app.url, usernameAttribute: 'mail' };
const WIKI = 'https://wiki.test/';
const outsiders = scratchFile('people.json', '{}');
const file = scratchFile(
  'realm.mjs',
  `import { readFileSync } from 'node:fs';
  export default ({ path }) => ({
    findUser(username) {
      const mail = JSON.parse(readFileSync(path, 'utf8'))[username];
      return mail && { username, attributes: { mail } };
    },
    checkPassword: () => true,
  });`,
);
const sso = await startHallpass({
  settings: { realms: [{ type: 'database' }, { type: 'module', file, options: { path: outsiders } }] },
  apply: { services: { app: byMail, wiki: { url: WIKI, singleLogout: false } } },
});
afterAll(() => Promise.all([sso.stop(), app.stop(), stopPostgres()]));

const withMail = (mail) => ({ attributes: { mail } });
const person = (mail) => ({ password: PASSWORD, ...withMail(mail) });
const told = () => app.logouts().map(({ ticket }) => ticket);
const statusAt = async (name, service = app.url) => (await sso.signIn(name, { service })).page.status;

test('when a second user appears, the first is signed out of the app and both are refused, on every way in', async () => {
  await sso.apply({ users: { pat: person('pat@example.test') } });
  const { browser } = await sso.signIn('pat');
  const visit = await sso.visit(browser, app.url);
  expect(visit.user).toBe('pat@example.test');
  const unused = await sso.ticketFor(browser, app.url);

  await sso.apply({ users: { patty: person('Pat@Example.test') } });
  expect(await sso.ticketFor(browser, app.url)).toBeUndefined();
  expect((await sso.validate(app.url, unused)).user).toBeUndefined();
  await expect.poll(told).toContain(visit.ticket);
  expect([await statusAt('patty'), await statusAt('patty', WIKI)]).toEqual([403, 303]);
  for (const route of ['/v1/users', '/v1/tokens']) {
    const reply = await sso.post(route, { username: 'patty', password: PASSWORD, service: app.url });
    expect([route, reply.status]).toEqual([route, 403]);
  }
  expect((await sso.auditEvents({ type: 'access-denied' }))[0].detail).toMatch(
    /another user has the same "mail"/,
  );

  await sso.apply({ users: { patty: withMail('patty@example.test') } });
  expect((await sso.visit(browser, app.url)).user).toBe('pat@example.test');
  expect(await statusAt('patty')).toBe(303);
});

describe('a user of an outside realm', () => {
  const setOutsiders = (people) => writeFileSync(outsiders, JSON.stringify(people));

  test('counts from their first sign-in', async () => {
    await sso.apply({ users: { lee: person('lee@example.test') } });
    const { ticket } = await sso.visit((await sso.signIn('lee')).browser, app.url);
    setOutsiders({ leigh: 'lee@example.test' });
    expect(await statusAt('leigh')).toBe(403);
    await expect.poll(told).toContain(ticket);
    expect(await statusAt('lee')).toBe(403);
  });

  test('is not kept out by their own former name', async () => {
    setOutsiders({ jsmith: 'j@example.test' });
    expect(await statusAt('jsmith')).toBe(303);
    setOutsiders({ jjones: 'j@example.test' });
    sso.clock.advance(HOUR);
    expect(await statusAt('jjones')).toBe(303);
  });
});

onBothProviders((newPlace) => {
  const users = {
    ann: withMail('a@example.test'),
    bob: withMail('A@example.test'),
    cy: withMail('c@example.test'),
  };
  async function admitted(site, keys = Object.keys(users)) {
    const accounts = await Promise.all(keys.map((key) => site.accounts.find(key)));
    return accounts.filter((account) => account && admit(byMail, account, false).ok).map(({ key }) => key);
  }

  test('a new service refuses those who share a value already, until one is deleted', async () => {
    const site = await openAt(await newPlace(), { users });
    await admitted(site);
    await site.apply({ services: { app: byMail } });
    expect(await admitted(site)).toEqual(['cy']);
    accepted(await deleteUser(site, operator(), 'bob'));
    expect(await admitted(site)).toEqual(['ann', 'cy']);
    accepted(await deleteService(site, operator(), 'app'));
    expect(await site.rows('alias')).toEqual([]);
  });

  test('two users may swap their values, and the answer for a known user takes no query', async () => {
    const site = await openAt(await newPlace(), { users, services: { app: byMail } });
    await site.apply({ users: { bob: withMail('c@example.test'), cy: withMail('a@example.test') } });
    expect(await admitted(site)).toEqual(['bob']);
    const query = vi.spyOn(site.database, 'query');
    onTestFinished(() => query.mockRestore());
    expect([await admitted(site), query.mock.calls]).toEqual([['bob'], []]);
  });

  test('data from before aliases were stored is checked at start, and doctor names the users', async () => {
    const place = await newPlace();
    const old = await openAt(place, { users, services: { app: byMail } });
    await old.database.query((client) => client.aliasAttribute.deleteMany());
    expect(await admitted(await openAt(place), ['ann', 'cy'])).toEqual(['cy']);
    const findings = await examine({ SSO_DATA_DIR: place.dataDir, SSO_DATABASE_URL: place.databaseUrl });
    expect(findings.filter(({ topic }) => topic === 'users')).toMatchObject([
      { level: 'problem', message: expect.stringMatching(/^ann, bob have the same "mail".*: app\./) },
    ]);
  });
});
