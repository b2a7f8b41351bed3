import { runCli, scratchDir, scratchFile } from '@hallpass/test-rig';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { runImport } from '../../../src/admin/imports/run-import.js';
import { readUsersFile } from '../../../src/admin/imports/users-file.js';
import { openSite } from '../../directory/realms/site.js';

const MD5 = { hex: 'b4e0cba81c65c2235037734043a5a31a', salt: 'X0*7ps(!4', password: 'pässwörd79' };
const PEOPLE = `username,password,passwordHash,salt,roles,mail
alice,,${MD5.hex},${MD5.salt},editor,alice@example.test
007,short,,,editor;staff,`;

async function openImporter() {
  const site = await openSite();
  const settings = { organisation: { name: 'Example' } };
  const context = { ...site, settings, changes: { catchUp: async () => site.accounts.forget() } };
  function importUsers(text: string, flags = {}) {
    const batch = readUsersFile(text, { hash: 'md5', iterations: 1024, ...flags }, []);
    return runImport(context, { name: 'cli:test' }, 'people.csv', batch, { ...flags, onProgress() {} });
  }
  return { ...site, importUsers };
}

test('people sign in with the passwords that they had, and no weak hash is stored', async () => {
  const { importUsers, accounts, rows } = await openImporter();
  expect(await importUsers(PEOPLE)).toMatchObject({ poorPasswords: 1 });
  const stored = JSON.stringify(await rows());
  for (const secret of [MD5.hex, Buffer.from(MD5.hex, 'hex').toString('base64'), 'short']) {
    expect(stored).not.toContain(secret);
  }
  expect(await accounts.checkPassword('007', 'short')).toMatchObject({ roles: ['editor', 'staff'] });
  expect(await accounts.checkPassword('alice', MD5.password)).toMatchObject({
    attributes: { mail: ['alice@example.test'] },
  });
  expect((await importUsers(PEOPLE)).effects).toEqual([]);
});

test('a second import with the right iterations repairs the first', async () => {
  const { importUsers, accounts } = await openImporter();
  await importUsers(PEOPLE, { iterations: 1 });
  expect(await accounts.checkPassword('alice', MD5.password)).toBeUndefined();
  await importUsers(PEOPLE);
  expect(await accounts.checkPassword('alice', MD5.password)).toMatchObject({ key: 'alice' });
});

test('what a file has no column for stays, and an empty cell enables nobody', async () => {
  const { importUsers, accounts, update, addRole } = await openImporter();
  await addRole('editor', ['doc:edit']);
  await importUsers(PEOPLE);
  await update('alice', { disabled: true });
  await importUsers('username,unit,disabled\nALICE,Sales,');
  expect(await accounts.checkPassword('alice', MD5.password)).toMatchObject({
    disabled: true,
    permissions: ['doc:edit'],
    attributes: { mail: ['alice@example.test'], unit: ['Sales'] },
  });
});

test('faults in the file and clashes with the database are listed together, and nothing is written', async () => {
  const { importUsers, addUser, rows } = await openImporter();
  await addUser('bob', '', { realm: 'ldap', passwordHash: null });
  const before = await rows();
  await expect(importUsers(`${PEOPLE}\nbob,password\ncarol,\n,password`)).rejects.toThrow(
    /3 problems.*\n {2}line 4: .*realm "ldap".*\n {2}line 5: .*--allow-no-password\n {2}line 6: /,
  );
  expect(await rows()).toEqual(before);
  await importUsers('username\ncarol', { allowNoPassword: true });
  expect((await rows())[1]).toMatchObject({ key: 'carol', passwordHash: null });
});

test('a dry run reports what a real one does, and writes nothing', async () => {
  const { importUsers, rows } = await openImporter();
  const named = ({ effects }) => effects.map(({ action, name }) => `${action} ${name}`).sort();
  const planned = await importUsers(PEOPLE, { dryRun: true });
  expect(await rows()).toEqual([]);
  expect(named(planned)).toEqual(['create 007', 'create alice', 'create editor', 'create staff']);
  expect(named(await importUsers(PEOPLE))).toEqual(named(planned));
});

test('the commands import into an empty folder, and an export moves everything to another', async () => {
  const target = await openSite();
  const env = { SSO_DATA_DIR: scratchDir() };
  const csv = scratchFile(
    'people.csv',
    iconv.encode(`${PEOPLE}\n张伟,密码是这个,,,,`.replaceAll('\n', '\r\n'), 'gbk'),
  );
  const ini = scratchFile(
    'shiro.ini',
    iconv.encode('[users]\rzoë = pw, editor\r[roles]\reditor = doc:*', 'utf-16'),
  );

  const refused = await runCli(['import', 'users', csv], { env });
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/line 2: .*--hash md5/) });
  const imported = await runCli(['import', 'users', csv, '--hash', 'MD5', '--iterations', '1024'], { env });
  expect(imported).toMatchObject({ code: 0, stdout: expect.stringContaining('Users: 3 created') });
  expect(await runCli(['import', 'shiro-ini', ini], { env })).toMatchObject({ code: 0 });

  const exported = scratchFile('export.yaml', (await runCli(['export'], { env })).stdout);
  expect(await runCli(['apply', exported], { env: { SSO_DATA_DIR: target.baseDir } })).toMatchObject({
    code: 0,
  });
  expect(await target.accounts.checkPassword('alice', MD5.password)).toMatchObject({
    permissions: ['doc:*'],
  });
  expect(await target.accounts.checkPassword('张伟', '密码是这个')).toMatchObject({ roles: [] });
  expect(await target.accounts.checkPassword('Zoë', 'pw')).toMatchObject({ roles: ['editor'] });
});
