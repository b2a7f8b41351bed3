// Reads the options of a MySQL URL. mysql2 ignores the TLS options of other clients, and by itself checks no host name.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SslOptions } from 'mysql2';
import { z } from 'zod';
import { InputError, messageOf } from '../../system/errors.js';

/** `chain` checks who signed the certificate, and `host` also whom it is for. */
type TlsLevel = 'off' | 'unchecked' | 'chain' | 'host';

export interface MysqlTarget {
  /** Without the options that `ssl` stands for. */
  uri: string;
  ssl: SslOptions | undefined;
}

const SWITCH: Record<string, TlsLevel> = { true: 'host', 1: 'host', false: 'off', 0: 'off' };

/** By names and values in lower case with no "-" or "_", which covers the spellings of mysql, Connector/J, Go and Prisma. */
const LEVELS: Record<string, Record<string, TlsLevel>> = {
  sslmode: {
    disabled: 'off',
    disable: 'off',
    trust: 'unchecked',
    noverify: 'unchecked',
    verifyca: 'chain',
    required: 'host',
    require: 'host',
    verifyidentity: 'host',
    verifyfull: 'host',
  },
  ssl: SWITCH,
  usessl: SWITCH,
  tls: { ...SWITCH, skipverify: 'unchecked' },
  sslaccept: { strict: 'host', acceptinvalidcerts: 'unchecked' },
};

/** These ask for TLS when true, and say nothing when false. */
const DEMANDS = ['requiressl', 'verifyservercertificate', 'sslverifyservercert'];

const FILES: Record<string, 'ca' | 'cert' | 'key'> = {
  sslca: 'ca',
  sslrootcert: 'ca',
  serversslcert: 'ca',
  sslcert: 'cert',
  sslkey: 'key',
};

/** mysql2's own options that a URL can hold. */
const PASSED_ON = new Set(
  `allowPublicKeyRetrieval bigNumberStrings charset charsetNumber compress connectAttributes connectionLimit connectTimeout
  database dateStrings decimalNumbers disableEval enableCleartextPlugin enableKeepAlive flags gracefulEnd host idleTimeout
  insecureAuth jsonStrings keepAliveInitialDelay localAddress maxAllowedPacket maxIdle maxPreparedStatements
  multipleStatements namedPlaceholders password password1 password2 password3 port queueLimit serverPublicKey socketPath
  supportBigNumbers timezone trace user waitForConnections`.split(/\s+/),
);

const HOW = 'For TLS, write ssl-mode=VERIFY_IDENTITY, and ssl-ca=FILE if the authority is your own';

/** `profile` gives one of mysql2's sets of authorities, such as "Amazon RDS". No message repeats the URL, which holds a password. */
export function parseMysqlUrl(
  text: string,
  baseDir: string,
  profile: (name: string) => SslOptions,
): MysqlTarget {
  const url = new URL(text);
  const levels = new Set<TlsLevel>();
  let ssl: SslOptions | undefined;
  for (const [option, value] of [...url.searchParams]) {
    if (PASSED_ON.has(option)) continue;
    url.searchParams.delete(option);
    const [name, word] = [plain(option), plain(value)];
    const level = entryOf(entryOf(LEVELS, name) ?? {}, word);
    const file = entryOf(FILES, name);
    if (level) levels.add(level);
    else if (file) ssl = { ...ssl, [file]: readFile(option, resolve(baseDir, value)) };
    else if (name === 'ssl') ssl = { ...ssl, ...ownOptions(value, profile) };
    else if (DEMANDS.includes(name) && entryOf(SWITCH, word)) {
      if (SWITCH[word] === 'host') ssl ??= {};
    } else if (entryOf(LEVELS, name) || DEMANDS.includes(name)) {
      throw new InputError(
        `url has ${option}=${value}, which Hallpass cannot honour. ${HOW}. For none, write ssl-mode=DISABLED.`,
      );
    } else throw new InputError(`url has the unknown option "${option}"; remove it. ${HOW}.`);
  }

  if (levels.has('off') && (ssl || levels.size > 1)) {
    throw new InputError('url both asks for TLS and switches it off; remove one of the two options.');
  }
  if (levels.has('off') || (!ssl && levels.size === 0)) return { uri: url.href, ssl: undefined };
  const rejectUnauthorized = !levels.has('unchecked') && ssl?.rejectUnauthorized !== false;
  const verifyIdentity = rejectUnauthorized && !levels.has('chain') && ssl?.verifyIdentity !== false;
  return { uri: url.href, ssl: { ...ssl, rejectUnauthorized, verifyIdentity } };
}

function plain(text: string): string {
  return text.toLowerCase().replace(/[-_]/g, '');
}

function entryOf<T>(table: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

function readFile(option: string, path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (cause) {
    throw new InputError(`url names a file in ${option} that cannot be read: ${messageOf(cause)}`, { cause });
  }
}

/** mysql2's own form of `ssl`: JSON, or the name of a profile. */
function ownOptions(value: string, profile: (name: string) => SslOptions): SslOptions {
  try {
    return value.startsWith('{') ? z.looseObject({}).parse(JSON.parse(value)) : profile(value);
  } catch (cause) {
    throw new InputError(`url has a value for ssl that is neither true, false nor JSON. ${HOW}.`, { cause });
  }
}
