// docker-compose.yml as Compose itself reads it, and the image's health check. No container is built or run.
import { join } from 'node:path';
import { findProgram, run, scratchFile, startRecordingApp } from '@hallpass/test-rig';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { localised, ROOT, SECRETS } from './topology.js';

describe.skipIf(!findProgram('docker-compose'))('docker-compose.yml', () => {
  const config = (env: Record<string, string | undefined>) =>
    run('docker-compose', ['--env-file', scratchFile('env', ''), 'config'], { cwd: ROOT, env });

  it('is valid, publishes only on loopback, and builds stages that have a health check and no root', async () => {
    const { code, stdout, stderr } = await config(SECRETS);
    expect(code, stderr).toBe(0);
    const { services } = parse(stdout);
    expect(Object.keys(services).sort()).toEqual([
      'orders',
      'postgres',
      'proxy',
      'redis',
      'sso1',
      'sso2',
      'wiki',
    ]);
    const stages = localised('Dockerfile').split(/^FROM .* AS /m);
    for (const name of Object.keys(services)) {
      const { ports = [], build, healthcheck } = services[name];
      for (const port of ports) expect(JSON.stringify(port), name).toContain('127.0.0.1');
      const stage = build && stages.find((text) => text.startsWith(`${build.target}\n`));
      if (build) expect(stage, name).toMatch(/^USER node$.*^HEALTHCHECK /ms);
      else expect(healthcheck?.test, name).toBeDefined();
    }
  });

  it.each(Object.keys(SECRETS))('is refused without %s', async (name) => {
    const { code, stderr } = await config({ ...SECRETS, [name]: undefined });
    expect(code).not.toBe(0);
    expect(stderr).toContain('set it in .env');
  });
});

it('has a health check that follows /readyz under the base path', async () => {
  const server = await startRecordingApp();
  onTestFinished(() => server.stop());
  const env = { SSO_URL: 'https://sso.example.test/cas/', SSO_LISTEN: `0.0.0.0:${server.port}` };
  const check = async () =>
    (await run(process.execPath, [join(ROOT, 'deploy/health-check.mjs')], { env })).code;
  expect(await check()).toBe(0);
  expect(server.requests[0]?.url.pathname).toBe('/cas/readyz');
  server.respond(503);
  expect(await check()).toBe(1);
  await server.stop();
  expect(await check()).toBe(1);
});
