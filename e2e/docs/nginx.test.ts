// What `init` writes, and the nginx configuration of docs/guides/deployment.md, with this test's ports and paths in them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  createBrowser,
  createCertificates,
  freePort,
  runCli,
  scratchDir,
  startRecordingApp,
  startServer,
} from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { startNginxWith } from '../peers/nginx.js';
import { parsePage } from './pages.js';

const PASSWORD = 'a long first password';

test('a person signs in through the proxy with a long service URL, and no ticket reaches its logs', async () => {
  const page = parsePage('docs/guides/deployment.md');
  const [tls, port, app, logs] = [
    await createCertificates(),
    await freePort(),
    await startRecordingApp(),
    scratchDir(),
  ];
  onTestFinished(app.stop);
  const url = `https://127.0.0.1:${port}/cas`;
  const cwd = scratchDir();
  await runCli(['init', '--url', url], { cwd });
  const server = await startServer({
    settings: readFileSync(join(cwd, 'hallpass.yaml'), 'utf8'),
    env: { SSO_URL: url },
    apply: { users: { alice: { password: PASSWORD } }, services: { app: { url: app.url } } },
  });
  onTestFinished(server.stop);
  const config = page
    .blocks('nginx')[0]
    .replace('127.0.0.1:8080', `127.0.0.1:${server.port}`)
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace('/etc/ssl/hallpass/fullchain.pem', tls.certFile)
    .replace('/etc/ssl/hallpass/key.pem', tls.keyFile)
    .replaceAll('/var/log/nginx', logs);
  const nginx = await startNginxWith(port, config);
  onTestFinished(nginx.stop);

  const browser = createBrowser({ ca: tls.ca });
  const query = new URLSearchParams({ service: `${app.url}/?q=${'x'.repeat(6000)}` });
  const form = await browser.fetch(`${url}/login?${query}`);
  const arrival = await browser.submit(form, { username: 'alice', password: PASSWORD });
  const ticket = new URL(arrival.url).searchParams.get('ticket');
  expect((await browser.fetch(`${url}/validate?${query}&ticket=${ticket}`)).body).toBe('yes\nalice\n');
  await browser.fetch(`${url}/v1/tickets/TGT-secret`);

  await nginx.stop();
  const logged = ['hallpass.log', 'hallpass-error.log']
    .map((name) => readFileSync(join(logs, name), 'utf8'))
    .join();
  expect(logged).toMatch(/\/cas\/validate 200.*\/v1\/tickets\//s);
  expect(logged).not.toMatch(/ST-|TGT-/);
});
