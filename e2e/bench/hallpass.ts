// Hallpass as the benchmarks run it: default settings, with auditing, throttling and durability on.
import { type Environment, type SsoServer, startPostgres, startRedis, startServer } from '@hallpass/test-rig';
import { SERVICE } from './driver.js';

export const ALICE = { username: 'alice', password: 'a long benchmark password' };

/** On 'Redis' the append-only file is synced at each write, as docs/guides/cluster.md asks. */
export type BackEnd = 'embedded' | 'Redis' | 'Redis, everysec';

export interface Stores {
  env: Environment;
  stop(): Promise<void>;
}

export async function startStores(backEnd: BackEnd): Promise<Stores> {
  if (backEnd === 'embedded') return { env: {}, stop: async (): Promise<void> => undefined };
  const args = backEnd === 'Redis' ? [] : ['--appendfsync', 'everysec'];
  const [redis, postgres] = await Promise.all([startRedis({ persistence: true, args }), startPostgres()]);
  return {
    env: { SSO_REDIS_URL: redis.url, SSO_DATABASE_URL: postgres.url },
    stop: async (): Promise<void> => void (await Promise.all([redis.stop(), postgres.stop()])),
  };
}

/** Alice has three attributes to release, as the peers' users have. */
export async function startHallpass(
  backEnd: BackEnd,
  env: Environment = {},
  service: string = SERVICE,
  command?: string,
): Promise<SsoServer> {
  const stores = await startStores(backEnd);
  const attributes = { cn: 'Alice Example', mail: 'alice@example.test', uid: 'alice' };
  const server = await startServer({
    command,
    env: { ...stores.env, ...env },
    apply: {
      users: { alice: { password: ALICE.password, attributes } },
      services: { app: { url: service, release: Object.keys(attributes) } },
    },
  });
  return { ...server, stop: (): Promise<number | null> => server.stop().finally(stores.stop) };
}
