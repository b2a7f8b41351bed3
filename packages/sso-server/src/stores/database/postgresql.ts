// The shared database. A server that is down or silent is reported within three seconds, and is used again once it is back.
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { UnavailableError } from '../../system/errors.js';
import type { Client, Database } from './database.js';
import { PrismaClient } from './generated/postgresql/client.js';
import { dropWhenSilent, reportingOutages } from './postgresql-outages.js';
import { LOCK, SESSION_SETTINGS, setUpPostgresql } from './postgresql-setup.js';
import { queryInTurns } from './postgresql-turns.js';
import { BUSY, TRANSACTION_OPTIONS, whenFree } from './write-lock.js';

/** What nodes cache, and sessions rest on. A longer list would make the next upgrade look like a restore. */
const TABLES = ['Change', 'User', 'UserRole', 'Role', 'RolePermission', 'Service'];

/**
 * pg_restore drops the primary keys before any table, and adds each only when its table is full again. So this is null
 * while a restore is under way, and has another value afterwards.
 */
const GENERATION = `SELECT sum(oid::bigint)::text AS generation FROM pg_constraint
  WHERE contype = 'p' AND conrelid IN (${TABLES.map((name) => `to_regclass('"${name}"')`).join(', ')})
  HAVING count(*) = ${TABLES.length}`;

/** The time limit frees the lock if the node that holds it freezes. */
const TRY_LOCK = `SELECT pg_try_advisory_xact_lock(${LOCK}) AS locked, (${GENERATION}) AS generation,
  set_config('idle_in_transaction_session_timeout', '45s', true)`;

/** Whatever the server's default: at a stricter level, a transaction would see the data from before it had the lock. */
const OPTIONS = { ...TRANSACTION_OPTIONS, isolationLevel: 'ReadCommitted' } as const;

function halfRestored(): UnavailableError {
  return new UnavailableError(
    'PostgreSQL lacks some of the tables or their primary keys, as it does during a restore. If the restore is over, ' +
      'look at its errors; if the dump is from an earlier release, restart Hallpass.',
  );
}

export async function openPostgresql(
  url: string,
  warn: (message: string) => void = () => {},
): Promise<Database> {
  const { config, schema, isNew } = await setUpPostgresql(url, warn);
  const pool = new pg.Pool({
    ...config,
    max: 10,
    allowExitOnIdle: true,
    async onConnect(client: pg.ClientBase): Promise<void> {
      dropWhenSilent(client);
      queryInTurns(client);
      await client.query(SESSION_SETTINGS);
    },
  });
  const adapter = new PrismaPg(pool, { schema, disposeExternalPool: true });
  const prisma = new PrismaClient({ adapter, errorFormat: 'minimal' });
  let isWhole = true;

  async function generation(): Promise<string> {
    const [row] = await prisma.$queryRawUnsafe<{ generation: string }[]>(GENERATION);
    isWhole = row !== undefined;
    if (row === undefined) throw halfRestored();
    return row.generation;
  }

  async function query<T>(work: (client: Client) => Promise<T>): Promise<T> {
    if (!isWhole) await generation();
    return work(prisma as unknown as Client);
  }

  // A waiting writer gives its connection back between attempts, so that it cannot starve reads.
  const attempt = <T>(work: (client: Client) => Promise<T>): Promise<T | typeof BUSY> =>
    prisma.$transaction(async (client) => {
      const [row] = await client.$queryRawUnsafe<{ locked: boolean; generation: string | null }[]>(TRY_LOCK);
      if (!row?.generation) throw halfRestored();
      return row.locked ? work(client as unknown as Client) : BUSY;
    }, OPTIONS);

  return {
    provider: 'postgresql',
    isNew,
    query: <T>(work: (client: Client) => Promise<T>): Promise<T> => reportingOutages(() => query(work)),
    transaction: <T>(work: (client: Client) => Promise<T>): Promise<T> =>
      reportingOutages(() => whenFree(() => attempt(work))),
    // Without the advisory lock, so that a node that freezes in a probe holds up no change.
    check: async (): Promise<void> =>
      void (await reportingOutages(() =>
        prisma.key.updateMany({ where: { id: 'forms' }, data: { retiredAt: null } }),
      )),
    generation: (): Promise<string> => reportingOutages(generation),
    close: (): Promise<void> => prisma.$disconnect(),
  };
}
