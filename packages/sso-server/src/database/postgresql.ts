// The shared database. A server that is down or silent is reported within three seconds, and is used again once it is back.
import type { Socket } from 'node:net';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { z } from 'zod';
import { InputError, messageOf, UnavailableError } from '../errors.js';
import type { Client, Database } from './database.js';
import { PrismaClient } from './generated/postgresql/client.js';
import { LIST_APPLIED, pendingScript } from './migrations.js';
import { BUSY, TRANSACTION_OPTIONS, whenFree } from './write-lock.js';

const DEADLINE = 2800;

/** An advisory lock: "hall" in ASCII. */
const LOCK = 0x68616c6c;

/** The time limit frees the lock if the node that holds it freezes. */
const TRY_LOCK = `SELECT pg_try_advisory_xact_lock(${LOCK}) AS locked,
  set_config('idle_in_transaction_session_timeout', '45s', true)`;

export async function openPostgresql(connectionString: string): Promise<Database> {
  const config = { connectionString, connectionTimeoutMillis: DEADLINE, keepAlive: true };
  const { schema, isNew } = await migrate(config);
  const pool = new pg.Pool({ ...config, max: 10, allowExitOnIdle: true });
  pool.on('connect', dropWhenSilent);
  const adapter = new PrismaPg(pool, { schema, disposeExternalPool: true });
  const prisma = new PrismaClient({ adapter, errorFormat: 'minimal' });

  // A waiting writer gives its connection back between attempts, so that it cannot starve reads.
  const attempt = <T>(work: (client: Client) => Promise<T>): Promise<T | typeof BUSY> =>
    prisma.$transaction(async (client) => {
      const [row] = await client.$queryRawUnsafe<{ locked: boolean }[]>(TRY_LOCK);
      return row?.locked ? work(client as unknown as Client) : BUSY;
    }, TRANSACTION_OPTIONS);

  return {
    provider: 'postgresql',
    isNew,
    query: <T>(work: (client: Client) => Promise<T>): Promise<T> =>
      reportingOutages(() => work(prisma as unknown as Client)),
    transaction: <T>(work: (client: Client) => Promise<T>): Promise<T> =>
      reportingOutages(() => whenFree(() => attempt(work))),
    // Without the advisory lock, so that a node that freezes in a probe holds up no change.
    check: async (): Promise<void> =>
      void (await reportingOutages(() =>
        prisma.key.updateMany({ where: { id: 'forms' }, data: { retiredAt: null } }),
      )),
    close: (): Promise<void> => prisma.$disconnect(),
  };
}

/** pg's own `query_timeout` would put the connection back in the pool with its transaction still open. */
function dropWhenSilent(client: pg.PoolClient): void {
  const { connection } = client as unknown as pg.Client;
  const socket = connection.stream as Socket;
  const isWaiting = (): boolean => 'readyForQuery' in client && !client.readyForQuery;
  socket.setTimeout(DEADLINE);
  socket.on('timeout', () => {
    // If it was this process that stalled, the answer is already there, and is read before the next turn.
    const { bytesRead } = socket;
    if (!isWaiting()) return;
    setImmediate(() => {
      if (socket.bytesRead === bytesRead) socket.destroy(new UnavailableError('PostgreSQL does not answer.'));
    });
  });
}

/** Prisma passes some of the adapter's errors on as they are, and wraps others. */
const bareFault = z.object({ cause: z.object({ kind: z.string(), originalCode: z.string().optional() }) });
const driverFault = z.object({ meta: z.object({ driverAdapterError: bareFault }) });
const OUTAGE_KIND = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TlsConnectionError)$/;
/** SQLSTATE: connection, sign-in, no such database, resources, shutdown, and a primary that became a standby. */
const OUTAGE_STATE = /^(08|28|3D|53|57|25006|25P03)/;
/** What pg and the socket say, with no code, when a connection fails. */
const OUTAGE_TEXT =
  /^(Connection terminated|timeout exceeded when trying to connect|Client (has encountered|was closed)|(connect|read|write|getaddrinfo) E)/;

function isOutage(error: unknown): boolean {
  const fault =
    driverFault.safeParse(error).data?.meta.driverAdapterError.cause ??
    bareFault.safeParse(error).data?.cause;
  if (fault) return OUTAGE_KIND.test(fault.kind) || OUTAGE_STATE.test(fault.originalCode ?? '');
  return error instanceof AggregateError || OUTAGE_TEXT.test(messageOf(error));
}

async function reportingOutages<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError || !isOutage(error)) throw error;
    throw new UnavailableError(`PostgreSQL is unavailable: ${messageOf(error).trim()}`, { cause: error });
  }
}

/**
 * On a connection of its own, with no deadline: a migration of a large table may take minutes.
 * Returns the schema that holds the tables, which Prisma would otherwise take to be "public".
 */
async function migrate(config: pg.ClientConfig): Promise<{ schema: string; isNew: boolean }> {
  const client = new pg.Client(config);
  // The query under way fails with the same error.
  client.on('error', () => {});
  try {
    await client.connect();
  } catch (error) {
    throw new UnavailableError(`Cannot connect to PostgreSQL: ${messageOf(error)}. Check SSO_DATABASE_URL.`, {
      cause: error,
    });
  }
  try {
    const pending = await stillToRun(client);
    if (pending !== '') {
      await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${LOCK})`);
      await client.query(`${await stillToRun(client)}\nCOMMIT`);
    }
    const schema = (await client.query('SELECT current_schema()')).rows[0].current_schema;
    return { schema, isNew: pending === pendingScript('postgresql', []) };
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error;
    throw new InputError(
      `Cannot set up the tables in PostgreSQL: ${error.message}. ` +
        'SSO_DATABASE_URL must name a database of its own, in which this user may create tables.',
      { cause: error },
    );
  } finally {
    await client.end();
  }
}

async function stillToRun(client: pg.Client): Promise<string> {
  const found = await client.query(
    `SELECT 1 FROM pg_tables WHERE tablename = 'Migration' AND schemaname = current_schema()`,
  );
  const applied = found.rowCount === 0 ? [] : (await client.query<{ name: string }>(LIST_APPLIED)).rows;
  return pendingScript(
    'postgresql',
    applied.map(({ name }) => name),
  );
}
