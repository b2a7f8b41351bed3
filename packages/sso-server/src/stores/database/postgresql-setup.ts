// Checks a PostgreSQL database at start, and brings its tables up to date.
import pg from 'pg';
import { InputError, messageOf, UnavailableError } from '../../system/errors.js';
import { LIST_APPLIED, pendingScript } from './migrations.js';
import { DEADLINE } from './postgresql-outages.js';
import { adviceFor, type PostgresqlTarget, parsePostgresqlUrl, refuseUnreadable } from './postgresql-url.js';

/** An advisory lock: "hall" in ASCII. */
export const LOCK = 0x68616c6c;

/**
 * Prisma reads times only in this style. PgBouncer carries these three from one server connection to the next, where it
 * would refuse them as startup options.
 */
export const SESSION_SETTINGS = `SET DateStyle = 'ISO, YMD'; SET TimeZone = 'UTC'; SET client_encoding = 'UTF8'`;

/** SQL_ASCII converts nothing, so it gives back the UTF-8 that it was given. */
const WHOLE_ENCODINGS = ['UTF8', 'SQL_ASCII'];

type SetupWarning = (message: string) => void;

/** Gives the settings to connect with, and the schema that holds the tables, which Prisma would take to be "public". */
export async function setUpPostgresql(
  url: string,
  warn: SetupWarning,
): Promise<{ config: pg.ClientConfig; schema: string; isNew: boolean }> {
  const given = parsePostgresqlUrl(url);
  if (given.ignored.length > 0) {
    warn(
      `SSO_DATABASE_URL has options that have no effect in Hallpass: ${given.ignored.join(', ')}. Remove them.`,
    );
  }
  const config = { ...given.config, connectionTimeoutMillis: DEADLINE, keepAlive: true };
  const target = await withSchema({ ...given, config }, warn);
  return connected(target, async (client) => {
    await checkEncoding(client, warn);
    const isElsewhere = target.schema !== undefined && target.schema !== (await currentSchema(client));
    const isNew = isElsewhere || !(await hasTables(client, await currentSchema(client)));
    if (isElsewhere || (await stillToRun(client)) !== '') await migrate(client, target.schema);
    return { config: target.config, schema: await currentSchema(client), isNew };
  });
}

/** On a connection of its own, with no deadline: a migration of a large table may take minutes. */
async function connected<T>(target: PostgresqlTarget, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = newClient(target.config);
  // The query under way fails with the same error.
  client.on('error', () => {});
  try {
    await client.connect();
  } catch (error) {
    const problem = messageOf(error);
    throw new UnavailableError(`Cannot connect to PostgreSQL: ${problem}. ${adviceFor(target, problem)}`, {
      cause: error,
    });
  }
  try {
    await client.query(SESSION_SETTINGS);
    return await work(client);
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

function newClient(config: pg.ClientConfig): pg.Client {
  try {
    return new pg.Client(config);
  } catch (error) {
    if (error instanceof TypeError || error instanceof URIError) refuseUnreadable();
    throw new InputError(`SSO_DATABASE_URL cannot be used: ${messageOf(error)}`);
  }
}

/** Release 0.1.0 ignored `?schema=`. Tables that it made elsewhere stay in use, or the site would start with no users. */
async function withSchema(target: PostgresqlTarget, warn: SetupWarning): Promise<PostgresqlTarget> {
  const { schema, config } = target;
  if (schema === undefined) return target;
  return connected(target, async (client) => {
    const usual = await currentSchema(client);
    if (usual === schema) return target;
    if ((await hasTables(client, usual)) && !(await hasTables(client, schema))) {
      warn(
        `SSO_DATABASE_URL has schema=${schema}, but Hallpass's tables are in the schema "${usual}", and it uses those. ` +
          'Remove the option, or move the tables.',
      );
      return { ...target, schema: undefined };
    }
    const path = pg.escapeIdentifier(schema).replace(/[\s\\]/g, '\\$&');
    const options = `${config.options ?? process.env.PGOPTIONS ?? ''} -c search_path=${path}`.trim();
    return { ...target, config: { ...config, options } };
  });
}

/** A database in use is not refused: its data must still open, if only to be copied. */
async function checkEncoding(client: pg.Client, warn: SetupWarning): Promise<void> {
  const encoding = (await client.query('SHOW server_encoding')).rows[0].server_encoding;
  if (WHOLE_ENCODINGS.includes(encoding)) return;
  const problem =
    `The PostgreSQL database has the encoding ${encoding}, which cannot store every name and URL. ` +
    'Make one with `createdb --encoding=UTF8 --locale=C --template=template0`';
  if (!(await hasTables(client, await currentSchema(client)))) {
    throw new InputError(`${problem}, and name it in SSO_DATABASE_URL.`);
  }
  warn(`${problem}, and copy this one into it with pg_dump.`);
}

async function migrate(client: pg.Client, schema: string | undefined): Promise<void> {
  await client.query(`BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${LOCK})`);
  if (schema !== undefined) {
    // IF NOT EXISTS would need the right to create one, even when it is there.
    const found = await client.query('SELECT 1 FROM pg_namespace WHERE nspname = $1', [schema]);
    if (found.rowCount === 0) await client.query(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`);
    if ((await currentSchema(client)) !== schema) {
      throw new InputError(
        `SSO_DATABASE_URL has schema=${schema}, which this connection cannot use. Give its user that schema, and behind ` +
          'a pooler run ALTER ROLE with SET search_path.',
      );
    }
  }
  await client.query(`${await stillToRun(client)}\nCOMMIT`);
}

async function currentSchema(client: pg.Client): Promise<string> {
  return (await client.query('SELECT current_schema()')).rows[0].current_schema;
}

async function hasTables(client: pg.Client, schema: string): Promise<boolean> {
  const sql = `SELECT 1 FROM pg_tables WHERE tablename = 'Migration' AND schemaname = $1`;
  return (await client.query(sql, [schema])).rowCount !== 0;
}

async function stillToRun(client: pg.Client): Promise<string> {
  const isNew = !(await hasTables(client, await currentSchema(client)));
  const applied = isNew ? [] : (await client.query<{ name: string }>(LIST_APPLIED)).rows;
  return pendingScript(
    'postgresql',
    applied.map(({ name }) => name),
  );
}
