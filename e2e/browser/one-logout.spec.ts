// One session for a CAS app, an OpenID Connect app and an app behind nginx, and one logout that outlasts two failures.
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { fileURLToPath } from 'node:url';
import {
  createCertificates,
  findProgram,
  freePort,
  isListening,
  startDaemon,
  waitUntil,
} from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { notesService } from '../../packages/sso-client/examples/samples.js';
import { startProxiedApp } from '../peers/proxied-app.js';
import { type Demo, eventually, expectSignedIn, passwordBox, signIn, startDemo } from './examples-demo.js';

const NOTES = fileURLToPath(new URL('../../packages/sso-client/examples/notes/app.js', import.meta.url));
const SECRET = 'letters0and1digits2only3';

test.skip(!findProgram('nginx'), 'needs nginx');
test.use({ ignoreHTTPSErrors: true });

/** Notes keeps its sessions in memory, so a restart would sign people out by itself. It goes down behind this port instead. */
async function startNotes(demo: Demo) {
  const [port, ownPort] = [await freePort(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  const app = await startDaemon(process.execPath, [NOTES], {
    env: {
      SSO_URL: demo.server.url,
      APP_URL: url,
      PORT: String(ownPort),
      HOST: undefined,
      CLIENT_SECRET: SECRET,
    },
    ready: () => isListening(ownPort),
  });
  const sockets = new Set<Socket>();
  const front = createServer((outer) => {
    const inner = connect(ownPort, '127.0.0.1');
    for (const socket of [outer, inner]) sockets.add(socket.on('error', () => outer.destroy()));
    outer.pipe(inner).pipe(outer);
  });
  const comeUp = () => once(front.listen(port, '127.0.0.1'), 'listening');
  function goDown() {
    front.close();
    for (const socket of sockets) socket.destroy();
  }
  await comeUp();
  return { url, comeUp, goDown, stop: () => app.stop().finally(goDown) };
}

let demo: Demo;
let notes: Awaited<ReturnType<typeof startNotes>>;
let files: Awaited<ReturnType<typeof startProxiedApp>>;

test.beforeAll(async () => {
  demo = await startDemo();
  const { server } = demo;
  notes = await startNotes(demo);
  files = await startProxiedApp('nginx', {
    ssoPort: server.port,
    service: 'files',
    tls: await createCertificates(),
  });
  await server.apply({
    services: { notes: notesService(notes.url, SECRET), files: { url: files.url, forwardAuth: true } },
  });
  // A server that says it is ready has caught up with the changes.
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
});
test.afterAll(() => Promise.all([demo, notes, files].map((part) => part?.stop())));

test('one sign-in opens three kinds of app, and one logout closes them although an app was down and the server was killed', async ({
  page,
}) => {
  const { server } = demo;
  const wiki = `${demo.wiki}/docs/roadmap`;
  await page.goto(wiki);
  await signIn(page, 'alice');
  await page.goto(notes.url);
  await expectSignedIn(page, 'alice');
  await page.goto(files.url);
  await expect(page.getByText('"remote-user":"alice"')).toBeVisible();

  notes.goDown();
  // At the server, so that no app ends its session by itself.
  await page.goto(`${server.url}/logout`);
  await expect(page.getByRole('heading', { name: /signed out/i })).toBeVisible();
  await waitUntil('a message to have failed', async () =>
    (await server.cli(['logouts', 'list'])).stdout.includes('ECONNREFUSED'),
  );
  await server.kill();

  // Only the stored message can close it.
  await notes.comeUp();
  await page.goto(notes.url);
  await expectSignedIn(page, 'alice');

  await server.start();
  await page.goto(files.url);
  await expect(passwordBox(page)).toBeVisible();
  for (const url of [wiki, notes.url])
    await eventually(page, url, async () => expect(await passwordBox(page).isVisible()).toBe(true));
});
