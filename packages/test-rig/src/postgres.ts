// A real PostgreSQL server on a free loopback port, as root or as an ordinary user.
import { execFileSync, spawnSync } from 'node:child_process';
import { chownSync, existsSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Certificates } from './certificates.js';
import { type Daemon, runOrThrow, startDaemon } from './child.js';
import { whenProcessEnds } from './last-will.js';
import { freePort } from './ports.js';
import { findProgram, requireProgram, unprivilegedAccount } from './programs.js';
import { scratchDir } from './scratch.js';

const DEBIAN_HOME = '/usr/lib/postgresql';

export interface PostgresOptions {
  /** Serves TLS as well as plain text. */
  tls?: Certificates;
  /** Starts as a streaming standby of this server. `SELECT pg_promote()` makes it a primary. */
  standbyOf?: PostgresServer;
}

export interface PostgresServer extends Daemon {
  /** The URL of the `postgres` database. */
  url: string;
  port: number;
  /** Makes an empty database and returns its URL. */
  createDatabase(): Promise<string>;
  /** Runs SQL through psql; rows come back one a line, with `|` between columns. */
  sql(statements: string, databaseUrl?: string): Promise<string>;
  /** Runs one of PostgreSQL's own programs, such as pg_dump, and returns its output. */
  tool(name: string, args: string[]): Promise<string>;
}

function debianFolders(): string[] {
  const versions = existsSync(DEBIAN_HOME) ? readdirSync(DEBIAN_HOME) : [];
  return versions.sort((a, b) => Number(b) - Number(a)).map((version) => join(DEBIAN_HOME, version, 'bin'));
}

export function hasPostgres(): boolean {
  return findProgram('initdb', debianFolders()) !== undefined;
}

/** Each backend leaves the server's process group, so freezing the group alone would leave connections answering. */
function freezingBackends(daemon: Daemon): Daemon {
  let thawBackends: (() => void) | undefined;

  function freeze(): void {
    if (thawBackends) return;
    daemon.freeze();
    const pids = execFileSync('pgrep', ['-P', `${daemon.pid()}`], { encoding: 'utf8' });
    const signal = (name: string): void => void spawnSync('sh', ['-c', `kill -s ${name} $1`, 'sh', pids]);
    const cancelWill = whenProcessEnds('kill -s CONT $1', pids);
    signal('STOP');
    thawBackends = () => {
      signal('CONT');
      cancelWill();
    };
  }

  function thaw(): void {
    thawBackends?.();
    thawBackends = undefined;
    daemon.thaw();
  }

  function thawed<T>(action: () => T): () => T {
    return () => {
      thaw();
      return action();
    };
  }
  return {
    ...daemon,
    freeze,
    thaw,
    stop: thawed(daemon.stop),
    kill: thawed(daemon.kill),
    restart: thawed(daemon.restart),
  };
}

export async function startPostgres({ tls, standbyOf }: PostgresOptions = {}): Promise<PostgresServer> {
  const bin = dirname(realpathSync(requireProgram('initdb', debianFolders())));
  const account = unprivilegedAccount();
  const dir = scratchDir();
  if (account) chownSync(dir, account.uid, account.gid);
  const asOwner = { account, cwd: dir };
  const initArgs = ['--username=postgres', '--auth=trust', '--encoding=UTF8', '--locale=C', '--no-sync'];
  const copyArgs = ['--write-recovery-conf', '--checkpoint=fast', '--no-sync', '--pgdata=data'];
  if (standbyOf) await runOrThrow(join(bin, 'pg_basebackup'), [...copyArgs, '-d', standbyOf.url], asOwner);
  else await runOrThrow(join(bin, 'initdb'), [...initArgs, 'data'], asOwner);
  for (const [name, pem] of Object.entries(tls ? { 'server.crt': tls.cert, 'server.key': tls.key } : {})) {
    writeFileSync(join(dir, 'data', name), pem, { mode: 0o600 });
    if (account) chownSync(join(dir, 'data', name), account.uid, account.gid);
  }

  const port = await freePort();
  const urlOf = (database: string): string => `postgresql://postgres@127.0.0.1:${port}/${database}`;
  const url = urlOf('postgres');
  const sql = async (statements: string, databaseUrl = url): Promise<string> => {
    const args = ['-XqAt', '--set=ON_ERROR_STOP=1', databaseUrl];
    return (await runOrThrow(join(bin, 'psql'), args, { input: statements })).trim();
  };

  // Without fsync a commit still outlives the process, though not the machine.
  const settings = ['listen_addresses=127.0.0.1', `port=${port}`, 'unix_socket_directories=', 'fsync=off'];
  if (tls) settings.push('ssl=on');
  const args = ['-D', 'data', ...settings.map((setting) => `--${setting}`)];
  const daemon = await startDaemon(join(bin, 'postgres'), args, {
    ...asOwner,
    // SIGTERM would wait for every client to leave.
    stopSignal: 'SIGINT',
    ready: async () => (await sql('SELECT 1')) === '1',
  });

  let databases = 0;
  async function createDatabase(): Promise<string> {
    const name = `test_${++databases}`;
    await sql(`CREATE DATABASE ${name}`);
    return urlOf(name);
  }
  const tool = (name: string, toolArgs: string[]): Promise<string> => runOrThrow(join(bin, name), toolArgs);
  return { ...freezingBackends(daemon), url, port, sql, createDatabase, tool };
}
