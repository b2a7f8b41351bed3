// Follows docs/tutorial.md in a clone of the last commit. Its blocks run as they stand, but on free ports.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createBrowser, freePort, isListening, startDaemon } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from '../install/project.js';
import { parsePage, ROOT } from './pages.js';

const password = 'a long first password';
const SOON = { timeout: 15_000 };
const [serverPort, appPort] = [await freePort(), await freePort()];
const [serverUrl, appUrl] = [serverPort, appPort].map((port) => `http://127.0.0.1:${port}`);
const onFreePorts = (text) =>
  text.replace(/\b(8080|3000)\b/g, (port) => (port === '8080' ? serverPort : appPort));

const tutorial = parsePage('docs/tutorial.md');
const blocks = tutorial.blocks('sh').map(onFreePorts);
const home = createProject({});
const hello = join(home.dir, 'hello');
const env = { ...home.env, SSO_URL: serverUrl, SSO_LISTEN: `127.0.0.1:${serverPort}` };

/** Blocks are taken in the page's order. `mark` shows that the test and the page are at the same step. */
function nextBlock(mark) {
  expect(blocks[0]).toContain(mark);
  return blocks.shift();
}

const runBlock = (mark, cwd = hello) =>
  home.run(['sh', '-ec', nextBlock(mark)], { cwd, env, input: password });

async function leaveRunning(command, port) {
  const daemon = await startDaemon('sh', ['-c', command], {
    cwd: hello,
    env,
    ready: () => isListening(port),
  });
  onTestFinished(daemon.kill);
  return daemon;
}

function saveApp(page) {
  writeFileSync(join(hello, 'app.mjs'), onFreePorts(page.blocks('js')[0]));
}

async function signIn(url, username) {
  const browser = createBrowser({ headers: { accept: 'text/html' } });
  return { browser, page: await browser.submit(await browser.fetch(url), { username, password }) };
}

test("the tutorial does what it says, and the README's app runs in its place", {
  timeout: 900_000,
}, async () => {
  const clone = join(home.dir, 'hallpass');
  await home.run(['git', 'clone', '--quiet', ROOT, clone]);
  await runBlock('pack', clone);
  await runBlock('npm install', clone);
  await runBlock('user add');
  await runBlock('service add');
  await leaveRunning(nextBlock('serve'), serverPort);

  const startApp = nextBlock('node app.mjs');
  saveApp(parsePage('README.md'));
  const readmeApp = await leaveRunning(startApp, appPort);
  expect((await signIn(`${appUrl}/edit`, 'carol')).page.body).toBe('Hello, carol');
  await readmeApp.kill();

  saveApp(tutorial);
  await leaveRunning(startApp, appPort);
  const { browser, page } = await signIn(appUrl, 'carol');
  const open = (path) => browser.fetch(appUrl + path);
  const said = [page.body, (await open('/edit')).body];

  await runBlock('user revoke');
  await expect.poll(async () => (await open('/edit')).status, SOON).toBe(403);
  said.push((await open('/')).body);
  expect(said).toEqual(tutorial.spans.filter((span) => /^(Hello|You may)/.test(span)));

  await runBlock('user disable');
  await expect.poll(async () => (await open('/')).url, SOON).toContain(`${serverUrl}/login`);
  expect((await signIn(appUrl, 'carol')).page.url).toContain(`${serverUrl}/login`);

  await runBlock('admin alice');
  const { page: audit } = await signIn(`${serverUrl}/admin/audit?user=carol`, 'alice');
  for (const event of ['login', 'user.update', 'logout-delivered']) expect(audit.html.text).toContain(event);
  expect(blocks).toEqual([]);
});
