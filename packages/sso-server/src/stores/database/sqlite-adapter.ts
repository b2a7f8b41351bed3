// Prisma's libsql adapter on two lasting connections, one that reads and one that writes.
//
// Left to itself, the adapter opens a connection for each transaction and never closes it, takes the write lock late,
// and holds reads up behind a transaction. So it only converts values here, and this file does the locking.
import type { PrismaLibSql } from '@prisma/adapter-libsql';
import type Connection from 'libsql';
import { UnavailableError } from '../../system/errors.js';
import type { Checkpointer } from './checkpointer.js';
import type { FileHealth } from './damage.js';
import { isBusy } from './sqlite-file.js';
import { stockAdapter } from './stock-adapter.js';
import { BUSY, whenFree } from './write-lock.js';

type Adapter = Awaited<ReturnType<PrismaLibSql['connect']>>;
type Transaction = Awaited<ReturnType<Adapter['startTransaction']>>;
type AdapterQuery = Parameters<Adapter['queryRaw']>[0];
type AdapterFactory = Pick<PrismaLibSql, 'provider' | 'adapterName' | 'connect'>;

const IDENTITY = { provider: 'sqlite', adapterName: '@prisma/adapter-libsql' } as const;

/** Only `exec` may meet a lock: libsql leaves a prepared statement running when it does, and no commit works after. */
export function tryExec(connection: Connection.Database, sql: string): true | typeof BUSY {
  try {
    connection.exec(sql);
    return true;
  } catch (error) {
    if (isBusy(error)) return BUSY;
    throw error;
  }
}

interface OpenFile {
  reader: Connection.Database;
  writer: Connection.Database;
  checkpointer: Checkpointer;
  health: FileHealth;
}

export function sqliteAdapter({ reader, writer, checkpointer, health }: OpenFile): AdapterFactory {
  async function connect(): Promise<Adapter> {
    const [reading, writing] = await Promise.all([
      stockAdapter(reader, health.note),
      stockAdapter(writer, health.note),
    ]);
    const lock = writeLock(writer, checkpointer);

    async function startTransaction(): Promise<Transaction> {
      const finish = await lock();
      return {
        ...IDENTITY,
        options: { usePhantomQuery: true },
        queryRaw: (query: AdapterQuery) => writing.queryRaw(query),
        executeRaw: (query: AdapterQuery) => writing.executeRaw(query),
        commit: async (): Promise<void> => finish(true),
        rollback: async (): Promise<void> => finish(false),
      };
    }

    async function alone<T>(write: () => Promise<T>): Promise<T> {
      const finish = await lock();
      try {
        const result = await write();
        finish(true);
        return result;
      } finally {
        finish(false);
      }
    }

    return {
      ...IDENTITY,
      startTransaction,
      queryRaw: (query: AdapterQuery) =>
        /^\s*SELECT\b/i.test(query.sql) ? reading.queryRaw(query) : alone(() => writing.queryRaw(query)),
      executeRaw: (query: AdapterQuery) => alone(() => writing.executeRaw(query)),
      executeScript: (script: string) => alone(async () => void writer.exec(script)),
      dispose: async (): Promise<void> => {},
    };
  }
  return { ...IDENTITY, connect };
}

/** Ends the transaction and lets the next writer in. Only the first call counts. */
type Finish = (commit: boolean) => void;

/** Writers of this process take turns in order; the one whose turn it is polls for the file's lock. */
function writeLock(writer: Connection.Database, checkpointer: Checkpointer): () => Promise<Finish> {
  let queue = Promise.resolve();
  return async (): Promise<Finish> => {
    const since = performance.now();
    const ahead = queue;
    let leave = (): void => {};
    queue = new Promise((resolve) => {
      leave = resolve;
    });
    await ahead;
    await checkpointer.running();
    try {
      await whenFree(() => {
        // libsql aborts the process when a closed connection is used.
        if (!writer.open) throw new UnavailableError('The database is closed.');
        return tryExec(writer, 'BEGIN IMMEDIATE');
      }, since);
    } catch (error) {
      leave();
      throw error;
    }
    let finished = false;
    return (commit: boolean): void => {
      if (finished) return;
      finished = true;
      leave();
      if (!writer.open) throw new UnavailableError('The database is closed.');
      try {
        if (commit) writer.exec('COMMIT');
      } finally {
        if (writer.inTransaction) writer.exec('ROLLBACK');
      }
      checkpointer.schedule();
    };
  };
}
