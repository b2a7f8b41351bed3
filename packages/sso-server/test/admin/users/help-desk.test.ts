// "Why can't I sign in?", asked through the API, the console and the command line by someone who may not read the audit log.
import { rmSync, writeFileSync } from 'node:fs';
import { scratchFile } from '@hallpass/test-rig';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createToken } from '../../../src/admin/api-tokens.js';
import { operator } from '../../../src/cli/run.js';
import { MINUTE } from '../../../src/system/clock.js';
import { commandsAt } from '../../support/commands.js';
import { PASSWORD } from '../../support/hallpass.js';
import { startGuarded } from '../../support/person.js';
import { accepted } from '../../support/providers.js';
import { texts } from '../console/console.js';

const people = ['amy', 'bob', 'cal', 'dee', 'eve'].map((name) => `${name}.staff = ${PASSWORD}, reader`);
const INI = `[users]\n${people.join('\n')}\nboss.staff = ${PASSWORD}, admin\n`;
const file = scratchFile('shiro.ini', INI);
const realms = [{ type: 'database' }, { type: 'shiro-ini', name: 'staff', file, hash: 'plain' }];
const WIKI = 'https://wiki.example.test/';
const DESK = ['sso:users,sessions:edit', 'sso:roles:view'];

const sso = await startGuarded({
  settings: {
    realms,
    throttle: { failures: 2, accountFailures: 4, addressFailures: 6 },
  },
  apply: {
    roles: {
      admin: { permissions: ['sso:*'] },
      desk: { permissions: DESK },
      finance: { requireSecondFactor: true },
      vault: { requirePasskey: true },
    },
    services: { wiki: { url: WIKI, access: { roles: ['editor', 'author'] } } },
  },
});
afterAll(() => sso.stop());

const tokenWith = async (name, scopes) =>
  accepted(await createToken(sso.site, operator(), { name, scopes })).secret;
const desk = await tokenWith('desk', DESK);
const browser = await sso.signedIn(await sso.newUser({ roles: ['desk'] }));

function command(line) {
  vi.stubEnv('SSO_THROTTLE_FAILURES', '2');
  vi.stubEnv('SSO_REALMS', JSON.stringify(realms));
  return commandsAt({ dataDir: sso.site.settings.dataDir })(line);
}

async function api(path, { method = 'GET', body = undefined, token = desk } = {}) {
  await sso.site.audit.flush();
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const reply = await fetch(sso.at(`/api/v1${path}`), {
    method,
    headers,
    body: body && JSON.stringify(body),
  });
  return { status: reply.status, ...(await reply.json()) };
}
const diagnosis = (name, options = {}) => api(`/users/${name}/diagnosis`, options);
const findings = async (name) => (await diagnosis(name)).findings.map(({ code }) => code);
const unlock = (name) => api(`/users/${name}/unlock`, { method: 'POST' });
const setDisabled = (name, disabled) => api(`/users/${name}`, { method: 'PATCH', body: { disabled } });
const open = (path, query) => browser.fetch(sso.at(`/admin${path}`, query));
const shown = async (name) => JSON.parse((await command(`user show ${name} --json`)).out);

async function mistype(name, times, address = sso.newAddress()) {
  for (let turn = 0; turn < times; turn++) await sso.rest(name, 'wrong', address);
  return address;
}

describe('throttling', () => {
  test('shows at its address in the API, the list and the commands, until it is lifted', async () => {
    const name = await sso.newUser();
    const address = await mistype(name, 1);
    expect(await findings(name)).toEqual([]);
    await mistype(name, 2, address);
    const throttled = { findings: [{ code: 'throttled-pair', words: { address, minutes: '15' } }] };
    expect(await diagnosis(name)).toMatchObject({
      ...throttled,
      activity: [
        { text: 'Turned away after too many failures.', address },
        { text: 'The password was wrong.', count: 2 },
      ],
    });
    expect(await shown(name)).toMatchObject(throttled);
    expect((await command(`user list --search ${name}`)).out).toContain('throttled');
    expect(texts(await open('/users', { search: name }), '.badge')).toEqual(['Throttled']);

    await unlock(name);
    expect([await findings(name), (await shown(name)).findings]).toEqual([[], []]);
    expect((await sso.rest(name, PASSWORD, address)).status).toBe(200);
  });

  test('of a name, and of an address, are told apart, and end with their window', async () => {
    const [name, neighbour] = [await sso.newUser(), await sso.newUser()];
    for (let turn = 0; turn < 4; turn++) await mistype(name, 1);
    const office = await mistype(neighbour, 1);
    for (let turn = 0; turn < 5; turn++) await mistype(`nobody${turn}`, 1, office);
    expect([await findings(name), await findings(neighbour)]).toEqual([
      ['throttled-name'],
      ['throttled-network'],
    ]);
    sso.clock.advance(16 * MINUTE);
    expect([await findings(name), await findings(neighbour)]).toEqual([[], []]);
  });

  test('of codes shows, and Unlock lifts it', async () => {
    const name = await sso.newUser();
    const { phone } = await sso.enrolled(name);
    const { browser: own, page } = await sso.signIn(name, {}, {}, sso.from());
    for (let turn = 0; turn < 5; turn++) await own.submit(page, { code: phone.wrong() });
    expect(await findings(name)).toEqual(['throttled-codes']);
    expect((await shown(name)).findings).toMatchObject([{ code: 'throttled-codes', blocks: true }]);
    await unlock(name);
    expect(await findings(name)).toEqual([]);
  });
});

test.each([
  [{}, []],
  [{ disabled: true, locked: true }, ['disabled', 'locked']],
  [{ passwordHash: null }, ['no-password']],
  [{ temporaryPassword: true }, ['temporary-password']],
  [{ requireSecondFactor: true }, ['factor-missing']],
  [{ roles: ['finance'] }, ['factor-missing']],
  [{ roles: ['vault'] }, ['passkey-missing']],
])('a user with %j is held up by %j', async (fields, expected) => {
  const name = await sso.newUser(fields);
  expect(await findings(name)).toEqual(expected);
  expect(texts(await open('/user', { name }), '#diagnosis li')).toHaveLength(expected.length || 1);
});

describe('activity', () => {
  test("names the app that refused and what it wants, and is this person's alone", async () => {
    const name = await sso.newUser();
    await sso.signIn(name, { service: WIKI });
    await mistype(await sso.newUser(), 1);
    const { activity, user } = await diagnosis(name);
    expect(activity).toMatchObject([
      { outcome: 'refused', service: 'wiki', text: 'The app needs one of these roles: editor, author.' },
      { outcome: 'signed-in', at: user.lastSignInAt },
    ]);
    expect((await command(`user show ${name}`)).out).toContain('one of these roles: editor, author');
    expect((await api('/audit')).status).toBe(403);
  });

  test('and addresses are kept from someone who may see only users', async () => {
    const name = await sso.newUser();
    const address = await mistype(name, 2);
    const seen = await diagnosis(name, { token: await tokenWith('hr', ['sso:users:view']) });
    expect(seen).toMatchObject({ activity: null, user: { throttled: true } });
    expect(JSON.stringify(seen)).not.toContain(address);
  });

  test('of an earlier holder of the name is not shown', async () => {
    const name = await sso.newUser();
    await sso.signedIn(name);
    await command(`user delete ${name}`);
    sso.clock.advance(MINUTE);
    await sso.apply({ users: { [name]: {} } });
    expect(await diagnosis(name)).toMatchObject({ activity: [], user: { lastSignInAt: null } });
  });
});

describe("a directory's person", () => {
  test('who has never signed in is found, shown and disabled, and can be enabled again', async () => {
    expect((await api('/realm-users?search=AMY')).items).toMatchObject([
      { username: 'amy.staff', realm: 'staff' },
    ]);
    expect(await diagnosis('amy.staff')).toMatchObject({ user: null, inRealm: { roles: ['reader'] } });
    expect(await setDisabled('AMY.staff', true)).toMatchObject({ username: 'amy.staff', disabled: true });
    expect((await sso.rest('amy.staff', PASSWORD)).ok).toBe(false);
    expect((await api('/realm-users?search=amy')).items).toEqual([]);
    expect((await api('/users?search=amy&state=never-signed-in')).items).toHaveLength(1);
    await setDisabled('amy.staff', false);
    expect((await sso.rest('amy.staff', PASSWORD)).ok).toBe(true);
  });

  test('who has never signed in is found and disabled by commands too', async () => {
    expect((await command('user list --in-realms --search eve')).out).toMatch(/eve\.staff +staff +active/);
    await command('user disable eve.staff');
    expect((await command('user list --state never-signed-in')).out).toMatch(
      /eve\.staff +staff +disabled +never/,
    );
  });

  test('who outranks the help desk is neither disabled nor stored', async () => {
    expect((await setDisabled('boss.staff', true)).status).toBe(403);
    expect((await diagnosis('boss.staff')).user).toBeNull();
    expect(texts(await open('/user', { name: 'boss.staff' }), '.button')).toEqual([]);
  });

  test('who is throttled before their first sign-in is shown so, and can be unlocked', async () => {
    const address = await mistype('bob.staff', 2);
    expect(await findings('bob.staff')).toEqual(['throttled-pair']);
    await unlock('bob.staff');
    expect((await sso.rest('bob.staff', PASSWORD, address)).status).toBe(200);
  });

  test("who has never signed in is not shown a stranger's address", async () => {
    const elsewhere = sso.newAddress();
    for (let turn = 0; turn < 6; turn++) await mistype(`stranger${turn}`, 1, elsewhere);
    expect(await diagnosis('dee.staff')).toMatchObject({ user: null, findings: [] });
  });

  test('who has left the realm, or whose realm is down, still has a page that says so', async () => {
    await sso.signedIn('cal.staff');
    onTestFinished(() => writeFileSync(file, INI));
    writeFileSync(file, INI.replace('cal.staff', 'other'));
    expect(await findings('cal.staff')).toEqual(['realm-gone']);
    rmSync(file);
    sso.site.accounts.forget('cal.staff');
    expect(await findings('cal.staff')).toEqual(['realm-down']);
    expect(texts(await open('/user', { name: 'cal.staff' }), '#diagnosis li')).toEqual([
      'The realm staff is not answering. Its people cannot sign in until it is back.',
    ]);
    const list = await open('/users', { search: 'cal' });
    expect(texts(list, 'tbody th')).toEqual(['cal.staff']);
    expect(texts(list, '.notice')).toEqual([expect.stringContaining('staff is not answering')]);
    expect((await diagnosis('dee.staff')).status).toBe(503);
    expect((await api('/realm-users?search=dee')).unavailable).toEqual(['staff']);
  });
});

test('a name stays text, and a name that nobody has is not found', async () => {
  const name = await sso.newUser({ attributes: { cn: '<b>Bold</b> Name' } });
  for (const page of [await open('/users', { search: '<b>bold' }), await open('/user', { name })]) {
    expect(page.html.querySelector('main').text).toContain('<b>Bold</b> Name');
    expect(page.html.querySelector('main b')).toBeNull();
  }
  for (const unknown of ['nobody', '%00']) expect((await diagnosis(unknown)).status).toBe(404);
  expect((await api('/realm-users?search=%20')).status).toBe(400);
});
