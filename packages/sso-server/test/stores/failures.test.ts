// Stores that are damaged, read-only or lost, as the operator meets them: in commands, in `doctor` and at /readyz.
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  findProgram,
  freePort,
  hasPostgres,
  runCli,
  scratchDir,
  scratchFile,
  startRedis,
  startServer,
} from '@hallpass/test-rig';
import Connection from 'libsql';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { examine } from '../../src/cli/doctor/examine.js';
import { signingKey } from '../../src/stores/keys/signing-keys.js';
import { HOUR } from '../../src/system/clock.js';
import { commandsAt } from '../support/commands.js';
import { PASSWORD, startHallpass } from '../support/hallpass.js';
import { embedded, postgres, shared, stopPostgres } from '../support/providers.js';

afterAll(stopPostgres);

const FILES = ['hallpass.db', 'sessions.db'];
const SOON = { timeout: 10_000 };
const alice = { users: { alice: { password: PASSWORD } } };

async function start(settings = {}, apply = {}) {
  const sso = await startHallpass({ settings, apply });
  onTestFinished(sso.stop);
  async function readiness() {
    const reply = await fetch(sso.at('/readyz'));
    return { code: reply.status, ...(await reply.json()) };
  }
  return { ...sso, readiness, dataDir: sso.site.settings.dataDir };
}

const doctor = async (SSO_DATA_DIR, env = {}) =>
  (await examine({ SSO_DATA_DIR, ...env }))
    .map(({ level, topic, message }) => `${level} ${topic}: ${message}`)
    .join('\n');

function onFile(path, work) {
  const file = new Connection(path, { timeout: 2000 });
  try {
    return work(file);
  } finally {
    file.close();
  }
}

/** A folder that no process has open, with alice in it. */
async function usedFolder() {
  const [live, dataDir] = [await embedded(), scratchDir()];
  await commandsAt(live)('apply', scratchFile('alice.json', JSON.stringify(alice)));
  await commandsAt(live)('backup', dataDir);
  return dataDir;
}

function damage(path, table) {
  const [page, size] = onFile(path, (file) =>
    file
      .prepare('SELECT rootpage, page_size FROM sqlite_schema, pragma_page_size WHERE name = ?')
      .raw()
      .get([table]),
  );
  writeFileSync(path, readFileSync(path).fill(0xee, (page - 1) * size, page * size));
}

describe('a damaged file', () => {
  test.each(FILES)(
    'an empty %s is refused by commands, the backup, doctor and the server, until it is restored',
    async (name) => {
      const [dataDir, backup] = [await usedFolder(), await usedFolder()];
      writeFileSync(join(dataDir, name), '');
      const sso = commandsAt({ dataDir });
      const refusal = `${name} has 0 bytes`;
      for (const result of [await sso('user list'), await sso('backup', scratchDir())])
        expect(result).toMatchObject({ code: 1, error: expect.stringContaining(refusal) });
      expect(await doctor(dataDir)).toMatch(new RegExp(`^problem .*${refusal}`, 'm'));
      await expect(start({ dataDir })).rejects.toThrow(refusal);
      expect(statSync(join(dataDir, name)).size).toBe(0);
      await sso('restore --replace', backup);
      expect((await sso('user list')).out).toContain('alice');
    },
  );

  test('a log whose database is gone is refused and kept', async () => {
    const dataDir = scratchDir({ 'hallpass.db-wal': 'the latest changes' });
    expect((await commandsAt({ dataDir })('user list')).error).toContain('hallpass.db is missing');
    expect(readdirSync(dataDir)).toEqual(['hallpass.db-wal']);
  });

  test('no backup is made or restored without the users', async () => {
    const [dataDir, partial] = [await usedFolder(), await usedFolder()];
    rmSync(join(partial, 'hallpass.db'));
    expect((await commandsAt({ dataDir: partial })('backup', scratchDir())).error).toContain(
      'no hallpass.db',
    );
    expect((await commandsAt({ dataDir })('restore --replace', partial)).error).toContain('no hallpass.db');
    expect((await commandsAt({ dataDir })('user list')).out).toContain('alice');
  });

  test.each(['visits', 'sessions_by_user'])('a bad page of %s fails doctor and /readyz', async (table) => {
    const dataDir = await usedFolder();
    expect(await doctor(dataDir)).not.toMatch(/^problem/m);
    damage(join(dataDir, 'sessions.db'), table);
    expect(await doctor(dataDir)).toMatch(/^problem integrity: .*sessions\.db is damaged.*restore a backup/m);
    const sso = await start({ dataDir });
    expect(await sso.readiness()).toMatchObject({ code: 503, database: 'ok', sessions: 'down' });
    expect(sso.log.join()).toContain('sessions.db is damaged');
  });

  test('a bad page of users fails doctor, and /readyz once a sign-in has met it', async () => {
    const dataDir = await usedFolder();
    damage(join(dataDir, 'hallpass.db'), 'User');
    expect(await doctor(dataDir)).toMatch(/^problem integrity: .*hallpass\.db is damaged/m);
    const sso = await start({ dataDir });
    expect((await sso.signIn('alice')).page.status).toBeGreaterThanOrEqual(500);
    expect(await sso.readiness()).toMatchObject({ code: 503, database: 'down', sessions: 'ok' });
  });
});

describe('a store that takes no writes', () => {
  test('sessions that cannot be ended fail doctor and /readyz, until they can', async () => {
    const sso = await start();
    const run = (sql) => onFile(join(sso.dataDir, 'sessions.db'), (file) => file.exec(sql));
    run(`CREATE TRIGGER broken BEFORE DELETE ON sessions BEGIN SELECT raise(ABORT, 'disk full'); END`);
    expect(await sso.readiness()).toMatchObject({ code: 503, sessions: 'down' });
    expect(await doctor(sso.dataDir)).toMatch(/^problem sessions: .*disk full/m);
    run('DROP TRIGGER broken');
    expect(await sso.readiness()).toMatchObject({ code: 200 });
    expect(await sso.site.stores.sessions.count()).toBe(0);
  });

  test('a hallpass.db that cannot be written fails /readyz', async () => {
    const sso = await start();
    await sso.site.database.query((client) => client.$executeRaw`PRAGMA query_only = ON`);
    expect(await sso.readiness()).toMatchObject({ code: 503, database: 'down' });
  });

  test('a long change by another process leaves the server ready', async () => {
    const sso = await start();
    const importer = new Connection(join(sso.dataDir, 'hallpass.db'), { timeout: 2000 });
    importer.exec('BEGIN IMMEDIATE');
    const during = await sso.readiness();
    importer.exec('ROLLBACK');
    expect(during).toMatchObject({ code: 200 });
  });

  test.skipIf(!hasPostgres())(
    'a read-only PostgreSQL fails doctor and /readyz, until it is writable',
    async () => {
      const [place, server] = [await shared(), await postgres()];
      const sso = await start(place);
      const setReadOnly = async (value) => {
        await server.sql(`ALTER SYSTEM SET default_transaction_read_only = ${value}`);
        await server.sql('SELECT pg_reload_conf()');
      };
      await setReadOnly('on');
      try {
        await expect.poll(sso.readiness, SOON).toMatchObject({ code: 503, database: 'down' });
        expect(await doctor(place.dataDir, { SSO_DATABASE_URL: place.databaseUrl })).toMatch(
          /^problem .*read-only/m,
        );
      } finally {
        await setReadOnly('off');
      }
      await expect.poll(sso.readiness, SOON).toMatchObject({ code: 200 });
    },
  );

  test.skipIf(!findProgram('redis-server'))(
    'a Redis that is full, or a replica, fails doctor and /readyz',
    async () => {
      const redis = await startRedis();
      onTestFinished(() => redis.stop());
      const sso = await start({ redisUrl: redis.url });
      for (const [fault, cure] of [
        ['CONFIG SET maxmemory 1', 'CONFIG SET maxmemory 0'],
        [`REPLICAOF 127.0.0.1 ${await freePort()}`, 'REPLICAOF NO ONE'],
      ]) {
        await redis.command(...fault.split(' '));
        expect(await sso.readiness()).toMatchObject({ code: 503, sessions: 'down' });
        expect(await doctor(sso.dataDir, { SSO_REDIS_URL: redis.url })).toMatch(
          /^problem (sessions|stores): .*Redis/m,
        );
        await redis.command(...cure.split(' '));
        await expect.poll(sso.readiness, SOON).toMatchObject({ code: 200 });
      }
    },
  );
});

test('logout messages that cannot be taken from the queue fail /readyz, and doctor sees them wait', async () => {
  const sso = await start();
  const run = (sql) => onFile(join(sso.dataDir, 'sessions.db'), (file) => file.exec(sql));
  run(`INSERT INTO messages (lane, due_at, queued_at, reason, user, ticket, disclosure)
       VALUES ('wiki', ${Date.now() - HOUR}, 0, 'logout', 'alice', 'ST-1', '[]');
       CREATE TRIGGER broken BEFORE UPDATE ON messages BEGIN SELECT raise(ABORT, 'stuck'); END`);
  await expect.poll(sso.readiness, SOON).toMatchObject({ code: 503, logouts: 'down' });
  expect(await doctor(sso.dataDir)).toMatch(/^warning background jobs: A logout message has not been sent/m);
  run('DELETE FROM messages');
  await expect.poll(sso.readiness, SOON).toMatchObject({ code: 200 });
});

describe('a lost setting', () => {
  test('a command says so whenever it makes a database', async () => {
    const place = await embedded();
    expect((await commandsAt(place)('role add a')).error).toContain(
      `new, empty database in ${place.dataDir}`,
    );
    expect((await commandsAt(place)('role add b')).error).toBe('');
  });

  test.skipIf(!hasPostgres())('so it does in PostgreSQL', async () => {
    const sso = commandsAt(await shared());
    expect((await sso('role add a')).error).toContain('new, empty tables in PostgreSQL');
    expect((await sso('role add b')).error).toBe('');
  });

  test.skipIf(!hasPostgres())(
    'after the move, nothing runs on the old copy until its mark is deleted',
    async () => {
      const dataDir = await usedFolder();
      await commandsAt({ ...(await shared()), dataDir })('move-to-postgresql');
      const mark = join(dataDir, 'uses-postgresql');
      const stale = commandsAt({ dataDir });
      for (const result of [await stale('user disable alice'), await stale('backup', scratchDir())])
        expect(result).toMatchObject({ code: 1, out: '', error: expect.stringContaining(`delete ${mark}`) });
      const env = { SSO_DATA_DIR: dataDir, SSO_LISTEN: `127.0.0.1:${await freePort()}` };
      expect(await runCli(['serve'], { env })).toMatchObject({
        code: 1,
        stderr: expect.stringContaining(mark),
      });
      rmSync(mark);
      expect(await stale('user disable alice')).toMatchObject({ code: 0 });
    },
  );

  test.skipIf(!hasPostgres() || !findProgram('redis-server'))(
    'a cluster node that had no data folder refuses too',
    async () => {
      const redis = await startRedis();
      const dataDir = join(scratchDir(), 'data');
      const { databaseUrl } = await shared();
      const node = await startServer({
        env: { SSO_DATA_DIR: dataDir, SSO_DATABASE_URL: databaseUrl, SSO_REDIS_URL: redis.url },
      });
      onTestFinished(() => node.stop().then(() => redis.stop()));
      expect(await commandsAt({ dataDir })('apply', scratchFile('a.yaml', 'roles: { a: {} }'))).toMatchObject(
        {
          code: 1,
          error: expect.stringMatching(/^SSO_DATABASE_URL is not set.*\nSSO_REDIS_URL is not set/),
        },
      );
      expect(readdirSync(dataDir)).toEqual(['uses-postgresql', 'uses-redis']);
    },
  );
});

describe('a lost secret.key', () => {
  const sealers = {
    'a second factor': async ({ site }) => {
      const totpSecret = await site.vault.seal('JBSWY3DPEHPK3PXP');
      await site.database.query((client) => client.user.updateMany({ data: { totpSecret } }));
    },
    'a signing key': ({ site }) => signingKey(site),
  };

  test.each(Object.keys(sealers))(
    'a key that does not open %s seals nothing, until --lost-secret',
    async (what) => {
      const sso = await start({}, alice);
      await sealers[what](sso);
      writeFileSync(join(sso.dataDir, 'secret.key'), 'w'.repeat(48));
      await expect(sso.site.vault.seal('another')).rejects.toThrow(/another key.*--lost-secret/);

      expect((await commandsAt(sso)('keys rotate --lost-secret')).code).toBe(0);
      expect(await sso.site.vault.open(await sso.site.vault.seal('another'))).toBe('another');
    },
  );

  test.each(Object.keys(sealers))(
    'is not replaced while it seals %s, except by --lost-secret',
    async (what) => {
      const sso = await start({}, alice);
      await sealers[what](sso);
      const [key, aside] = [join(sso.dataDir, 'secret.key'), join(scratchDir(), 'secret.key')];
      renameSync(key, aside);
      await expect(sso.site.vault.seal('another')).rejects.toThrow(/restore secret\.key.*--lost-secret/);
      expect(await doctor(sso.dataDir)).toMatch(/^problem secret key: There is no secret key/m);
      expect((await commandsAt(sso)('keys rotate')).code).toBe(1);
      expect(existsSync(key)).toBe(false);

      renameSync(aside, key);
      expect(await doctor(sso.dataDir)).toMatch(/^ok secret key: The key opens/m);

      rmSync(key);
      expect(await commandsAt(sso)('keys rotate --lost-secret')).toMatchObject({
        code: 0,
        out: expect.stringContaining('Made a new secret key'),
      });
      expect(await sso.site.vault.open(await sso.site.vault.seal('another'))).toBe('another');
      expect(await doctor(sso.dataDir)).toMatch(
        what === 'a signing key' ? /^ok secret key/m : /^problem secret key: .*TOTP does not work for alice/m,
      );
    },
  );
});
