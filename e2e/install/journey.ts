// The main job, on whatever was installed: a person signs in to an app through the server, by CAS and by
// OpenID Connect, and is signed out again.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createBrowser, freePort, isListening, startDaemon } from '@hallpass/test-rig';
import { createLocalJWKSet, jwtVerify } from 'jose';
import { expect, onTestFinished } from 'vitest';
import { ROOT } from './project.js';

export const PASSWORD = 'a long first password';
const CLIENT = {
  client_id: 'board',
  client_secret: 'letters0and1digits2only3',
  redirect_uri: 'https://board.test/',
};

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

/** The browser has a session already. */
async function signInByOidc(browser, serverUrl) {
  const json = async (url, init?) => (await fetch(url, init)).json();
  const provider = await json(`${serverUrl}/.well-known/openid-configuration`);
  const { client_id, redirect_uri } = CLIENT;
  const query = new URLSearchParams({ client_id, redirect_uri, response_type: 'code', scope: 'openid' });
  const { location } = await browser.fetch(`${provider.authorization_endpoint}?${query}`, { follow: false });
  const code = new URL(location).searchParams.get('code');
  const body = new URLSearchParams({ ...CLIENT, grant_type: 'authorization_code', code });
  const { id_token, access_token } = await json(provider.token_endpoint, { method: 'POST', body });
  const keys = createLocalJWKSet(await json(provider.jwks_uri));
  const { payload } = await jwtVerify(id_token, keys, { issuer: serverUrl, audience: client_id });
  const headers = { authorization: `Bearer ${access_token}` };
  return { claims: payload, userInfo: () => json(provider.userinfo_endpoint, { headers }) };
}

export async function signInAndOut(server, app) {
  const command = join(server.dir, 'node_modules/.bin/sso-server');
  const [serverPort, appPort] = [await freePort(), await freePort()];
  const [serverUrl, appUrl] = [`http://127.0.0.1:${serverPort}`, `http://127.0.0.1:${appPort}`];
  const document = {
    roles: { reader: { permissions: ['doc:read'] } },
    users: { alice: { password: PASSWORD, roles: ['reader'] } },
    services: {
      wiki: { url: `${appUrl}/`, release: ['permissions'] },
      board: { oidc: { secret: CLIENT.client_secret, redirectUris: [CLIENT.redirect_uri] } },
    },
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

  const tokens = await signInByOidc(browser, serverUrl);
  expect(await tokens.userInfo()).toMatchObject({ preferred_username: 'alice', sub: tokens.claims.sub });

  // Only the server's logout message can end the app's session from here.
  await browser.fetch(`${serverUrl}/logout`);
  await expect.poll(async () => (await browser.fetch(page.url)).url).toContain(`${serverUrl}/login`);
  expect(await tokens.userInfo()).toMatchObject({ error: 'invalid_token' });

  const consoleForm = await browser.fetch(`${serverUrl}/admin`);
  const overview = await browser.submit(consoleForm, { username: 'bob', password: PASSWORD });
  expect([overview.url, overview.status]).toEqual([`${serverUrl}/admin`, 200]);
  expect(app.witnessed('host')).toContain('127.0.0.1');
}
