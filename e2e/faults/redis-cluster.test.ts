// A Redis Cluster loses a master, and moves its slots, under load. load.ts has the promises.
import { type RedisCluster, startRedisCluster } from '@hallpass/test-rig';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { type Scene, startScene } from './scene.js';

vi.setConfig({ testTimeout: 240_000 });

let redis: RedisCluster;
let scene: Scene;
beforeAll(async () => {
  redis = await startRedisCluster({
    persistence: true,
    replicas: 2,
    args: ['--cluster-node-timeout', '3000'],
  });
  scene = await startScene({ SSO_REDIS_URL: `${redis.url}?minReplicas=1` });
});
afterAll(async () => {
  await scene.stop();
  await redis.stop();
});

it('loses nothing while every shard moves to another master', async () => {
  await scene.underLoad(async (load) => {
    await scene.withMessagesWaiting(load, async () => {
      for (const shard of '0123456789abcdef') {
        const move = await redis.beginMove(`{${shard}}`);
        await move.carry(2);
        await move.finish();
      }
    });
  });
});

it.each([
  { fate: 'killed', fail: 'kill', revive: 'start', key: '{0}' },
  { fate: 'frozen', fail: 'freeze', revive: 'thaw', key: '{2}' },
] as const)('follows the cluster to a new master when one is $fate', async ({ fail, revive, key }) => {
  await redis.settled();
  const master = await redis.masterOf(key);
  await scene.underLoad(async (load) => {
    await scene.withMessagesWaiting(load, master[fail]);
    await load.refusals(4);
    await scene.expectReadiness(200);
    await load.progress();
    // It comes back believing that it is the master.
    await master[revive]();
    await redis.settled();
    expect((await redis.masterOf(key)).port).not.toBe(master.port);
  });
});
