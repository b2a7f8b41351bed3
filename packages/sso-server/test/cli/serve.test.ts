import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import {
  createBrowser,
  createCertificates,
  freePort,
  isListening,
  runCli,
  scratchDir,
  startServer,
} from '@hallpass/test-rig';
import Connection from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { DATABASE_FILE } from '../../src/stores/database/sqlite-file.js';

const certificates = await createCertificates();

test('it serves HTTPS when given a certificate, and logs JSON lines', async () => {
  const server = await startServer({ tls: certificates });
  onTestFinished(() => server.stop());
  expect(server.url).toMatch(/^https:/);
  expect((await createBrowser({ ca: certificates.ca }).fetch(`${server.url}/login`)).status).toBe(200);
  expect(JSON.parse(server.logs().split('\n')[0])).toMatchObject({
    level: 'info',
    msg: 'ready',
    url: server.url,
  });
  await createBrowser({ ca: certificates.ca }).fetch(`${server.url}/.well-known/jwks.json`);
  expect(await server.cli(['keys', 'rotate'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('now signed with key'),
  });
});

test('on SIGTERM it finishes the request under way, and a busy port is named', async () => {
  const server = await startServer();
  const port = Number(new URL(server.url).port);
  const second = await runCli(['serve'], { env: { ...server.env, SSO_DATA_DIR: await scratchDir() } });
  expect(second).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^listen \(SSO_LISTEN\): cannot listen on/),
  });

  const headers = { 'content-type': 'application/x-www-form-urlencoded', expect: '100-continue' };
  const sending = request(`${server.url}/v1/users`, { method: 'POST', headers });
  await once(sending, 'continue');
  const stopped = server.stop();
  await expect.poll(() => isListening(port)).toBe(false);
  const [reply] = await once(sending.end('username=nobody&password=nothing'), 'response');
  expect(reply.resume().statusCode).toBe(401);
  await stopped;
  expect(server.logs()).toContain('"msg":"stopped"');
});

test('a key that does not go with the certificate stops the start before anything is written', async () => {
  const dataDir = join(await scratchDir(), 'data');
  const { keyFile } = await createCertificates();
  const env = {
    SSO_URL: 'https://127.0.0.1',
    SSO_TLS_CERT: certificates.certFile,
    SSO_TLS_KEY: keyFile,
    SSO_DATA_DIR: dataDir,
  };
  expect(await runCli(['serve'], { env })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^tls\.key \(SSO_TLS_KEY\): .* does not go with .*\n$/),
  });
  expect(existsSync(dataDir)).toBe(false);
});

test.each([
  [0, 'is clean', ''],
  [1, 'cannot store its audit events', 'DROP TABLE "AuditEvent"'],
])('it exits with %i from a stop that %s', async (code, _, damage) => {
  const [dataDir, port] = [scratchDir(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  const server = spawn(process.execPath, [join(import.meta.dirname, '../../bin/sso-server.js'), 'serve'], {
    env: { SSO_URL: url, SSO_LISTEN: `127.0.0.1:${port}`, SSO_DATA_DIR: dataDir },
    cwd: dataDir,
    stdio: 'ignore',
  });
  onTestFinished(() => void server.kill('SIGKILL'));
  await expect.poll(() => isListening(port)).toBe(true);
  const file = new Connection(join(dataDir, DATABASE_FILE), { timeout: 5000 });
  file.exec(`PRAGMA wal_autocheckpoint = 0; ${damage}`);
  file.close();
  const body = new URLSearchParams({ username: 'nobody', password: 'nothing' });
  expect((await fetch(`${url}/v1/users`, { method: 'POST', body })).status).toBe(401);
  server.kill('SIGTERM');
  expect(await once(server, 'exit')).toEqual([code, null]);
});
