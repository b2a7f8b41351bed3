// A Redis master with two replicas, watched by three Sentinels.
import { dirname } from 'node:path';
import {
  type Certificates,
  freePort,
  isListening,
  type RedisServer,
  redisTlsArgs,
  requireProgram,
  runOrThrow,
  scratchFile,
  startDaemon,
  startRedis,
  waitUntil,
} from '@hallpass/test-rig';

const PASSWORD = 'for-the-data';
const SENTINEL_PASSWORD = 'for-the-sentinels';

async function startSentinel(masterPort: number, tls?: Certificates) {
  const port = await freePort();
  const settings = `
    bind 127.0.0.1
    port ${tls ? 0 : port}
    requirepass ${SENTINEL_PASSWORD}
    sentinel monitor main 127.0.0.1 ${masterPort} 2
    sentinel auth-pass main ${PASSWORD}
    sentinel down-after-milliseconds main 2000
    sentinel failover-timeout main 5000`;
  const file = scratchFile('sentinel.conf', settings);
  const args = [file, '--dir', dirname(file), ...(tls ? redisTlsArgs(port, tls) : [])];
  const daemon = await startDaemon(requireProgram('redis-sentinel'), args, {
    ready: () => isListening(port),
  });
  const trust = tls ? ['--tls', '--cacert', tls.caFile] : [];
  const view = () =>
    runOrThrow('redis-cli', ['-h', '127.0.0.1', '-p', `${port}`, ...trust, 'INFO', 'sentinel'], {
      env: { REDISCLI_AUTH: SENTINEL_PASSWORD },
    });
  return { ...daemon, port, view };
}

/** With `tls`, every connection to the group and within it uses TLS. */
export async function startSentinelGroup(tls?: Certificates) {
  const start = (...args: string[]) =>
    startRedis({
      persistence: true,
      password: PASSWORD,
      tls,
      args: ['--masterauth', PASSWORD, '--repl-diskless-sync-delay', '0', ...args],
    });
  const first = await start();
  const replicas = await Promise.all([1, 2].map(() => start('--replicaof', '127.0.0.1', `${first.port}`)));
  const servers = [first, ...replicas];
  const hasReplicas = async (server: RedisServer) =>
    (await server.command('INFO', 'replication')).match(/state=online/g)?.length === 2;
  await waitUntil('the replicas to be in step', () => hasReplicas(first));

  const sentinels = await Promise.all([1, 2, 3].map(() => startSentinel(first.port, tls)));
  const views = () => Promise.all(sentinels.map((sentinel) => sentinel.view()));
  await waitUntil('the Sentinels to meet', async () =>
    (await views()).every((view) => view.includes('slaves=2,sentinels=3')),
  );

  const hosts = sentinels.map(({ port }) => `127.0.0.1:${port}`).join();
  return {
    url: `${tls ? 'rediss' : 'redis'}+sentinel://:${PASSWORD}@${hosts}/main?sentinelPassword=${SENTINEL_PASSWORD}`,
    /** Waits until the Sentinels agree on a master that has both replicas. */
    async master() {
      let agreed: RedisServer | undefined;
      await waitUntil('a settled master', async () => {
        const seen = await views();
        agreed = servers.find(({ port }) =>
          seen.every((view) => view.includes(`status=ok,address=127.0.0.1:${port},`)),
        );
        return agreed !== undefined && hasReplicas(agreed);
      });
      return agreed as RedisServer;
    },
    stop: () => Promise.all([...sentinels, ...servers].map((daemon) => daemon.stop())),
  };
}
