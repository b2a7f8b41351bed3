// Prisma's own libsql adapter, running its statements on a connection of ours. It converts values and errors.
//
// This is the one place that rests on what Prisma does not promise: that the adapter gets its client from `createClient`,
// and calls only `execute` on it. For the same reason build.js leaves that client out. stock-adapter.test.ts holds both.
import { PrismaLibSql } from '@prisma/adapter-libsql';
import type Connection from 'libsql';
import { LRUCache } from 'lru-cache';
import { UnavailableError } from '../../system/errors.js';

type LibsqlClient = ReturnType<PrismaLibSql['createClient']>;
type Run = (values: unknown[]) => object;

/** The adapter's other methods need more of a client than it is given. */
export type StockAdapter = Pick<Awaited<ReturnType<PrismaLibSql['connect']>>, 'queryRaw' | 'executeRaw'>;

/** Prepares `sql`, and gives a function that runs it and answers as the adapter's own client would. */
function prepare(connection: Connection.Database, sql: string): Run {
  const statement = connection.prepare(sql);
  const described = statement.columns();
  const columns = described.map(({ name }) => name);
  const columnTypes = described.map(({ type }) => type ?? '');
  if (columns.length === 0) {
    return (values) => ({ columns, columnTypes, rows: [], rowsAffected: statement.run(values).changes });
  }
  statement.raw(true);
  return (values) => ({ columns, columnTypes, rows: statement.all(values) });
}

/** `onError` sees SQLite's errors before the adapter converts them. */
export function stockAdapter(
  connection: Connection.Database,
  onError: (error: unknown) => void,
): Promise<StockAdapter> {
  const statements = new LRUCache<string, Run>({
    maxSize: 200_000,
    sizeCalculation: (_statement: unknown, sql: string): number => sql.length,
    memoMethod: (sql: string): Run => prepare(connection, sql),
  });

  async function execute({ sql, args }: { sql: string; args: unknown[] }): Promise<object> {
    if (!connection.open) throw new UnavailableError('The database is closed.');
    try {
      return statements.memo(sql)(args.map((value) => (typeof value === 'boolean' ? Number(value) : value)));
    } catch (error) {
      onError(error);
      throw error;
    }
  }

  const factory = new PrismaLibSql({ url: '' });
  factory.createClient = (): LibsqlClient => ({ execute }) as unknown as LibsqlClient;
  return factory.connect();
}
