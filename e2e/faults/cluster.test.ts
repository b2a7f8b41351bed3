// Two nodes behind nginx, on PostgreSQL and Redis, while each part fails under load. load.ts has the promises.
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { casUser } from './cas-user.js';
import { RECOVERY } from './load.js';
import { type Scene, startScene } from './scene.js';

vi.setConfig({ testTimeout: 240_000 });

let scene: Scene;
beforeAll(async () => {
  scene = await startScene();
});
afterAll(() => scene.stop());

it('carries on when a node is killed, and takes over the messages that it was sending', async () => {
  const [victim, survivor] = scene.nodes;
  await scene.underLoad(async (load) => {
    // With the other node away, whatever the app hangs on was claimed by the victim.
    await survivor.stop();
    scene.app.hang();
    await expect.poll(() => scene.app.requests.some(({ status }) => status === undefined)).toBe(true);
    await survivor.start();
    await victim.kill();
    scene.app.respond();
    const cutOff = scene.app.requests.filter(({ status }) => status === undefined).map(({ body }) => body);
    const told = (body: string) => scene.app.logouts().some(({ ticket }) => body.includes(`>${ticket}<`));
    await expect.poll(() => cutOff.every(told), RECOVERY).toBe(true);
    await load.progress();
    await victim.start();
  });
});

it('restarts its nodes one at a time with no failed hop, validation or logout', async () => {
  await scene.underLoad(async (load) => {
    for (const node of scene.nodes) {
      expect(await node.stop()).toBe(0);
      await load.progress();
      await node.start();
      const before = scene.proxy.servedBy(node.port);
      await expect.poll(() => scene.proxy.servedBy(node.port)).toBeGreaterThan(before);
    }
    // nginx does not repeat a POST that it wrote to a connection just as the node closed it.
    expect(load.ledger.refusals.filter((refusal) => refusal !== 'password: 502')).toEqual([]);
  });
});

it('loses nothing when Redis is killed and restarted', async () => {
  await scene.underLoad(async (load) => {
    await scene.withMessagesWaiting(load, scene.redis.kill);
    await scene.expectReadiness(503);
    await load.refusals();
    await scene.redis.start();
  });
});

it('answers in time while Redis is frozen', async () => {
  await scene.underLoad(async (load) => {
    scene.redis.freeze();
    await scene.expectReadiness(503);
    await load.refusals(100);
    scene.redis.thaw();
  });
});

it('fails closed while PostgreSQL is stopped, and still logs people out', async () => {
  await scene.underLoad(async (load) => {
    const user = casUser(scene.url, `${scene.app.url}/`);
    const { ticket } = await user.enter({ withPassword: true });
    await scene.postgres.stop();
    await scene.expectReadiness(503);
    await load.refusals(100);
    expect((await user.login()).status).toBe(503);
    expect((await user.logout()).status).toBe(200);
    await expect.poll(() => scene.app.logouts().map((message) => message.ticket)).toContain(ticket);
    await scene.postgres.start();
  });
});

it('has logged no secret through all of this', () => {
  const logs = [
    ...scene.nodes.map((node) => node.logs()),
    scene.proxy.logs(),
    scene.proxy.accessLog(),
  ].join();
  expect(logs).toContain('"msg":"ready"');
  expect(logs).not.toMatch(/(ST|TGT)-[A-Za-z0-9]{29}|[0-9a-f]{64}/);
});
