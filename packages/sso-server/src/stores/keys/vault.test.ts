import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { scratchDir } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { openSqlite } from '../database/sqlite.js';
import { createVault } from './vault.js';

test('processes that start together agree on one private key file', async () => {
  const dataDir = await scratchDir();
  const database = await openSqlite(scratchDir());
  onTestFinished(database.close);
  const sealed = await Promise.all(
    [1, 2, 3].map((n) => createVault({ dataDir }, database).seal(`secret ${n}`)),
  );
  expect(await Promise.all(sealed.map(createVault({ dataDir }).open))).toEqual([
    'secret 1',
    'secret 2',
    'secret 3',
  ]);
  expect(await readdir(dataDir)).toEqual(['secret.key']);
  expect((await stat(join(dataDir, 'secret.key'))).mode & 0o777).toBe(0o600);
});

test('another key does not open a secret, and the error says what to restore', async () => {
  const database = await openSqlite(scratchDir());
  onTestFinished(database.close);
  const sealed = await createVault({ secretKey: 'a'.repeat(32) }, database).seal('secret');
  await expect(createVault({ secretKey: 'b'.repeat(32) }).open(sealed)).rejects.toThrow(/SSO_SECRET_KEY/);
});

test('a cluster node makes no key of its own', async () => {
  const vault = createVault({
    dataDir: await scratchDir(),
    databaseUrl: 'postgresql://',
    redisUrl: 'redis://',
  });
  expect(await vault.hasKey()).toBe(false);
  await expect(vault.seal('secret')).rejects.toThrow(/no secret key/);
});
