import { join } from 'node:path';
import { hasPostgres, scratchDir, scratchFile, startPostgres, startServer } from '@hallpass/test-rig';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createToken } from '../../../src/admin/api-tokens.js';
import { checkPasskeys } from '../../../src/cli/doctor/check-passkeys.js';
import { operator } from '../../../src/cli/run.js';
import { exportDocument } from '../../../src/directory/documents/export.js';
import { readPasskeys } from '../../../src/directory/records/passkeys.js';
import { moveToPostgresql } from '../../../src/stores/database/move.js';
import { startConsole } from '../../admin/console/console.js';
import {
  addFirstPasskey,
  newDevice,
  offersPasskey,
  PASSKEY_URL,
  signInWithPasskey,
} from '../../support/authenticator.js';
import { commandsAt } from '../../support/commands.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';
import { headingOf } from '../../support/person.js';
import { accepted } from '../../support/providers.js';

const sso = await startConsole(
  { roles: { desk: { permissions: ['sso:users:*'] }, keeper: { requirePasskey: true } } },
  { publicUrl: PASSKEY_URL },
);
afterAll(() => sso.stop());
const cli = commandsAt(sso.site.settings);

async function owner(username, fields = {}) {
  await sso.apply({ users: { [username]: { password: PASSWORD, ...fields } } });
  return addFirstPasskey(sso, username);
}

const works = async (device, server = sso) =>
  headingOf((await signInWithPasskey(server, device)).page) === 'You are signed in';
const listed = async (username) => JSON.parse((await cli(`user passkeys ${username} --json`)).out);

async function startOther(settings, publicUrl = PASSKEY_URL) {
  const other = await startHallpass({ publicUrl, settings });
  onTestFinished(() => other.stop());
  return other;
}

test('the command lists a passkey, and removing it ends the sessions', async () => {
  const { device, browser } = await owner('ann');
  const [passkey] = await listed('ann');
  expect(passkey).toMatchObject({ name: 'Laptop', rpId: 'sso.localhost', lastUsedAt: null });
  expect(await cli('user remove-passkey ann nothing')).toMatchObject({
    code: 1,
    error: expect.stringContaining('no passkey'),
  });
  expect((await cli(`user remove-passkey ann ${passkey.id}`)).code).toBe(0);
  await sso.site.changes.catchUp();
  expect(await works(device)).toBe(false);
  expect((await browser.fetch(sso.at('/account'))).location).toContain('/login');
});

test('the commands set and lift the rule, and `service test` names it', async () => {
  const access = async () => (await cli('service test https://vault.test/ --user root')).out;
  await cli('service add vault --url https://vault.test/ --require-passkey');
  expect(await access()).toContain('admitted after a passkey');
  await cli('service set vault --no-require-passkey');
  expect(await access()).toMatch(/admitted$/m);
  await cli('role set admin --require-passkey');
  expect(await access()).toContain('admitted after a passkey');
  await cli('role set admin --no-require-passkey');
  expect(await access()).toMatch(/admitted$/m);
});

test('the API lists and removes one, and the reset removes all', async () => {
  const { secret } = accepted(await createToken(sso.site, operator(), { name: 'desk', scopes: ['sso:*'] }));
  const call = async (method, path) =>
    (
      await fetch(sso.at(`/api/v1/users/${path}`), { method, headers: { Authorization: `Bearer ${secret}` } })
    ).json();
  const [bea, cy] = [await owner('bea'), await owner('cy')];
  expect(await call('GET', 'bea')).toMatchObject({ passkeys: 1, hasSecondFactor: true, hasTotp: false });
  const [{ id }] = (await call('GET', 'bea/passkeys')).items;
  expect(await call('DELETE', `cy/passkeys?id=${id}`)).toMatchObject({ error: 'not-found' });
  for (const path of [`bea/passkeys?id=${id}`, 'cy/totp']) {
    expect(await call('DELETE', path)).toMatchObject({ passkeys: 0, hasSecondFactor: false });
  }
  expect([await works(bea.device), await works(cy.device)]).toEqual([false, false]);
});

test("the console removes one, but a help desk may not remove their own or an administrator's", async () => {
  const [dee, boss] = [await owner('dee', { roles: ['desk'] }), await owner('boss', { roles: ['admin'] })];
  for (const { username } of [dee, boss]) {
    const [{ id }] = await listed(username);
    const form = await dee.browser.fetch(sso.at('/admin/user/remove-passkey', { name: username, id }));
    expect((await dee.browser.submit(form, {})).status).toBe(403);
  }
  const page = await sso.root.open('/user', { name: 'dee' });
  await sso.root.submit(await sso.root.follow(page, page.html.querySelector('#passkeys a')));
  expect([await works(dee.device), await works(boss.device)]).toEqual([false, true]);
});

test('an export carries passkeys, their recovery codes and the rule of a role, and repeats without a change', async () => {
  const { device, codes } = await owner('eve');
  const file = scratchFile('export.yaml', await exportDocument(sso.site));
  const dataDir = scratchDir();
  expect(await commandsAt({ dataDir })(`apply ${file}`)).toMatchObject({ code: 0 });
  const other = await startOther({ dataDir });
  expect(await exportDocument(other.site)).toBe(await exportDocument(sso.site));
  expect(await exportDocument(other.site)).toContain('requirePasskey: true');
  expect(await works(device, other)).toBe(true);

  const recover = async () =>
    (await other.post('/v1/users', { username: 'eve', password: PASSWORD, code: codes[0] })).status;
  expect(await recover()).toBe(200);
  await commandsAt({ dataDir })(`apply ${file}`);
  expect(await recover()).toBe(401);
  expect(await other.auditEvents({ type: 'user.update' })).toEqual([]);
});

test('`apply` refuses a passkey that another user has', async () => {
  await owner('fay');
  const passkeys = await sso.site.database.query((client) => readPasskeys(client, 'fay'));
  await expect(sso.apply({ users: { gus: { passkeys } } })).rejects.toThrow('fay\\" has this passkey');
});

test('a backup keeps them; at another address they are hidden, `doctor` says so, and the password is not enough', async () => {
  const { device } = await owner('hal');
  const restored = async () => {
    const dataDir = join(scratchDir(), 'copy');
    expect((await cli(`backup ${dataDir}`)).code).toBe(0);
    return { dataDir };
  };
  const same = await startOther(await restored());
  expect(await works(device, same)).toBe(true);
  expect(await checkPasskeys(same.site)).toMatchObject([{ level: 'ok' }]);

  const moved = await startOther(await restored(), '');
  expect(await checkPasskeys(moved.site)).toMatchObject([
    { level: 'problem', message: expect.stringContaining('Made for sso.localhost') },
    { level: 'problem', message: expect.stringContaining('required by the role keeper') },
  ]);
  expect(offersPasskey(await moved.newBrowser().fetch(moved.at('/login')))).toBe(false);
  expect((await moved.signIn('hal')).page.html.text).toContain('Recovery code');
});

test.skipIf(!hasPostgres())('a move to PostgreSQL keeps them', async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.stop());
  const { device } = await owner('ida');
  await moveToPostgresql(sso.site.settings.dataDir, postgres.url);
  const other = await startOther({ databaseUrl: postgres.url });
  expect(await works(device, other)).toBe(true);
  expect(await other.site.accounts.find('ida')).toMatchObject({ hasPasskey: true });
});

test('the library loads when a passkey is first sent, not when the login page is shown', async () => {
  const hooks = `import { writeSync } from 'node:fs';
    export function resolve(name, context, next) {
      if (name === '@simplewebauthn/server') writeSync(2, 'loading the library\\n');
      return next(name, context);
    }`;
  const witness = `import { register } from 'node:module'; register('${scratchFile('hooks.mjs', hooks)}', 'file://');`;
  const server = await startServer({
    env: { SSO_URL: PASSKEY_URL, NODE_OPTIONS: `--import ${scratchFile('witness.mjs', witness)}` },
  });
  onTestFinished(() => server.stop());
  const at = (path) => server.url + path;
  expect(offersPasskey(await sso.newBrowser().fetch(at('/login')))).toBe(true);
  await sso.newBrowser().fetch(at('/account'));
  expect(server.logs()).not.toContain('loading the library');
  await signInWithPasskey({ ...sso, at }, newDevice());
  await expect.poll(server.logs).toContain('loading the library');
});
