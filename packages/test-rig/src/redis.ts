// A real Redis server on a free loopback port.
import type { Certificates } from './certificates.js';
import { type Daemon, runOrThrow, startDaemon } from './child.js';
import { freePort } from './ports.js';
import { requireProgram } from './programs.js';
import { scratchDir } from './scratch.js';

export interface RedisOptions {
  /** An append-only file, synced on every write, so that data outlives `kill()`. */
  persistence?: boolean;
  password?: string;
  /** Serves TLS only. */
  tls?: Certificates;
  /** More arguments for redis-server, such as `['--replicaof', '127.0.0.1', '6379']`. */
  args?: string[];
}

export interface RedisServer extends Daemon {
  url: string;
  port: number;
  /** Runs one command through redis-cli and returns its reply. */
  command(...words: string[]): Promise<string>;
}

/** Makes a Redis server or a Sentinel serve TLS on `port`, and use TLS to reach the others. */
export function redisTlsArgs(port: number, tls: Certificates): string[] {
  return [
    ...['--tls-port', `${port}`, '--tls-auth-clients', 'no', '--tls-replication', 'yes'],
    ...['--tls-cert-file', tls.certFile, '--tls-key-file', tls.keyFile, '--tls-ca-cert-file', tls.caFile],
  ];
}

export async function startRedis(options: RedisOptions = {}): Promise<RedisServer> {
  const { persistence, password, tls } = options;
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--dir', scratchDir(), '--save', '', '--port', tls ? '0' : `${port}`];
  const clientArgs = ['-h', '127.0.0.1', '-p', `${port}`];
  if (persistence) args.push('--appendonly', 'yes', '--appendfsync', 'always');
  if (password) args.push('--requirepass', password);
  if (tls) {
    args.push(...redisTlsArgs(port, tls));
    clientArgs.push('--tls', '--cacert', tls.caFile);
  }

  const command = async (...words: string[]): Promise<string> =>
    (await runOrThrow('redis-cli', [...clientArgs, ...words], { env: { REDISCLI_AUTH: password } })).trim();
  const daemon = await startDaemon(requireProgram('redis-server'), [...args, ...(options.args ?? [])], {
    ready: async () => (await command('PING')) === 'PONG',
  });
  const credentials = password ? `:${encodeURIComponent(password)}@` : '';
  return { ...daemon, port, command, url: `${tls ? 'rediss' : 'redis'}://${credentials}127.0.0.1:${port}` };
}
