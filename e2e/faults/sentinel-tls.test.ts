// One node on a Sentinel group that speaks only TLS, with a certificate from a private authority.
import { createCertificates, runCli, startRecordingApp, startServer } from '@hallpass/test-rig';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { casUser, PASSWORD } from './cas-user.js';
import { RECOVERY } from './load.js';
import { startSentinelGroup } from './sentinel.js';

const tls = await createCertificates();
const group = await startSentinelGroup(tls);
afterAll(group.stop);

it('uses the Sentinels only if it trusts their certificate', async () => {
  const listSessions = (caFile?: string) =>
    runCli(['session', 'list'], { env: { SSO_REDIS_URL: group.url, SSO_REDIS_CA: caFile } });
  expect(await listSessions(tls.caFile)).toMatchObject({ code: 0 });
  const stranger = await createCertificates();
  expect(await listSessions(stranger.caFile)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/sentinels.*SSO_REDIS_CA/),
  });
});

// Last, since it leaves the group in the middle of a failover.
it('keeps a session through a failover, and then tells the app of its logout', {
  timeout: 240_000,
}, async () => {
  const app = await startRecordingApp();
  onTestFinished(app.stop);
  const server = await startServer({
    env: { SSO_REDIS_URL: `${group.url}&minReplicas=1`, SSO_REDIS_CA: tls.caFile },
    apply: { users: { alice: { password: PASSWORD } }, services: { app: { url: app.url } } },
  });
  onTestFinished(server.stop);
  const user = casUser(server.url, `${app.url}/`);
  const { ticket } = await user.enter({ withPassword: true });

  await (await group.master()).kill();

  await expect.poll(() => user.enter(), RECOVERY).toBeDefined();
  await expect.poll(async () => (await user.logout()).status).toBe(200);
  await expect.poll(() => app.logouts().map((message) => message.ticket)).toContain(ticket);
});
