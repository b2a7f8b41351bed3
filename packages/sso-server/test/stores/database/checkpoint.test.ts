// The window of SQLite's WAL-reset race is too small to hit, so these test its precondition: a checkpoint beside a write.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { runCli, scratchDir } from '@hallpass/test-rig';
import Connection from 'libsql';
import AsyncConnection from 'libsql/promise';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openSqlite } from '../../../src/stores/database/sqlite.js';
import { connect } from '../../../src/stores/sessions/embedded/connection.js';

const fill = (bytes) => `CREATE TABLE t${bytes} AS SELECT zeroblob(${bytes})`;

const FILES = {
  async 'hallpass.db'(dataDir) {
    const { query, close } = await openSqlite(dataDir);
    return { write: (sql) => query((client) => client.$executeRawUnsafe(sql)), close };
  },
  async 'sessions.db'(dataDir) {
    const db = await connect(join(dataDir, 'sessions.db'));
    return { write: (sql) => db.write(() => db.prepare(sql).run()), close: db.close };
  },
};

function canWrite(other) {
  try {
    other.exec('BEGIN IMMEDIATE; ROLLBACK');
    return true;
  } catch {
    return false;
  }
}

describe.each(Object.keys(FILES))('%s', (name) => {
  async function open() {
    const dataDir = scratchDir();
    const file = await FILES[name](dataDir);
    const path = join(dataDir, name);
    const other = new Connection(path);
    onTestFinished(async () => {
      await file.close();
      other.close();
      vi.restoreAllMocks();
    });
    return { ...file, path, other };
  }

  test('nobody can write from the start of a checkpoint to its end, and the log still reaches the file', async () => {
    const { write, close, path, other } = await open();
    const couldWrite = [];
    const { exec } = AsyncConnection.prototype;
    vi.spyOn(AsyncConnection.prototype, 'exec').mockImplementation(async function (sql) {
      couldWrite.push(canWrite(other));
      await exec.call(this, sql);
      couldWrite.push(canWrite(other));
    });
    await write(fill(1_000_000));
    await expect.poll(() => couldWrite.length, { timeout: 10_000 }).toBe(2);
    expect(statSync(path).size).toBeGreaterThan(1_000_000);
    await write(fill(2_000_000));
    await close();
    expect(statSync(path).size).toBeGreaterThan(3_000_000);
    expect(couldWrite).toEqual([false, false, false, false]);
  });

  test("a large commit does not start SQLite's own checkpoint, which takes no lock", async () => {
    const { write, path } = await open();
    await write(fill(20_000_000));
    expect(statSync(path).size).toBeLessThan(1_000_000);
  });

  test('writes that never pause leave room for checkpoints, and none is lost', async () => {
    const { write, path, other } = await open();
    await write(fill(1_000_000));
    await write('CREATE TABLE counted (n)');
    let written = 0;
    for (let after = 0; after < 20; written++) {
      await Promise.all([write('INSERT INTO counted VALUES (1)'), new Promise(setImmediate)]);
      if (statSync(path).size > 1_000_000) after++;
    }
    expect(other.prepare('SELECT count(*) FROM counted').raw().get()).toEqual([written]);
  });
});

test('a command and a backup copy no log while another process is writing', async () => {
  const env = { SSO_DATA_DIR: scratchDir() };
  await runCli(['role', 'add', 'editor'], { env });
  const paths = Object.keys(FILES).map((name) => join(env.SSO_DATA_DIR, name));
  const sizes = () => paths.map((path) => statSync(path).size);
  const before = sizes();
  for (const path of paths) {
    const writer = new Connection(path);
    onTestFinished(() => void writer.close());
    writer.exec(`${fill(100_000)}; BEGIN IMMEDIATE`);
  }
  for (const args of [
    ['session', 'list'],
    ['backup', scratchDir()],
  ])
    expect(await runCli(args, { env })).toMatchObject({ code: 0 });
  expect(sizes()).toEqual(before);
});
