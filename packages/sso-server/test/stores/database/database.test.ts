import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasPostgres, scratchDir } from '@hallpass/test-rig';
import Connection from 'libsql';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { sqlBetween } from '../../../prisma/diff.js';
import { currentModels } from '../../../prisma/schema.js';
import { pendingScript } from '../../../src/stores/database/migrations.js';
import { openDatabase } from '../../../src/stores/database/open.js';
import { InputError, UnavailableError } from '../../../src/system/errors.js';
import { embedded, onBothProviders, postgres, shared, stopPostgres } from '../../support/providers.js';

afterAll(stopPostgres);

async function open(place) {
  const database = await openDatabase(place);
  onTestFinished(() => database.close());
  return database;
}

const addRole = (name) => (client) => client.role.create({ data: { name } });
const roleNames = async (client) =>
  (await client.role.findMany({ orderBy: { name: 'asc' } })).map((role) => role.name);
const addChange = (client) => client.change.create({ data: { kind: 'key', name: '', at: new Date(1234) } });

/** Opens a transaction that has written a role, and leaves it open until `commit`. */
async function holdLock(database) {
  let release: () => void;
  let ended: Promise<void>;
  await new Promise<void>((held) => {
    ended = database.transaction(async (client) => {
      await addRole('held')(client);
      await new Promise<void>((resolve) => {
        release = resolve;
        held();
      });
    });
  });
  return () => {
    release();
    return ended;
  };
}

onBothProviders((newPlace) => {
  test('nodes that start together migrate once', async () => {
    const place = await newPlace();
    const nodes = await Promise.all([open(place), open(place), open(place)]);
    await nodes[0].query(addRole('a'));
    expect(await nodes[2].query(roleNames)).toEqual(['a']);
  });

  test('racing transactions of two nodes lose no update', async () => {
    const place = await newPlace();
    const nodes = [await open(place), await open(place)];
    await nodes[0].query(addRole('counter'));
    const increment = async (client) => {
      const { version } = await client.role.findUniqueOrThrow({ where: { name: 'counter' } });
      await new Promise(setImmediate);
      await client.role.updateMany({ data: { version: version + 1 } });
    };
    await Promise.all(Array.from({ length: 30 }, (_, index) => nodes[index % 2].transaction(increment)));
    expect(await nodes[1].query((client) => client.role.findMany())).toMatchObject([{ version: 31 }]);
  });

  test('a transaction that fails keeps nothing, passes its error on, and frees the lock', async () => {
    const database = await open(await newPlace());
    const twice = database.transaction(async (client) => [
      await addRole('a')(client),
      await addRole('a')(client),
    ]);
    await expect(twice).rejects.toMatchObject({ code: 'P2002' });
    await database.transaction(addRole('b'));
    await expect(database.query(addRole('b'))).rejects.toMatchObject({ code: 'P2002' });
    await database.query(addRole('c'));
    expect(await database.query(roleNames)).toEqual(['b', 'c']);
  });

  test.each(['another', 'the same'])('reads go on while writes wait for %s node', async (holder) => {
    const place = await newPlace();
    const server = await open(place);
    const commit = await holdLock(holder === 'another' ? await open(place) : server);
    const waiting = Array.from({ length: 15 }, () => server.transaction(roleNames));
    const single = server.query(addChange).then(({ at }) => at.getTime());
    for (let read = 0; read < 5; read++) expect(await server.query(roleNames)).toEqual([]);
    await commit();
    expect(await Promise.all(waiting)).toEqual(Array(15).fill(['held']));
    expect(await single).toBe(1234);
    expect(await server.query(roleNames)).toEqual(['held']);
  });

  test('the id of a deleted change is not used again', async () => {
    const database = await open(await newPlace());
    const first = await database.transaction(addChange);
    await database.query((client) => client.change.deleteMany());
    expect((await database.transaction(addChange)).id).toBeGreaterThan(first.id);
  });

  test('foreign keys hold in every transaction', async () => {
    const database = await open(await newPlace());
    for (const run of [database.transaction, database.transaction, database.query]) {
      const orphan = run((client) => client.userRole.create({ data: { userKey: 'x', roleName: 'y' } }));
      await expect(orphan).rejects.toMatchObject({ code: 'P2003' });
    }
  });

  test('a database from a newer release is refused untouched', async () => {
    const place = await newPlace();
    const database = await open(place);
    await database.query((client) => client.$executeRaw`UPDATE "Migration" SET "name" = '9' || "name"`);
    const migrations = () => database.query((client) => client.$queryRaw`SELECT * FROM "Migration"`);
    const before = await migrations();
    await expect(openDatabase(place)).rejects.toThrow(/newer release.*90001-initial/);
    expect(await migrations()).toEqual(before);
  });
});

describe('SQLite', () => {
  test('only the owner can read the folder and the files', async () => {
    const dataDir = join(scratchDir(), 'new folder #1?');
    await (await open({ dataDir })).query(addRole('a'));
    const modes = ['', 'hallpass.db', 'hallpass.db-wal'].map(
      (name) => statSync(join(dataDir, name)).mode & 0o777,
    );
    expect(modes).toEqual([0o700, 0o600, 0o600]);
  });

  test('a file that is no database is named and left alone', async () => {
    const place = await embedded();
    const file = join(place.dataDir, 'hallpass.db');
    writeFileSync(file, 'notes '.repeat(200));
    await expect(openDatabase(place)).rejects.toSatisfy(
      (error) => error instanceof InputError && error.message.includes(file),
    );
    expect(readFileSync(file, 'utf8')).toBe('notes '.repeat(200));
  });

  test('a closed database refuses work', async () => {
    const database = await openDatabase(await embedded());
    await database.query(roleNames);
    await database.close();
    await expect(database.query(roleNames)).rejects.toThrow(UnavailableError);
    await expect(database.transaction(roleNames)).rejects.toThrow(UnavailableError);
  });

  test('the migrations make the tables that the models describe', async () => {
    const catalogue = (script) => {
      const connection = new Connection(':memory:');
      connection.exec(`${script} DROP TABLE IF EXISTS "Migration"`);
      const parts = connection
        .prepare('SELECT name, sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name')
        .all();
      return parts.map(({ name, sql }) => [
        name,
        sql
          .split(/[\n,]|\)$/)
          .map((line) => line.trim())
          .filter(Boolean)
          .sort(),
      ]);
    };
    const wanted = catalogue(await sqlBetween('sqlite', '', currentModels()));
    expect(wanted.length).toBeGreaterThan(10);
    expect(catalogue(pendingScript('sqlite', []))).toEqual(wanted);
  });
});

describe.skipIf(!hasPostgres())('PostgreSQL', () => {
  test('the migrations make the tables that the models describe', async () => {
    const server = await postgres();
    const catalogue = async (script) =>
      server.sql(
        `${script} DROP TABLE IF EXISTS "Migration";
        SELECT table_name, column_name, data_type, is_nullable, column_default FROM information_schema.columns
          WHERE table_schema = 'public' ORDER BY 1, 2;
        SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1;
        SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f' ORDER BY 1;`,
        await server.createDatabase(),
      );
    const wanted = await catalogue(await sqlBetween('postgresql', '', currentModels()));
    expect(wanted).toContain('AuditEvent|id|bigint');
    expect(await catalogue(pendingScript('postgresql', []))).toBe(wanted);
  });

  test("the tables may live in a schema of the user's own", async () => {
    const place = await shared();
    await (await postgres()).sql('CREATE SCHEMA AUTHORIZATION postgres', place.databaseUrl);
    await (await open(place)).transaction(addRole('a'));
    expect(await (await postgres()).sql('SELECT name FROM postgres."Role"', place.databaseUrl)).toBe('a');
  });

  test('a wrong database name is reported without the password', async () => {
    const databaseUrl = (await postgres()).url
      .replace('postgres@', 'postgres:s3cret@')
      .replace(/postgres$/, 'nowhere');
    await expect(openDatabase({ dataDir: '', databaseUrl })).rejects.toThrow(
      'Cannot connect to PostgreSQL: database "nowhere" does not exist. Check SSO_DATABASE_URL.',
    );
  });

  test('a stopped server is unavailable, a transaction that it cut off keeps nothing, and work resumes', async () => {
    const server = await postgres();
    const database = await open(await shared());
    const commit = await holdLock(database);
    await database.query(roleNames);
    await server.stop();
    await expect(commit()).rejects.toThrow(UnavailableError);
    await expect(database.query(roleNames)).rejects.toThrow(UnavailableError);
    await expect(database.query((client) => client.$queryRaw`SELECT 1`)).rejects.toThrow(UnavailableError);
    await expect(database.transaction(roleNames)).rejects.toThrow(UnavailableError);
    await server.start();
    expect(await database.transaction(roleNames)).toEqual([]);
  });

  test('a frozen server is unavailable to open, new and waiting connections, and work resumes', async () => {
    const server = await postgres();
    const database = await open(await shared());
    const commit = await holdLock(database);
    await Promise.all([database.query(roleNames), database.query(roleNames)]);
    server.freeze();
    const outcomes = await Promise.allSettled([
      commit(),
      database.transaction(roleNames),
      ...Array.from({ length: 15 }, () => database.query(roleNames)),
    ]);
    server.thaw();
    expect(outcomes.map((outcome) => outcome.reason?.name)).toEqual(Array(17).fill('UnavailableError'));
    await database.transaction(addRole('later'));
    expect(await database.query(roleNames)).toContain('later');
  });
});
