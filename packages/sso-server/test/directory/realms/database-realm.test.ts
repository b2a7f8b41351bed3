import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { createPasswords } from '../../../src/directory/hashes/passwords.js';
import { UnavailableError } from '../../../src/system/errors.js';
import { openSite } from './site.js';

const OLD = { hash: '$shiro1$MD5$1$WDAqN3BzKCE5$FsDxx2PMw8UPAnj/HsykDA==', password: '12345645' };
const withRoles = (...names: string[]) => ({ roles: { create: names.map((roleName) => ({ roleName })) } });

/** Real hashing, with something happening just after each check. */
function interrupted(meanwhile: () => Promise<unknown>) {
  const real = createPasswords();
  return {
    ...real,
    verify: (stored: string, typed: string) => real.verify(stored, typed).finally(meanwhile),
  };
}

test('any spelling of a name gives the one account, with the grants of its roles', async () => {
  const { accounts, addRole, addUser } = await openSite();
  await addRole('editor', ['doc:read', 'doc:edit']);
  await addRole('admin', ['*'], { requireSecondFactor: true });
  await addUser('Alice', 'right', {
    ...withRoles('editor', 'admin'),
    attributes: '{"id":["007"]}',
    locked: true,
  });

  const account = await accounts.checkPassword(' ａLICE ', 'right');
  expect(account).toEqual({
    key: 'alice',
    id: expect.any(String),
    username: 'Alice',
    realm: 'database',
    stamp: 'first',
    disabled: false,
    locked: true,
    roles: ['admin', 'editor'],
    permissions: ['*', 'doc:edit', 'doc:read'],
    adminPermissions: ['*', 'doc:edit', 'doc:read'],
    attributes: { id: ['007'] },
    requiresSecondFactor: true,
    requiresPasskey: false,
    hasSecondFactor: false,
    hasTotp: false,
    hasPasskey: false,
  });
  expect(await accounts.find('alice')).toBe(account);
  expect([await accounts.isTaken('ALICE'), await accounts.isTaken('bob')]).toEqual([true, false]);
});

test('a wrong password, an unknown name and a user with no password each cost one hash', async () => {
  let hashes = 0;
  const { accounts, addUser } = await openSite(undefined, { passwords: interrupted(async () => hashes++) });
  await addUser('alice', 'right');
  await addUser('bob', 'right', { passwordHash: null });
  for (const name of ['alice', 'nobody', 'bob'])
    expect(await accounts.checkPassword(name, 'wrong')).toBeUndefined();
  expect(hashes).toBe(3);
});

test('a full queue turns away an unknown name just as a known one', async () => {
  const passwords = createPasswords({ concurrency: 1, maxWaiting: 0 });
  const { accounts, addUser } = await openSite(undefined, { passwords });
  await addUser('alice', 'right');
  const tries = ['alice', 'alice', 'nobody'].map((name) => accounts.checkPassword(name, 'wrong'));
  const shed = { reason: expect.any(UnavailableError) };
  expect(await Promise.allSettled(tries)).toMatchObject([{ status: 'fulfilled' }, shed, shed]);
});

test('accounts stay in memory until forgotten, but absent names do not', async () => {
  const { accounts, addUser, addRole, update, database } = await openSite();
  expect(await accounts.find('alice')).toBeUndefined();
  await addRole('editor', ['doc:read']);
  await addUser('alice', 'right', withRoles('editor'));
  await addUser('bob', 'right', withRoles('editor'));
  const [alice, bob] = await Promise.all([accounts.find('alice'), accounts.find('bob')]);
  expect(alice?.permissions).toEqual(['doc:read']);
  expect(alice?.permissions).toBe(bob?.permissions);

  await update('alice', { disabled: true });
  expect(await accounts.find('alice')).toBe(alice);
  accounts.forget('alice');
  expect(await accounts.find('alice')).toMatchObject({ disabled: true });
  expect(await accounts.find('bob')).toBe(bob);

  await database.query((client) => client.rolePermission.deleteMany());
  accounts.forget();
  expect(await accounts.find('bob')).toMatchObject({ roles: ['editor'], permissions: [] });
});

test('a role made a moment ago counts before the change feed reports it', async () => {
  const { accounts, addUser, addRole } = await openSite();
  await addUser('alice', 'right');
  await accounts.find('alice');
  await addRole('admin', ['*'], { requireSecondFactor: true });
  await addUser('bob', 'right', withRoles('admin'));
  expect(await accounts.find('bob')).toMatchObject({ permissions: ['*'], requiresSecondFactor: true });
});

test('a load that was under way at a change is not kept', async () => {
  const { accounts, addUser } = await openSite();
  await addUser('alice', 'right');
  const early = accounts.find('alice');
  accounts.forget('alice');
  const loaded = await early;
  await nextTurn();
  expect(await accounts.find('alice')).not.toBe(loaded);
});

test('a new password works at once, and the cache takes its stamp', async () => {
  const { accounts, addUser, update, passwords } = await openSite();
  await addUser('alice', 'old');
  await accounts.find('alice');
  await update('alice', { passwordHash: await passwords.hash('new'), stamp: 'second' });
  expect(await accounts.checkPassword('alice', 'old')).toBeUndefined();
  expect(await accounts.checkPassword('alice', 'new')).toMatchObject({ stamp: 'second' });
  expect(await accounts.find('alice')).toMatchObject({ stamp: 'second' });
});

test('the first sign-in replaces a wrapped hash and keeps the stamp', async () => {
  const { accounts, addUser, rows, passwords } = await openSite();
  await addUser('alice', '', { passwordHash: await passwords.adopt(OLD.hash) });
  await accounts.checkPassword('alice', 'wrong');
  expect((await rows())[0]?.passwordHash).toMatch(/^\$wrapped\$/);
  await accounts.checkPassword('alice', OLD.password);
  expect(await rows()).toMatchObject([
    { passwordHash: expect.stringMatching(/^\$argon2id\$/), stamp: 'first' },
  ]);
  expect(await accounts.checkPassword('alice', OLD.password)).toMatchObject({ key: 'alice' });
});

test('a reset during a sign-in is not undone, and that sign-in keeps the stamp of the old password', async () => {
  const passwords = interrupted(async () => {
    await site.update('alice', { passwordHash: 'after the reset', stamp: 'second' });
    site.accounts.forget('alice');
  });
  const site = await openSite(undefined, { passwords });
  await site.addUser('alice', '', { passwordHash: await passwords.adopt(OLD.hash) });
  expect(await site.accounts.checkPassword('alice', OLD.password)).toMatchObject({ stamp: 'first' });
  expect(await site.rows()).toMatchObject([{ passwordHash: 'after the reset' }]);
  expect(await site.accounts.find('alice')).toMatchObject({ stamp: 'second' });
});
