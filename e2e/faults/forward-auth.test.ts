// Forward-auth on two nodes, while each part fails. The test plays the app's proxy.
import { createBrowser } from '@hallpass/test-rig';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { PASSWORD } from './cas-user.js';
import { RECOVERY } from './load.js';
import { type Scene, startScene } from './scene.js';

vi.setConfig({ testTimeout: 120_000 });

let scene: Scene;

const ask = (browser, node, path = '/') =>
  browser.fetch(`${node.url}/forward-auth/files`, {
    headers: { 'x-forwarded-method': 'GET', 'x-forwarded-uri': path, accept: 'text/html' },
  });
const statuses = (browser) => Promise.all(scene.nodes.map(async (node) => (await ask(browser, node)).status));

beforeAll(async () => {
  scene = await startScene();
  await scene.nodes[0].apply({ services: { files: { url: 'http://127.0.0.1:9/', forwardAuth: true } } });
});
afterAll(() => scene.stop());

/** One node starts the sign-in, and the other finishes it. */
async function signIn() {
  await expect.poll(() => statuses(createBrowser({ follow: false })), RECOVERY).toEqual([302, 302]);
  await expect
    .poll(async () => (await createBrowser().fetch(`${scene.url}/readyz`)).status, RECOVERY)
    .toBe(200);
  const [onApp, onServer] = [createBrowser({ follow: false }), createBrowser({ follow: false })];
  const form = await onServer.fetch((await ask(onApp, scene.nodes[0])).location);
  const back = new URL((await onServer.submit(form, { username: 'alice', password: PASSWORD })).location);
  await ask(onApp, scene.nodes[1], back.pathname + back.search);
  expect(await statuses(onApp)).toEqual([200, 200]);
  return { onApp, onServer };
}

it('keeps a person in, and a logout in force, when both nodes and Redis are killed', async () => {
  const [stays, leaves] = [await signIn(), await signIn()];
  await leaves.onServer.fetch(`${scene.url}/logout`);
  expect(await statuses(leaves.onApp)).toEqual([302, 302]);
  const parts = [scene.redis, ...scene.nodes];
  await Promise.all(parts.map((part) => part.kill()));
  for (const part of parts) await part.start();
  expect([await statuses(stays.onApp), await statuses(leaves.onApp)]).toEqual([
    [200, 200],
    [302, 302],
  ]);
});

it('lets nobody through while Redis or PostgreSQL is down, and goes on afterwards', async () => {
  const { onApp } = await signIn();
  for (const [strike, mend] of [
    [scene.redis.kill, scene.redis.start],
    [scene.postgres.stop, scene.postgres.start],
  ]) {
    await strike();
    await expect.poll(() => statuses(onApp), RECOVERY).toEqual([503, 503]);
    await mend();
    await expect.poll(() => statuses(onApp), RECOVERY).toEqual([200, 200]);
  }
});
