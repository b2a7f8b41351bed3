// Read-only connections to PostgreSQL and MySQL/MariaDB, in which the name is always a bound parameter.
import { InputError } from '../../system/errors.js';
import { CALLS_AT_ONCE, REALM_DEADLINE } from './guard.js';

/** Column names are as the database gives them. */
export type SqlRow = Record<string, unknown>;

/** Every "?" in `sql` stands for `name`. */
export type RunSql = (sql: string, name: string) => Promise<SqlRow[]>;

export interface SqlPool {
  dialect: 'postgresql' | 'mysql';
  connect(): Promise<SqlConnection>;
  close(): Promise<void>;
}

interface SqlConnection {
  query: RunSql;
  run(sql: string): Promise<unknown>;
  release(): void;
  destroy(): void;
}

/** A "?", or the quoted text and comments in which one means nothing. */
const TOKEN = /'[^']*'|"[^"]*"|`[^`]*`|--.*|\/\*[\s\S]*?\*\/|\?/g;

export function openSqlPool(url: string): Promise<SqlPool> {
  if (URL.canParse(url) && /^postgres(ql)?:/.test(url)) return openPostgresql(url);
  if (URL.canParse(url) && /^(mysql|mariadb):/.test(url)) return openMysql(url);
  throw new InputError(
    'url must look like postgres://USER:PASSWORD@HOST/DATABASE, or the same with mysql://. ' +
      'Leave out "jdbc:", and percent-encode the password.',
  );
}

/** Runs `work` in a transaction that the database itself keeps from writing. */
export async function readOnly<T>(
  pool: SqlPool,
  signal: AbortSignal,
  work: (query: RunSql) => Promise<T>,
): Promise<T> {
  const connection = await pool.connect();
  let isDone = false;
  const finish = (how: 'release' | 'destroy'): void => {
    if (!isDone) connection[how]();
    isDone = true;
  };
  signal.addEventListener('abort', () => finish('destroy'));
  try {
    signal.throwIfAborted();
    await connection.run('START TRANSACTION READ ONLY');
    const result = await work(connection.query);
    await connection.run('ROLLBACK');
    finish('release');
    return result;
  } finally {
    finish('destroy');
  }
}

function bind(sql: string, name: string, mark: (place: number) => string): [sql: string, values: string[]] {
  const values: string[] = [];
  return [sql.replace(TOKEN, (token) => (token === '?' ? mark(values.push(name)) : token)), values];
}

async function openPostgresql(connectionString: string): Promise<SqlPool> {
  const { default: pg } = await import('pg');
  const pool = new pg.Pool({ connectionString, max: CALLS_AT_ONCE, connectionTimeoutMillis: REALM_DEADLINE });
  // A broken connection leaves the pool by itself, and a query on it fails with the same error.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  return {
    dialect: 'postgresql',
    async connect(): Promise<SqlConnection> {
      const client = await pool.connect();
      return {
        query: async (sql: string, name: string): Promise<SqlRow[]> =>
          (await client.query<SqlRow>(...bind(sql, name, (place) => `$${place}`))).rows,
        run: (sql: string): Promise<unknown> => client.query(sql),
        release: (): void => client.release(),
        destroy: (): void => client.release(true),
      };
    },
    close: (): Promise<void> => pool.end(),
  };
}

async function openMysql(uri: string): Promise<SqlPool> {
  const { createPool } = await import('mysql2/promise');
  const pool = createPool({
    uri,
    connectionLimit: CALLS_AT_ONCE,
    connectTimeout: REALM_DEADLINE,
    supportBigNumbers: true,
    dateStrings: true,
  });
  return {
    dialect: 'mysql',
    async connect(): Promise<SqlConnection> {
      const connection = await pool.getConnection();
      return {
        // `execute` binds on the server. `query` would only escape, which some SQL modes defeat.
        query: async (sql: string, name: string): Promise<SqlRow[]> =>
          (await connection.execute(...bind(sql, name, () => '?')))[0] as SqlRow[],
        run: (sql: string): Promise<unknown> => connection.query(sql),
        release: (): void => connection.release(),
        destroy: (): void => connection.destroy(),
      };
    },
    close: (): Promise<void> => pool.end(),
  };
}
