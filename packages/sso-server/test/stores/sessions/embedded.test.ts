// What only the embedded back end has: its file, its lock and its memory bounds.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir, scratchFile } from '@hallpass/test-rig';
import Database from 'libsql';
import { expect, it } from 'vitest';
import { lockDataFolder } from '../../../src/stores/sessions/folder-lock.js';
import { HOUR } from '../../../src/system/clock.js';
import { InputError, UnavailableError } from '../../../src/system/errors.js';
import { openFixture } from '../../support/back-ends.js';

it('refuses a file from a newer release, untouched', async () => {
  const dataDir = scratchDir();
  const path = join(dataDir, 'sessions.db');
  new Database(path).exec('CREATE TABLE future (x); PRAGMA user_version = 99');
  const before = readFileSync(path);
  await expect(openFixture({ dataDir })).rejects.toThrow(/sessions\.db was written by a newer release/);
  expect(readFileSync(path)).toEqual(before);
  expect(readdirSync(dataDir)).toEqual(['sessions.db']);
});

it('names a damaged file, and a data folder that is a file', async () => {
  const dataDir = scratchDir({ 'sessions.db': 'not a database '.repeat(100) });
  await expect(openFixture({ dataDir })).rejects.toThrow(/Cannot use .*sessions\.db.*restore a backup/);
  await expect(openFixture({ dataDir: scratchFile('data', '') })).rejects.toThrow(
    /SSO_DATA_DIR must be a folder/,
  );
});

it('writes no TGT to disk, and files that only their owner can read', async () => {
  const f = await openFixture();
  const { id, tgt } = await f.signIn();
  const paths = readdirSync(f.options.dataDir).map((name) => join(f.options.dataDir, name));
  expect(paths.map((path) => statSync(path).mode & 0o077)).toEqual([0, 0, 0]);
  const written = paths.map((path) => readFileSync(path, 'latin1')).join();
  expect(written).toContain(id);
  expect(written).not.toContain(tgt.slice(5));
});

it('reads on while another process holds the write lock, fails writes in time, and recovers', async () => {
  const f = await openFixture();
  const { id, tgt } = await f.signIn();
  const other = new Database(join(f.options.dataDir, 'sessions.db'));
  other.exec('BEGIN IMMEDIATE');
  const refused = expect(f.sessions.end(id, 'logout')).rejects.toThrow(UnavailableError);
  expect(await f.issue(tgt)).toBeDefined();
  await refused;
  const ending = f.sessions.end(id, 'logout');
  setImmediate(() => other.exec('COMMIT'));
  expect(await ending).toMatchObject({ id });
});

it('undoes a failed write in memory as on disk', async () => {
  const f = await openFixture();
  const { id, tgt } = await f.signIn();
  await f.visit(tgt);
  const other = new Database(join(f.options.dataDir, 'sessions.db'));
  other.exec(`CREATE TRIGGER broken BEFORE DELETE ON sessions BEGIN SELECT raise(ABORT, 'disk full'); END`);
  await expect(f.sessions.end(id, 'logout')).rejects.toThrow(/disk full/);
  await f.visit(tgt);
  other.exec('DROP TRIGGER broken');
  await f.sessions.end(id, 'logout');
  expect(await f.logouts.counts()).toEqual({ pending: 2, failed: 0 });
});

it('saves idle times while it runs', async () => {
  const f = await openFixture();
  const { id, tgt } = await f.signIn();
  f.clock.advance(HOUR);
  await f.issue(tgt);
  const other = await f.openAgain();
  await expect.poll(async () => (await other.sessions.get(id))?.lastUsedAt).toBe(f.clock.now());
});

it('keeps the counter of an account under attack through a flood of new keys', async () => {
  const { shortTerm } = await openFixture();
  await shortTerm.add('fail:alice', 5, HOUR);
  await shortTerm.put('step:bob', 'half done', HOUR);
  for (let index = 0; index < 25_000; index++) await shortTerm.add(`fail:${index}`, 1, HOUR);
  expect(await shortTerm.get('fail:0')).toBeUndefined();
  expect([await shortTerm.get('fail:alice'), await shortTerm.get('step:bob')]).toEqual(['5', 'half done']);
});

it('lets one holder at a time lock a data folder', () => {
  const dataDir = join(scratchDir(), 'new');
  const lock = lockDataFolder(dataDir);
  expect(() => lockDataFolder(dataDir)).toThrow(InputError);
  lock.release();
  lockDataFolder(dataDir).release();
});
