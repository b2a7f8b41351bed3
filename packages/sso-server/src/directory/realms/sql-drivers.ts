// Read-only connections to PostgreSQL and MySQL/MariaDB, in which the name is always a bound parameter.
import { connect, isIP, type Socket } from 'node:net';
import type { SslOptions } from 'mysql2';
import { InputError } from '../../system/errors.js';
import { CALLS_AT_ONCE, REALM_DEADLINE } from './guard.js';
import { parseMysqlUrl } from './mysql-url.js';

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

const POSTGRESQL_TLS_OPTIONS = /^ssl(mode|rootcert|cert|key|negotiation)?$/;

/** PostgreSQL's numbers for types. */
const OID = { date: 1082, dates: 1182, timestamp: 1114, timestamps: 1115, texts: 1009 };

export function openSqlPool(url: string, baseDir: string): Promise<SqlPool> {
  if (URL.canParse(url) && /^postgres(ql)?:/.test(url)) return openPostgresql(url);
  if (URL.canParse(url) && /^(mysql|mariadb):/.test(url)) return openMysql(url, baseDir);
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
  const destroy = (): void => finish('destroy');
  signal.addEventListener('abort', destroy);
  try {
    signal.throwIfAborted();
    await connection.run('START TRANSACTION READ ONLY');
    const result = await work(connection.query);
    await connection.run('ROLLBACK');
    finish('release');
    return result;
  } finally {
    signal.removeEventListener('abort', destroy);
    destroy();
  }
}

function bind(sql: string, name: string, mark: (place: number) => string): [sql: string, values: string[]] {
  const values: string[] = [];
  return [sql.replace(TOKEN, (token) => (token === '?' ? mark(values.push(name)) : token)), values];
}

async function openPostgresql(connectionString: string): Promise<SqlPool> {
  for (const option of new URL(connectionString).searchParams.keys()) {
    if (!/ssl|tls/i.test(option) || POSTGRESQL_TLS_OPTIONS.test(option)) continue;
    throw new InputError(
      `url has the unknown option "${option}". For TLS, write sslmode=verify-full, and sslrootcert=FILE if the authority is your own.`,
    );
  }
  const { default: pg } = await import('pg');
  // pg would take a date or time that has no zone to be in this machine's, and so shift it.
  const types = new pg.TypeOverrides();
  const texts: (list: string) => (string | null)[] = pg.types.getTypeParser(OID.texts);
  types.setTypeParser(OID.date, String);
  types.setTypeParser(OID.dates, texts);
  types.setTypeParser(OID.timestamp, withStoredDigits);
  types.setTypeParser(OID.timestamps, (list: string) =>
    texts(list).map((time) => time && withStoredDigits(time)),
  );
  const pool = new pg.Pool({
    connectionString,
    types,
    max: CALLS_AT_ONCE,
    connectionTimeoutMillis: REALM_DEADLINE,
  });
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

function withStoredDigits(timestamp: string): Date | string {
  const time = new Date(`${timestamp.replace(' ', 'T')}Z`);
  return Number.isNaN(time.getTime()) ? timestamp : time;
}

/** mysql2 gives TLS no name for an IP address, and Node.js would then check the certificate against "localhost". */
function namedSocket({ config: { host, port } }: { config: { host: string; port: number } }): Socket {
  const socket = connect({ host, port, noDelay: true, keepAlive: true });
  return isIP(host) ? Object.assign(socket, { _host: host }) : socket;
}

async function openMysql(url: string, baseDir: string): Promise<SqlPool> {
  const { default: mysql } = await import('mysql2');
  // It is exported, but has no type.
  const { ConnectionConfig } = mysql as unknown as {
    ConnectionConfig: { getSSLProfile(name: string): SslOptions };
  };
  const { uri, ssl } = parseMysqlUrl(url, baseDir, ConnectionConfig.getSSLProfile);
  const isOverTcp = !new URL(uri).searchParams.has('socketPath');
  const pool = mysql
    .createPool({
      uri,
      ssl,
      ...(ssl && isOverTcp && { stream: namedSocket }),
      connectionLimit: CALLS_AT_ONCE,
      connectTimeout: REALM_DEADLINE,
      supportBigNumbers: true,
      dateStrings: true,
    })
    .promise();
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
