// The apps in the SDK's README, run as they stand against the real server. Only their addresses are changed.
import { once } from 'node:events';
import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import {
  createBrowser,
  freePort,
  isListening,
  runOrThrow,
  scratchDir,
  startDaemon,
  startServer,
} from '@hallpass/test-rig';
import { chromium } from '@playwright/test';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../scripts/test/programs.js';
import { parsePage, ROOT } from '../docs/pages.js';

const CLIENT = join(ROOT, 'packages/sso-client');
const TSX = join(ROOT, 'e2e/node_modules/tsx/dist/cli.mjs');
const password = 'a long first password';
const readme = parsePage('packages/sso-client/README.md');
const server = await startServer({ apply: { roles: { admin: {} } } });
afterAll(() => server.stop());

/** Registers a service and a user of that name, and writes the files beside the packages of `home`. */
async function prepare(name, files, home) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  await server.apply({
    users: { [name]: { password } },
    services: { [name]: { url: `${url}/`, release: ['roles'] } },
  });
  const moved = Object.entries(files).map(([file, text]) => [
    `app/${file}`,
    text
      .replace(/\b3000\b/, port)
      .replace('https://sso.example.test/cas', server.url)
      .replace('https://wiki.example.test', url),
  ]);
  const dir = scratchDir(Object.fromEntries(moved));
  symlinkSync(join(home, 'node_modules'), join(dir, 'node_modules'));
  mkdirSync(join(dir, 'app/node_modules/@hallpass'), { recursive: true });
  symlinkSync(CLIENT, join(dir, 'app/node_modules/@hallpass/sso-client'));
  return { port, url, cwd: join(dir, 'app') };
}

function prepareBlock(name, mark) {
  const files = {
    'app.mts': readme.blocks('ts').find((text) => text.includes(mark)),
    'tsconfig.json': JSON.stringify({ compilerOptions: { experimentalDecorators: true } }),
  };
  return prepare(name, files, CLIENT);
}

async function start({ port, cwd }, args, env) {
  const app = await startDaemon(process.execPath, args, { cwd, env, ready: () => isListening(port) });
  onTestFinished(() => app.stop());
}

async function signIn(url, username) {
  const browser = createBrowser();
  const page = await browser.submit(await browser.fetch(url), { username, password });
  return { browser, page };
}

test.each([
  ['koa', 'new Koa()'],
  ['express', 'app.use(sso.errorHandler())'],
  ['fastify', 'app.listen({ port'],
  ['nestjs', 'NestFactory'],
  ['hono', 'new Hono'],
])('the %s app signs in, follows a new role in place, and hears of a logout', async (name, mark) => {
  const app = await prepareBlock(name, mark);
  await start(app, [TSX, 'app.mts']);
  const { browser, page } = await signIn(app.url, name);
  const status = async (path) => (await browser.fetch(app.url + path, { follow: false })).status;
  expect([page.body, await status('/admin')]).toEqual([`Hello, ${name}`, 403]);

  await server.apply({ users: { [name]: { roles: ['admin'] } } });
  await expect.poll(() => status('/admin')).toBe(200);
  await browser.fetch(`${server.url}/logout`);
  await expect.poll(() => status('/')).toBe(302);

  const again = (await signIn(app.url, name)).browser;
  expect((await again.fetch(`${app.url}/logout`)).body).toContain('type="password"');
});

test('the WebSocket app greets a user, and closes the socket at logout', async () => {
  const { WebSocket } = createRequire(join(CLIENT, 'package.json'))('ws');
  const app = await prepareBlock('ws', 'WebSocketServer');
  await start(app, [TSX, 'app.mts']);
  const { browser } = await signIn(app.url, 'ws');
  const cookie = browser
    .cookies(app.url)
    .map(({ key, value }) => `${key}=${value}`)
    .join('; ');
  const socket = new WebSocket(app.url.replace('http', 'ws'), { headers: { cookie } });
  expect(String((await once(socket, 'message'))[0])).toBe('Hello, ws');
  await Promise.all([once(socket, 'close'), browser.fetch(`${server.url}/logout`)]);
});

test('the example of a test passes', async () => {
  const { cwd } = await prepareBlock('testing', 'signInAs');
  await expect(runOrThrow(process.execPath, [TSX, 'app.mts'], { cwd })).resolves.toBe('');
});

test('a Next.js build signs in and out in Chromium, and its prefetch of /logout changes nothing', async () => {
  const files = {
    ...Object.fromEntries(readme.blocks('js').map((text) => [/^\/\/ (\S+)/.exec(text)[1], text])),
    'package.json': '{ "private": true }',
    // The packages are links that lead out of the app's folder.
    'next.config.mjs': "export default { turbopack: { root: '/' }, experimental: { cpus: 1 } };",
  };
  const app = await prepare('next', files, join(ROOT, 'e2e'));
  const next = join(ROOT, 'e2e/node_modules/next/dist/bin/next');
  const env = { NEXT_TELEMETRY_DISABLED: '1', NEXT_IGNORE_INCORRECT_LOCKFILE: '1', NODE_ENV: 'production' };
  await runOrThrow(process.execPath, [next, 'build'], { cwd: app.cwd, env });
  await start(app, [next, 'start', '--hostname=127.0.0.1', `--port=${app.port}`], env);

  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(app.url);
  await page.fill('[name=username]', 'next');
  await page.fill('[name=password]', password);
  const [prefetch] = await Promise.all([
    page.waitForResponse(/\/logout\?_rsc/),
    page.press('[name=password]', 'Enter'),
  ]);
  const status = async (path) => (await page.request.get(app.url + path, { maxRedirects: 0 })).status();
  expect([
    prefetch.status(),
    await page.textContent('h1'),
    await status('/'),
    await status('/admin'),
  ]).toEqual([403, 'Hello, next', 200, 403]);
  for (const path of ['/ADMIN', '/%61dmin', '/admin;x', '/_next/static/..%2f..%2fadmin']) {
    expect(await status(path)).toBeOneOf([400, 403]);
  }

  // There is no such page, so 404 shows that the rule let the request through.
  await server.apply({ users: { next: { roles: ['admin'] } } });
  await expect.poll(() => status('/admin')).toBe(404);
  await page.getByRole('link', { name: 'Sign out' }).click();
  await page.waitForSelector('[name=password]');
  expect(await status('/')).toBe(302);
}, 240_000);
