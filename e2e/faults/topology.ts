// docker-compose.yml as plain processes: the same settings and nginx configuration, with loopback ports for host names.
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  type Environment,
  freePort,
  isListening,
  requireProgram,
  scratchDir,
  startDaemon,
  startPostgres,
  startRedis,
  startServer,
} from '@hallpass/test-rig';
import { parse } from 'yaml';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

export const SECRETS = Object.fromEntries(
  ['POSTGRES_PASSWORD', 'REDIS_PASSWORD', 'SSO_SECRET_KEY'].map((name) => [
    name,
    randomBytes(32).toString('hex'),
  ]),
);

export type Cluster = Awaited<ReturnType<typeof startCluster>>;

/** A file of the repository, with each key of `swaps` replaced. */
export function localised(path: string, swaps: Record<string, string> = {}) {
  const text = readFileSync(join(ROOT, path), 'utf8').replace(
    /\$\{(\w+):\?.*?\}/g,
    (_, name) => `${SECRETS[name]}`,
  );
  // In one pass: the port that replaces 3001 may itself start with 3002.
  const keys = Object.keys(swaps).map((key) => key.replace(/\W/g, '\\$&'));
  return keys.length === 0 ? text : text.replace(new RegExp(keys.join('|'), 'g'), (key) => `${swaps[key]}`);
}

function composeServices(swaps?: Record<string, string>) {
  return parse(localised('docker-compose.yml', swaps), { merge: true }).services;
}

async function startProxy(swaps: Record<string, string>, port: number) {
  const dir = scratchDir();
  const log = join(dir, 'access.log');
  const places = { '/tmp/': `${dir}/`, '/dev/stdout': log, '0.0.0.0:8080': `127.0.0.1:${port}` };
  writeFileSync(join(dir, 'nginx.conf'), localised('deploy/nginx.conf', { ...places, ...swaps }));
  const args = ['-e', 'stderr', '-p', dir, '-c', 'nginx.conf', '-g', 'daemon off;'];
  const daemon = await startDaemon(requireProgram('nginx'), args, { ready: () => isListening(port) });
  const accessLog = () => readFileSync(log, 'utf8');
  /** How many requests the node on that port has answered with a page or a redirect. */
  const servedBy = (nodePort: number) =>
    accessLog().match(new RegExp(` [23]\\d\\d .*:${nodePort}$`, 'gm'))?.length ?? 0;
  return { ...daemon, accessLog, servedBy };
}

/** Both nodes start at the same moment on an empty database. */
export async function startCluster(env: Environment = {}) {
  const [port, port1, port2] = [await freePort(), await freePort(), await freePort()];
  const [postgres, redis] = await Promise.all([
    startPostgres(),
    startRedis({ password: SECRETS.REDIS_PASSWORD, args: composeServices().redis.command }),
  ]);
  await postgres.sql('CREATE ROLE hallpass LOGIN; CREATE DATABASE hallpass OWNER hallpass');

  const swaps = {
    '127.0.0.1:8080': `127.0.0.1:${port}`,
    'proxy:8080': `127.0.0.1:${port}`,
    'sso1:8080': `127.0.0.1:${port1}`,
    'sso2:8080': `127.0.0.1:${port2}`,
    'postgres:5432': `127.0.0.1:${postgres.port}`,
    'redis:6379': `127.0.0.1:${redis.port}`,
    [composeServices().proxy.networks.default.ipv4_address]: '127.0.0.1',
  };
  const { sso1, sso2 } = composeServices(swaps);
  const nodes = await Promise.all([
    startServer({ port: port1, env: { ...sso1.environment, ...env } }),
    startServer({ port: port2, env: { ...sso2.environment, ...env } }),
  ]);
  const proxy = await startProxy(swaps, port);

  async function stop() {
    await Promise.all([proxy, ...nodes].map((daemon) => daemon.stop()));
    await Promise.all([postgres.stop(), redis.stop()]);
  }
  return { url: `http://127.0.0.1:${port}`, nodes, proxy, postgres, redis, swaps, stop };
}

/** The example apps, registered as docs/guides/cluster.md tells an operator to. */
export async function startExampleApps(cluster: Cluster) {
  const ports = { wiki: await freePort(), orders: await freePort() };
  const swaps = {
    ...cluster.swaps,
    '127.0.0.1:3001': `127.0.0.1:${ports.wiki}`,
    'wiki:3001': `127.0.0.1:${ports.wiki}`,
    '127.0.0.1:3002': `127.0.0.1:${ports.orders}`,
    'orders:3002': `127.0.0.1:${ports.orders}`,
  };
  await cluster.nodes[0].apply(localised('deploy/examples.yaml', swaps));

  async function start(name: keyof typeof ports) {
    const { command, environment } = composeServices(swaps)[name];
    const daemon = await startDaemon(process.execPath, command.slice(1), {
      cwd: join(ROOT, 'packages/sso-client/examples'),
      env: { ...environment, HOST: '127.0.0.1' },
      ready: () => isListening(ports[name]),
    });
    return { ...daemon, url: environment.APP_URL as string };
  }
  return Promise.all([start('wiki'), start('orders')]);
}
