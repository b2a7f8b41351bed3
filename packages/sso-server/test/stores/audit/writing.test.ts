// No event is lost in silence, whatever the database refuses.
import { hash } from 'node:crypto';
import { fakeClock } from '@hallpass/test-rig';
import { pino } from 'pino';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createAuditLog } from '../../../src/stores/audit/audit-log.js';
import { openDatabase } from '../../../src/stores/database/open.js';
import { embedded, onBothProviders, stopPostgres } from '../../support/providers.js';

afterAll(stopPostgres);

async function open(place) {
  const database = await openDatabase(place);
  onTestFinished(() => database.close());
  const log = [];
  const logger = pino({}, { write: (line) => log.push(JSON.parse(line)) });
  const run = (sql) => database.query((client) => client.$executeRawUnsafe(sql));
  const isSqlite = database.provider === 'sqlite';
  return {
    audit: createAuditLog(database, fakeClock(), logger),
    log,
    rows: (where = {}) =>
      database.query((client) => client.auditEvent.findMany({ where, orderBy: { id: 'asc' } })),
    refuse: (column, pattern) =>
      run(
        isSqlite
          ? `CREATE TRIGGER refusal BEFORE INSERT ON "AuditEvent" WHEN NEW."${column}" LIKE '${pattern}'
             BEGIN SELECT RAISE(ABORT, 'refused'); END`
          : `ALTER TABLE "AuditEvent" ADD CONSTRAINT refusal CHECK ("${column}" NOT LIKE '${pattern}')`,
      ),
    relent: () => run(isSqlite ? 'DROP TRIGGER refusal' : 'ALTER TABLE "AuditEvent" DROP CONSTRAINT refusal'),
  };
}

onBothProviders((newPlace) => {
  test('a character that the database refuses is stored escaped, and holds up no other event', async () => {
    const { audit, rows, refuse, log } = await open(await newPlace());
    await refuse('detail', '%€%');
    const details = Array.from({ length: 40 }, (_, index) => (index % 17 === 3 ? '5 €' : `Zoë ${index}`));
    for (const detail of details) audit.record({ type: 'logout', user: 'alice', detail });
    await audit.flush();
    expect(await rows()).toMatchObject(
      details.map((detail) => ({ user: 'alice', detail: detail.replace('€', '\\u{20ac}') })),
    );
    expect(log.map(({ event }) => event.detail)).toEqual(['5 €', '5 €', '5 €']);
  });

  test('an event that is refused in any spelling leaves a row that points to the log', async () => {
    const { audit, rows, refuse, log } = await open(await newPlace());
    await refuse('user', 'bob');
    for (const user of ['alice', 'bob', 'carol']) audit.record({ type: 'login', user });
    await audit.flush();
    expect(await rows()).toMatchObject([
      { user: 'alice' },
      { type: 'login', user: null, detail: expect.stringContaining("server's log") },
      { user: 'carol' },
    ]);
    expect(log).toMatchObject([{ event: { user: 'bob' } }]);
  });

  test('NUL, half a character and a name too large for an index are all stored', async () => {
    const { audit, rows } = await open(await newPlace());
    const ideograph = (_, index) =>
      0x4e00 + (hash('sha256', String(index), 'buffer').readUInt16BE() % 20_000);
    const users = [
      'a\0b',
      '\udc00',
      `${'x'.repeat(999)}😀`,
      String.fromCodePoint(...Array.from({ length: 1000 }, ideograph)),
    ];
    for (const user of [...users, 'last']) audit.record({ type: 'login', user });
    await audit.flush();
    expect((await rows()).map(({ user }) => user)).toEqual([
      'a\uFFFDb',
      '\uFFFD',
      `${'x'.repeat(999)}\uFFFD`,
      expect.any(String),
      'last',
    ]);
  });

  test('while the database refuses every row, the events wait unchanged', async () => {
    const { audit, rows, refuse, relent } = await open(await newPlace());
    await refuse('type', '%');
    for (const user of ['zoë', 'bob']) audit.record({ type: 'login', user });
    await expect(audit.flush()).rejects.toThrow();
    await relent();
    await audit.flush();
    expect(await rows()).toMatchObject([{ user: 'zoë' }, { user: 'bob' }]);
  });
});

test('events that overflow the queue are logged, and the audit log says how many it lacks', async () => {
  const { audit, rows, log } = await open(await embedded());
  for (let index = 0; index < 100_000; index++) audit.record({ type: 'validation' });
  for (const user of ['alice', 'bob']) audit.record({ type: 'login', user });
  await audit.flush();
  expect(log.map(({ event }) => event.user)).toEqual(['alice', 'bob']);
  expect(await rows({ type: 'dropped' })).toMatchObject([{ count: 2 }]);
  expect(audit.totals.get('dropped')).toBe(2);
});

test('what cannot be written before stopping is logged, with the repeats that were being counted', async () => {
  const { audit, refuse, log } = await open(await embedded());
  await refuse('type', '%');
  for (let index = 0; index < 15; index++) audit.record({ type: 'login-failed', user: 'alice' });
  await expect(audit.close()).rejects.toThrow();
  expect(log.map(({ event }) => event.count)).toEqual([...Array(10).fill(1), 5]);
});
