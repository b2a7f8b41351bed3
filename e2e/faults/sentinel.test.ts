// Redis fails over under load. With `minReplicas=1` every promise holds; without it the last writes may be lost.
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { type Scene, startScene } from './scene.js';
import { startSentinelGroup } from './sentinel.js';

vi.setConfig({ testTimeout: 240_000 });

let group: Awaited<ReturnType<typeof startSentinelGroup>>;
let scene: Scene;
beforeAll(async () => {
  group = await startSentinelGroup();
  scene = await startScene({ SSO_REDIS_URL: `${group.url}&minReplicas=1` });
});
afterAll(async () => {
  await scene.stop();
  await group.stop();
});

it.each([
  { fate: 'killed', fail: 'kill', revive: 'start' },
  { fate: 'frozen', fail: 'freeze', revive: 'thaw' },
] as const)('follows Sentinel to a new master when the old one is $fate', async ({ fail, revive }) => {
  const master = await group.master();
  await scene.underLoad(async (load) => {
    await scene.withMessagesWaiting(load, master[fail]);
    await load.refusals(4);
    await scene.expectReadiness(200);
    await load.progress();
    // It comes back believing that it is the master.
    await master[revive]();
    // The last Sentinel to announce the change makes the nodes reconnect once more.
    expect((await group.master()).port).not.toBe(master.port);
  });
});
