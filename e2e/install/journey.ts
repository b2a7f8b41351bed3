// The main job, on whatever was installed: a person signs in to an app through the server, and is signed out again.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createBrowser, freePort, isListening, startDaemon } from '@hallpass/test-rig';
import { expect, onTestFinished } from 'vitest';
import { ROOT } from './project.js';

export const PASSWORD = 'a long first password';

/** What files/app.mts needs besides the client. */
export const APP_PACKAGES = ['koa@3', '@types/koa@3', '@types/node@20'];

export async function startIn(project, [command, ...args], port, env) {
  const options = { cwd: project.dir, env: { ...project.env, ...env }, ready: () => isListening(port) };
  const daemon = await startDaemon(command, args, options);
  onTestFinished(() => daemon.stop());
}

/** Under `strict`, this fails unless the package's types are whole. */
async function compileApp(project) {
  writeFileSync(join(project.dir, 'app.mts'), readFileSync(join(import.meta.dirname, 'files/app.mts')));
  const tsc = join(ROOT, 'node_modules/.bin/tsc');
  await project.run([tsc, '--strict', '--module', 'nodenext', '--types', 'node', 'app.mts']);
}

export async function signInAndOut(server, app) {
  const command = join(server.dir, 'node_modules/.bin/sso-server');
  const [serverPort, appPort] = [await freePort(), await freePort()];
  const [serverUrl, appUrl] = [`http://127.0.0.1:${serverPort}`, `http://127.0.0.1:${appPort}`];
  const document = {
    roles: { reader: { permissions: ['doc:read'] } },
    users: { alice: { password: PASSWORD, roles: ['reader'] } },
    services: { wiki: { url: `${appUrl}/`, release: ['permissions'] } },
  };
  writeFileSync(join(server.dir, 'site.yaml'), JSON.stringify(document));
  await server.run([command, 'apply', 'site.yaml']);
  await server.run([command, 'admin', 'bob'], { input: PASSWORD });
  await compileApp(app);
  const settings = { SSO_URL: serverUrl, SSO_LISTEN: `127.0.0.1:${serverPort}` };
  await startIn(server, [command, 'serve'], serverPort, settings);
  await startIn(app, [process.execPath, 'app.mjs'], appPort, { SERVER_URL: serverUrl, APP_URL: appUrl });

  const browser = createBrowser();
  const form = await browser.fetch(`${appUrl}/docs/1`, { headers: { 'accept-language': 'zh-CN' } });
  expect(form.html.querySelector('button').text).toMatch(/\p{Script=Han}/u);
  const stylesheet = form.html.querySelector('link[rel=stylesheet]').getAttribute('href');
  expect((await browser.fetch(new URL(stylesheet, form.url).href)).status).toBe(200);

  const page = await browser.submit(form, { username: 'alice', password: PASSWORD });
  expect([page.url, page.body]).toEqual([`${appUrl}/docs/1`, 'Hello, alice']);
  expect((await browser.fetch(`${serverUrl}/account`)).status).toBe(200);

  // Only the server's logout message can end the app's session from here.
  await browser.fetch(`${serverUrl}/logout`);
  await expect.poll(async () => (await browser.fetch(page.url)).url).toContain(`${serverUrl}/login`);

  const consoleForm = await browser.fetch(`${serverUrl}/admin`);
  const overview = await browser.submit(consoleForm, { username: 'bob', password: PASSWORD });
  expect([overview.url, overview.status]).toEqual([`${serverUrl}/admin`, 200]);
  expect(app.witnessed('host')).toContain('127.0.0.1');
}
