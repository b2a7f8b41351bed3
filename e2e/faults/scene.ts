// A cluster with one user and one app, and what the fault tests ask of it.
import { createBrowser, type Environment, type SsoServer, startRecordingApp } from '@hallpass/test-rig';
import { expect } from 'vitest';
import { casUser, PASSWORD } from './cas-user.js';
import { RECOVERY, startLoad } from './load.js';
import { startCluster } from './topology.js';

export type Scene = Awaited<ReturnType<typeof startScene>>;
type Load = ReturnType<typeof startLoad>;

async function probe(node: SsoServer) {
  const statusOf = async (path: string) =>
    (await createBrowser().fetch(node.url + path, { timeoutMs: 5000 })).status;
  return { healthz: await statusOf('/healthz'), readyz: await statusOf('/readyz') };
}

export async function startScene(env: Environment = {}) {
  // A used ticket must be refused because it was used, not because the test took long.
  const cluster = await startCluster({ SSO_SESSIONS_TICKET_LIFETIME: '5m', ...env });
  const app = await startRecordingApp();
  await cluster.nodes[0].apply({
    users: { alice: { password: PASSWORD } },
    services: { app: { url: app.url } },
  });

  const probes = () => Promise.all(cluster.nodes.map(probe));
  const expectReadiness = (readyz: number) =>
    expect.poll(probes, RECOVERY).toEqual(cluster.nodes.map(() => ({ healthz: 200, readyz })));

  /** Runs `fault` under load. Afterwards every promise must hold, and a session from before must still work. */
  async function underLoad(fault: (load: Load) => Promise<void>) {
    const bystander = casUser(cluster.url, `${app.url}/`);
    await expect.poll(async () => (await bystander.login()).status).toBe(200);
    await expectReadiness(200);
    await bystander.enter({ withPassword: true });
    const load = startLoad(cluster.url, app);
    await load.progress();
    await fault(load);
    await expectReadiness(200);
    await load.expectPromisesKept();
    await bystander.enter();
  }

  /** Strikes when acknowledged logouts exist only in the queue. */
  async function withMessagesWaiting(load: Load, strike: () => unknown) {
    app.respond(503);
    await load.progress();
    await strike();
    app.respond();
  }

  return {
    ...cluster,
    app,
    expectReadiness,
    underLoad,
    withMessagesWaiting,
    stop: () => Promise.all([cluster.stop(), app.stop()]),
  };
}
