// Tells a PostgreSQL that is down or silent from a fault in a query.
import type { Socket } from 'node:net';
import type pg from 'pg';
import { z } from 'zod';
import { InputError, messageOf, UnavailableError } from '../../system/errors.js';

export const DEADLINE = 2800;

/** pg's own `query_timeout` would put the connection back in the pool with its transaction still open. */
export function dropWhenSilent(client: pg.ClientBase): void {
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
/**
 * SQLSTATE: connection, sign-in, no such database, resources, shutdown, a primary that became a standby, and a table that
 * a restore has dropped.
 */
const OUTAGE_STATE = /^(08|28|3D|53|57|25006|25P03|42P01)/;
/** What pg and the socket say, with no code, when a connection fails. */
const OUTAGE_TEXT =
  /^(Connection terminated|timeout exceeded when trying to connect|Client (has encountered|was closed)|The server does not support SSL|(connect|read|write|getaddrinfo) E)/;

function isOutage(error: unknown): boolean {
  const fault =
    driverFault.safeParse(error).data?.meta.driverAdapterError.cause ??
    bareFault.safeParse(error).data?.cause;
  if (fault) return OUTAGE_KIND.test(fault.kind) || OUTAGE_STATE.test(fault.originalCode ?? '');
  return error instanceof AggregateError || OUTAGE_TEXT.test(messageOf(error));
}

export async function reportingOutages<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError || !isOutage(error)) throw error;
    throw new UnavailableError(`PostgreSQL is unavailable: ${messageOf(error).trim()}`, { cause: error });
  }
}
