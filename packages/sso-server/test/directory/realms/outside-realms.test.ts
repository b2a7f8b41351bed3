import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hash as argon2 } from '@node-rs/argon2';
import { describe, expect, test } from 'vitest';
import { createPasswords } from '../../../src/directory/hashes/passwords.js';
import { MINUTE } from '../../../src/system/clock.js';
import { UnavailableError } from '../../../src/system/errors.js';
import { realmSettings } from '../../../src/system/settings/realm-settings.js';
import { openSite } from './site.js';

const ini = (name: string, more = {}) => ({ type: 'shiro-ini', name, file: `${name}.ini`, ...more });
const DATABASE = { type: 'database' };

/** Two realms, "a" and "b", in files that a test can change or remove. */
async function twoRealms(a: string, b: string, realms = [ini('a'), ini('b')] as object[]) {
  const site = await openSite(realms, { files: { 'a.ini': `[users]\n${a}`, 'b.ini': `[users]\n${b}` } });
  const path = (name: string) => join(site.baseDir, `${name}.ini`);
  return {
    ...site,
    rewrite: (name: string, users: string) => writeFileSync(path(name), `[users]\n${users}`),
    takeDown: (name: string) => rmSync(path(name)),
  };
}

describe('who owns a name', () => {
  test('the first realm that knows it does, in any letter case', async () => {
    const { accounts, rows } = await twoRealms('Alice = from-a', 'alice = from-b, admin\nbob = from-b');
    expect(await accounts.checkPassword('alice', 'from-b')).toBeUndefined();
    expect(await rows()).toEqual([]);
    expect(await accounts.checkPassword('ALICE', 'from-a')).toMatchObject({ username: 'Alice', roles: [] });
    expect(await rows()).toMatchObject([{ key: 'alice', realm: 'a', passwordHash: null }]);
    expect([await accounts.isTaken('BOB'), await accounts.isTaken('carol')]).toEqual([true, false]);
  });

  test('a realm that is down is reported, and hands no name on', async () => {
    const site = await twoRealms('alice = from-a', 'alice = from-b', [ini('a'), DATABASE, ini('b')]);
    await site.addUser('bob', 'from-database');
    site.takeDown('a');
    await expect(site.accounts.checkPassword('alice', 'from-b')).rejects.toThrow(UnavailableError);
    await expect(site.accounts.checkPassword('bob', 'from-database')).rejects.toThrow(
      /Realm "a" is unavailable/,
    );
    await expect(site.accounts.isTaken('carol')).rejects.toThrow(UnavailableError);
    expect(await site.accounts.checkRealms()).toEqual([
      { realm: 'database' },
      { realm: 'a', problem: expect.stringContaining('no such file') },
      { realm: 'b' },
    ]);
  });

  test('with the database first, its users need no other realm and hide their namesakes', async () => {
    const site = await twoRealms('admin = from-a', '');
    await site.addUser('admin', 'from-database');
    expect(await site.accounts.checkPassword('admin', 'from-a')).toBeUndefined();
    site.takeDown('a');
    expect(await site.accounts.checkPassword('admin', 'from-database')).toMatchObject({ realm: 'database' });
  });

  test('nobody gets a name that both the database and an earlier realm have', async () => {
    const site = await twoRealms('admin = from-a', '', [ini('a'), DATABASE]);
    await site.addUser('admin', 'from-database');
    expect(await site.accounts.checkPassword('admin', 'from-a')).toBeUndefined();
    expect(await site.accounts.checkPassword('admin', 'from-database')).toBeUndefined();
    expect(site.warnings[0]).toContain('realm "a" and the database both have this name');
  });

  test('a name stays with its realm when another gains it, and even when its own loses it', async () => {
    const { accounts, rewrite } = await twoRealms('', 'bob = from-b');
    await accounts.checkPassword('bob', 'from-b');
    rewrite('a', 'bob = from-a');
    expect(await accounts.checkPassword('bob', 'from-b')).toMatchObject({ realm: 'b' });
    rewrite('b', '');
    expect(await accounts.checkPassword('bob', 'from-a')).toBeUndefined();
  });

  test('a password in the row of an outside user opens nothing, nor does a realm that left the settings', async () => {
    const site = await twoRealms('alice = from-a', '');
    await site.addUser('alice', 'planted', { realm: 'a' });
    await site.addUser('bob', 'planted', { realm: 'removed' });
    expect(await site.accounts.checkPassword('alice', 'planted')).toBeUndefined();
    expect(await site.accounts.checkPassword('bob', 'planted')).toBeUndefined();
    expect(await site.accounts.find('bob')).toBeUndefined();
  });

  test('two first sign-ins at once make one row', async () => {
    const { accounts, rows } = await twoRealms('alice = from-a', '');
    const both = await Promise.all(['alice', 'ALICE'].map((name) => accounts.checkPassword(name, 'from-a')));
    const [row] = await rows();
    expect(both.map((account) => account?.stamp)).toEqual([row?.stamp, row?.stamp]);
  });
});

test('a full hashing queue does not tell the right password from a wrong one', async () => {
  const passwords = createPasswords({ concurrency: 0, maxWaiting: 0 });
  const { accounts } = await openSite([ini('a')], {
    files: { 'a.ini': '[users]\nalice = right' },
    passwords,
  });
  for (const password of ['right', 'wrong']) {
    await expect(accounts.checkPassword('alice', password)).rejects.toThrow(UnavailableError);
  }
});

test("an argon2 hash in Shiro 2's spelling signs in, with the roles after it", async () => {
  const hash = await argon2('right', { memoryCost: 8192, timeCost: 1, parallelism: 4 });
  const spelt = `$shiro2${hash.replace('m=8192,t=1', 't=1,m=8192')}`;
  const { accounts } = await twoRealms(`alice = ${spelt}, editor\nbob = "${spelt}"`, '');
  expect(await accounts.checkPassword('alice', 'right')).toMatchObject({ roles: ['editor'] });
  expect(await accounts.checkPassword('bob', 'right')).toMatchObject({ roles: [] });
  expect(await accounts.checkPassword('alice', 'wrong')).toBeUndefined();
});

test('a shiro.ini whose code page had to be guessed is warned of', async () => {
  const files = { 'a.ini': Buffer.from('[users]\nZo\xeb = s\xe9cret', 'latin1') };
  expect((await openSite([ini('a')], { files })).warnings).toEqual([expect.stringContaining('a.ini')]);
});

test('a shiro.ini whose users Shiro did not let in is refused', async () => {
  const open = (list: string) =>
    openSite([ini('a')], {
      files: { 'a.ini': `[main]\nsecurityManager.realms = ${list}\n[users]\nann = pw` },
    });
  await expect(open('$ldapRealm')).rejects.toThrow(/leaves out \$iniRealm.*add \$iniRealm/);
  const { accounts } = await open('$ldapRealm, $iniRealm');
  expect(await accounts.checkPassword('ann', 'pw')).toMatchObject({ key: 'ann' });
});

test("the log names the scheme of a module's hash that cannot be checked", async () => {
  const module = `export default () => ({ findUser: (username) => ({ username, passwordHash: '$y$j9T$salt$digest' }) });`;
  const site = await openSite([{ type: 'module', file: 'm.mjs' }], { files: { 'm.mjs': module } });
  expect(await site.accounts.checkPassword('ann', '$y$j9T$salt$digest')).toBeUndefined();
  expect(site.warnings).toEqual([expect.stringContaining('cannot check yescrypt')]);
});

describe('grants', () => {
  test("are the realm's, the row's, and those of built-in roles of the same names", async () => {
    const site = await twoRealms('alice = pw, editor\n[roles]\neditor = "doc:read,edit"', '');
    await site.addRole('editor', ['wiki:edit'], { requireSecondFactor: true });
    await site.addRole('auditor', ['audit:read']);
    await site.accounts.checkPassword('alice', 'pw');
    await site.update('alice', { roles: { create: { roleName: 'auditor' } } });
    site.accounts.forget('alice');
    expect(await site.accounts.find('alice')).toMatchObject({
      roles: ['auditor', 'editor'],
      permissions: ['audit:read', 'doc:read,edit', 'wiki:edit'],
      requiresSecondFactor: true,
    });
  });

  test('are cached for the stated time, and each difference is reported once', async () => {
    const { accounts, clock, rewrite, changes } = await twoRealms('alice = pw, editor', '');
    await accounts.checkPassword('alice', 'pw');
    rewrite('a', 'alice = pw');
    clock.advance(5 * MINUTE - 1);
    accounts.forget();
    expect(await accounts.find('alice')).toMatchObject({ roles: ['editor'] });
    clock.advance(1);
    expect(await accounts.find('alice')).toMatchObject({ roles: [] });

    // The change feed answers each report with this.
    accounts.forget('alice');
    await accounts.find('alice');
    rewrite('a', '');
    for (const _round of [1, 2]) {
      accounts.forget('alice');
      expect(await accounts.find('alice')).toBeUndefined();
    }
    await accounts.close();
    expect(await changes()).toEqual(['user alice', 'user alice']);
  });

  test('are asked for again when the clock is set back', async () => {
    const { accounts, clock, rewrite } = await twoRealms('alice = pw, editor', '');
    await accounts.checkPassword('alice', 'pw');
    rewrite('a', 'alice = pw');
    clock.advance(-60 * MINUTE);
    expect(await accounts.find('alice')).toMatchObject({ roles: [] });
  });

  test('are not used past their time in an outage, yet a user can be disabled in one', async () => {
    const { accounts, clock, takeDown, update } = await twoRealms('alice = pw', '');
    await accounts.checkPassword('alice', 'pw');
    takeDown('a');
    expect(await accounts.find('alice')).toMatchObject({ disabled: false });
    clock.advance(5 * MINUTE);
    await expect(accounts.find('alice')).rejects.toThrow(UnavailableError);
    await update('alice', { disabled: true });
    accounts.forget('alice');
    expect(await accounts.find('alice')).toMatchObject({ disabled: true });
  });
});

describe('a module', () => {
  const openModule = (source: string, options = {}) =>
    openSite([{ type: 'module', file: 'realm.mjs', options }], {
      files: { 'realm.mjs': source },
      env: { PIN: '4321' },
    });

  test('gets its options, and gives a hash or checks the password itself', async () => {
    const source = `export default ({ pin }) => ({
      findUser: (name) => ({
        alice: { username: 'alice', roles: ['b', 'a'], attributes: { mail: 'alice@example.test' } },
        bob: { username: 'bob', passwordHash: '$shiro1$MD5$1$WDAqN3BzKCE5$FsDxx2PMw8UPAnj/HsykDA==' },
        'alice@example.test': { username: 'alice' },
      })[name],
      checkPassword: async (name, password) => password === pin,
    });`;
    const { accounts } = await openModule(source, { pin: { env: 'PIN' } });
    expect(await accounts.checkPassword('Alice', '4321')).toMatchObject({
      roles: ['a', 'b'],
      attributes: { mail: ['alice@example.test'] },
    });
    expect(await accounts.checkPassword('alice@example.test', '4321')).toBeUndefined();
    expect(await accounts.checkPassword('bob', '4321')).toBeUndefined();
    expect(await accounts.checkPassword('bob', '12345645')).toMatchObject({ realm: 'module' });
  });

  test.each([
    ['throws', 'findUser() { throw new Error("broken"); }', /broken/],
    ['misspells a field', 'findUser: (username) => ({ username, disabeld: true })', /disabeld/],
    [
      'gives no clear verdict',
      'findUser: (username) => ({ username }), checkPassword: () => "no"',
      /true or false/,
    ],
  ])('is down when it %s', async (_name, body, reason) => {
    const { accounts } = await openModule(`export default () => ({ ${body} });`);
    await expect(accounts.checkPassword('alice', 'pw')).rejects.toThrow(reason);
  });

  test('that cannot be used stops the start, naming the realm and the fix', async () => {
    await expect(openModule('export default 7;')).rejects.toThrow(/Realm "module": .*returns \{ findUser \}/);
    await expect(openModule('', { key: { env: 'UNSET' } })).rejects.toThrow('UNSET is not set');
  });
});

test('settings refuse two realms of one name, and the name of the built-in one', () => {
  for (const realms of [[ini('a'), ini('a')], [ini('database')]]) {
    expect(realmSettings.safeParse(realms).error?.message).toContain('is taken');
  }
});
