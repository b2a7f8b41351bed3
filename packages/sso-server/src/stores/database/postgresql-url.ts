// Reads the options of SSO_DATABASE_URL, and leaves the rest to pg. No message repeats the URL, which may hold a password.
import { accessSync, constants } from 'node:fs';
import type pg from 'pg';
import { InputError, messageOf } from '../../system/errors.js';

const PARTS = /^(\w+:\/\/(?:[^/?#]*@)?([^/?#]*)[^?#]*)(?:\?([^#]*))?/;

const FILES = ['sslrootcert', 'sslcert', 'sslkey'];

/** What pg or this file acts on. pg ignores any other option in silence. */
const HONOURED = new Set([
  ...FILES,
  ...[
    'host',
    'port',
    'user',
    'password',
    'schema',
    'options',
    'application_name',
    'fallback_application_name',
  ],
  ...['ssl', 'sslmode', 'sslnegotiation', 'uselibpqcompat'],
  ...['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout', 'query_timeout'],
]);

/** pg 8 checks the certificate and the host in these modes, and says that pg 9 will not. */
const CHECKED_MODES = ['prefer', 'require', 'verify-ca'];

export interface PostgresqlTarget {
  config: pg.ClientConfig;
  /** From `?schema=`, as Prisma has it. */
  schema: string | undefined;
  /** As the operator wrote it. */
  sslmode: string | undefined;
  ignored: string[];
}

function refuse(problem: string): never {
  throw new InputError(`SSO_DATABASE_URL ${problem}.`);
}

export function refuseUnreadable(): never {
  return refuse(
    'cannot be read. Write postgresql://USER:PASSWORD@HOST[:PORT]/DATABASE, with any @ / ? # or % in the password percent-encoded',
  );
}

function checkFiles(query: URLSearchParams): void {
  for (const option of FILES) {
    const file = query.get(option);
    try {
      if (file) accessSync(file, constants.R_OK);
    } catch (error) {
      refuse(`has a file in ${option} that cannot be read: ${messageOf(error)}`);
    }
  }
}

export function parsePostgresqlUrl(url: string): PostgresqlTarget {
  const [, base = '', hosts = '', search = ''] = PARTS.exec(url) ?? refuseUnreadable();
  const query = new URLSearchParams(search);
  if ([hosts, query.get('host'), query.get('port')].some((list) => list?.includes(','))) {
    refuse(
      'lists several hosts, and Hallpass connects to one. Name an address that always leads to the primary, such as a DNS name or a proxy',
    );
  }
  const sslmode = query.get('sslmode') ?? undefined;
  const ignored = [...new Set(query.keys())].filter((option) => !HONOURED.has(option));

  // The other options stay as they were written, since pg decodes them in its own way.
  let pairs = search.split('&').filter(Boolean);
  function replace(option: string, ...replacements: string[]): void {
    pairs = [...pairs.filter((pair) => !new URLSearchParams(pair).has(option)), ...replacements];
    query.delete(option);
  }
  if (query.get('uselibpqcompat') !== 'true' && CHECKED_MODES.includes(sslmode ?? '')) {
    replace('sslmode', 'sslmode=verify-full');
  }
  if (query.get('sslrootcert') === 'system') {
    replace('sslrootcert');
    replace('sslmode', 'sslmode=verify-full');
  }
  const ssl = query.get('ssl');
  if (ssl === 'false') replace('ssl', 'ssl=0');
  else if (ssl && !sslmode && !['true', '1', '0', 'no-verify'].includes(ssl)) {
    refuse(
      'has a value for ssl that is neither true nor false. Write sslmode=verify-full or sslmode=disable',
    );
  }
  checkFiles(query);

  const options = query.get('options') ?? undefined;
  replace('options');
  const connectionString = pairs.length > 0 ? `${base}?${pairs.join('&')}` : base;
  return {
    config: { connectionString, options },
    schema: query.get('schema') || undefined,
    sslmode,
    ignored,
  };
}

/** What to do about a connection that failed with `problem`. */
export function adviceFor({ sslmode }: PostgresqlTarget, problem: string): string {
  const asked = sslmode ? `sslmode=${sslmode}` : 'TLS asked for, as by ssl or PGSSLMODE';
  if (/does not support SSL/.test(problem)) {
    return `With ${asked}, Hallpass never falls back to plain text. Turn on TLS in PostgreSQL, or write sslmode=disable in SSO_DATABASE_URL.`;
  }
  if (/certificate/i.test(problem)) {
    return (
      `With ${asked}, Hallpass checks the server's certificate and host name. In SSO_DATABASE_URL, name its authority ` +
      'with sslrootcert=FILE, or write sslmode=no-verify to encrypt without checking.'
    );
  }
  if (/no encryption|SSL off|SSL required/.test(problem)) {
    return 'If the server takes only TLS, write sslmode=verify-full in SSO_DATABASE_URL.';
  }
  if (/unsupported startup parameter/.test(problem)) {
    return 'This pooler cannot pass on the schema or options of SSO_DATABASE_URL. Leave them out, and set them with ALTER ROLE.';
  }
  return 'Check SSO_DATABASE_URL.';
}
