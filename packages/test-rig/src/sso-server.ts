// The built `sso-server` command, run as an operator would run it.
import { fileURLToPath } from 'node:url';
import type { Certificates } from './certificates.js';
import { type Daemon, type Environment, type RunOptions, type RunResult, run, startDaemon } from './child.js';
import { freePort } from './ports.js';
import { scratchDir, scratchFile } from './scratch.js';
import { send } from './send.js';

const COMMAND = fileURLToPath(new URL('../../sso-server/bin/sso-server.js', import.meta.url));

/** The content of a YAML file: its text, or an object to write out. */
export type Document = string | object;

export interface ServerOptions {
  env?: Environment;
  /** The settings file. */
  settings?: Document;
  /** Applied before the server starts. */
  apply?: Document;
  /** Serves HTTPS. */
  tls?: Certificates;
  /** Parts of the public URL; by default `127.0.0.1`, a free port and no path. */
  host?: string;
  port?: number;
  path?: string;
  /** Another build's `bin/sso-server.js`, to run in place of this one. */
  command?: string;
}

export interface SsoServer extends Daemon {
  /** Where this process answers, with no slash at the end. It is SSO_URL too, unless `env` gives another. */
  url: string;
  port: number;
  dataDir: string;
  env: Environment;
  /** Runs a command with this server's settings. */
  cli(args: string[], options?: RunOptions): Promise<RunResult>;
  /** Runs `apply`, which must succeed. */
  apply(document: Document): Promise<void>;
}

/** A developer's own SSO_ variables must never point a test at real data. */
function isolated(env: Environment = {}): Environment {
  const inherited = Object.keys(process.env).filter((name) => name.startsWith('SSO_'));
  return { ...Object.fromEntries(inherited.map((name) => [name, undefined])), ...env };
}

function yamlFile(name: string, document: Document): string {
  return scratchFile(name, typeof document === 'string' ? document : JSON.stringify(document));
}

/** Runs in a new empty folder unless `cwd` is given, so calls share data only through SSO_DATA_DIR. */
export function runCli(
  args: string[],
  options: RunOptions = {},
  command: string = COMMAND,
): Promise<RunResult> {
  return run(process.execPath, [command, ...args], {
    cwd: scratchDir(),
    ...options,
    env: isolated(options.env),
  });
}

export async function startServer(options: ServerOptions = {}): Promise<SsoServer> {
  const { tls, host = '127.0.0.1', path = '', command = COMMAND } = options;
  const port = options.port ?? (await freePort());
  const url = `${tls ? 'https' : 'http'}://${host}:${port}${path}`;
  const dataDir = options.env?.SSO_DATA_DIR ?? scratchDir();
  const env: Environment = {
    SSO_URL: url,
    SSO_LISTEN: `127.0.0.1:${port}`,
    SSO_DATA_DIR: dataDir,
    SSO_CONFIG: options.settings === undefined ? undefined : yamlFile('settings.yaml', options.settings),
    SSO_TLS_CERT: tls?.certFile,
    SSO_TLS_KEY: tls?.keyFile,
    ...options.env,
  };

  const cli: SsoServer['cli'] = (args, more = {}) =>
    runCli(args, { ...more, env: { ...env, ...more.env } }, command);
  async function apply(document: Document): Promise<void> {
    const { code, stdout, stderr } = await cli(['apply', yamlFile('apply.yaml', document)]);
    if (code !== 0) throw new Error(`apply exited with ${code}:\n${stdout}${stderr}`);
  }

  if (options.apply !== undefined) await apply(options.apply);
  const basePath = new URL(env.SSO_URL ?? url).pathname.replace(/\/$/, '');
  const readyUrl = new URL(`${basePath}/readyz`, url).href;
  const daemon = await startDaemon(process.execPath, [command, 'serve'], {
    env: isolated(env),
    cwd: scratchDir(),
    ready: async () => (await send(readyUrl, { ca: tls?.ca })).status === 200,
  });
  return { ...daemon, url, port, dataDir, env, cli, apply };
}
