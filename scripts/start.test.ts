// `pnpm start`, less the build, which the test command has already done.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import {
  createBrowser,
  freePort,
  isListening,
  run,
  scratchDir,
  startDaemon,
} from '../packages/test-rig/src/index.js';

const SCRIPT = fileURLToPath(new URL('start.js', import.meta.url));
const PORTS = [await freePort(), await freePort(), await freePort()];
const argsFor = (folder) => [SCRIPT, '--no-build', '--data', folder, '--ports', PORTS.join()];

function readWelcome(output) {
  const valueAfter = (label) => new RegExp(`^ +${label} +(\\S+)`, 'm').exec(output)?.[1];
  return { urls: ['Wiki', 'Orders', 'Console'].map(valueAfter), password: valueAfter('alice') };
}

async function startDemo(folder, env) {
  const demo = await startDaemon(process.execPath, argsFor(folder), {
    env,
    stopSignal: 'SIGINT',
    ready: () => true,
  });
  onTestFinished(demo.stop);
  await expect.poll(demo.logs, { timeout: 50_000 }).toContain('Ctrl-C stops everything');
  const { urls, password } = readWelcome(demo.logs());
  const listening = () => Promise.all(urls.map((url) => isListening(Number(new URL(url).port))));
  return { ...demo, urls, password, listening };
}

async function expectSignInToWork({ urls: [wiki, orders], password }) {
  const browser = createBrowser();
  await browser.submit(await browser.fetch(wiki), { username: 'alice', password });
  for (const url of [wiki, orders])
    expect((await browser.fetch(url)).html.text).toContain('Signed in as alice');
}

async function expectOneLogoutToReachBoth({ urls: [wiki, orders], password, logs }) {
  const notes = /^ +Notes +(\S+)/m.exec(logs())[1];
  const browser = createBrowser();
  const isIn = async (url) => (await browser.fetch(url)).html.text.includes('Signed in as alice');
  for (const [leaving, other] of [
    [notes, orders],
    [wiki, notes],
  ]) {
    const page = await browser.submit(await browser.fetch(leaving), { username: 'alice', password });
    expect(await isIn(other)).toBe(true);
    await browser.fetch(new URL(page.html.querySelector('.account a').getAttribute('href'), leaving).href);
    await expect.poll(() => isIn(other)).toBe(false);
  }
}

async function childrenOf(pid) {
  const { stdout } = await run('ps', ['-A', '-o', 'pid=,ppid=']);
  const rows = stdout
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  return rows.filter(([, parent]) => parent === pid).map(([child]) => child);
}

test('the demo signs someone in, copes with a busy port and further runs, and leaves nothing behind', async () => {
  const folder = scratchDir();
  const squatter = createServer().listen(PORTS[1], '127.0.0.1');
  onTestFinished(() => squatter.close());
  await once(squatter, 'listening');

  const realData = join(scratchDir(), 'real');
  const first = await startDemo(folder, {
    SSO_DATA_DIR: realData,
    SSO_CONFIG: join(realData, 'missing.yaml'),
  });
  expect(first.logs()).toContain(`Port ${PORTS[1]} is busy`);
  expect(first.urls[2]).toBe(`http://localhost:${PORTS[0]}/admin`);
  expect(existsSync(realData)).toBe(false);

  const meanwhile = await run(process.execPath, argsFor(folder));
  expect(meanwhile).toMatchObject({ code: 0, stdout: expect.stringContaining('already running') });
  expect(readWelcome(meanwhile.stdout)).toEqual({ urls: first.urls, password: first.password });
  await expectSignInToWork(first);
  await expectOneLogoutToReachBoth(first);

  const children = await childrenOf(first.pid());
  expect(children).toHaveLength(4);
  expect(await first.stop()).toBe(0);
  for (const pid of children) expect(() => process.kill(pid, 0)).toThrow('ESRCH');

  const second = await startDemo(folder);
  await expectSignInToWork({ urls: second.urls, password: first.password });
  await second.kill();
  await expect.poll(second.listening).toEqual([false, false, false]);
}, 150_000);

test.each(['9080', '9080,4001,x', '9080,4001,70000'])(
  '--ports %s is refused with an example',
  async (ports) => {
    const result = await run(process.execPath, [
      SCRIPT,
      '--no-build',
      '--data',
      scratchDir(),
      '--ports',
      ports,
    ]);
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('such as --ports') });
  },
);
