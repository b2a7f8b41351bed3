import { closeSync, constants, existsSync, openSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { freePort, runOrThrow, scratchDir, startDaemon } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { environment, shellArgs } from '../support/shell.js';

const TOKEN = 'm'.repeat(32);

/** Each unknown variable gets a warning that names it, so these fill the log at start with no need for load. */
const LONG_WARNINGS = Object.fromEntries(
  Array.from({ length: 8 }, (_, index) => [`SSO_${index}${'X'.repeat(100_000)}`, '1']),
);

async function serveInto(output) {
  const address = `127.0.0.1:${await freePort()}`;
  const headers = { authorization: `Bearer ${TOKEN}` };
  const get = (path) => fetch(`http://${address}${path}`, { headers, signal: AbortSignal.timeout(10_000) });
  const server = await startDaemon('sh', shellArgs('exec "$@" > "$OUTPUT"', 'serve'), {
    env: environment({
      ...LONG_WARNINGS,
      OUTPUT: output,
      SSO_URL: `http://${address}`,
      SSO_LISTEN: address,
      SSO_DATA_DIR: scratchDir(),
      SSO_LOG_LEVEL: 'debug',
      SSO_METRICS_TOKEN: TOKEN,
    }),
    ready: async () => (await get('/readyz')).ok,
  });
  onTestFinished(() => server.kill());
  const dropped = async () =>
    Number(/^hallpass_log_lines_dropped_total (\d+)/m.exec(await (await get('/metrics')).text())[1]);
  await expect.poll(dropped).toBeGreaterThan(0);
  return { ...server, get, dropped };
}

/** A pipe whose reader has opened it, and reads nothing. */
async function stalledPipe() {
  const path = join(scratchDir(), 'log');
  await runOrThrow('mkfifo', [path]);
  return { path, fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK) };
}

test('while the reader stalls, requests are answered and lines are counted; then the log says how many it lost', async () => {
  const pipe = await stalledPipe();
  const server = await serveInto(pipe.path);
  const before = await server.dropped();
  for (let request = 0; request < 20; request++) expect((await server.get('/login')).status).toBe(200);
  expect(await server.dropped()).toBeGreaterThanOrEqual(before + 20);

  let log = '';
  const reader = new Socket({ fd: pipe.fd, writable: false }).on('data', (text) => {
    log += text;
  });
  await expect.poll(() => log.includes('lines were dropped')).toBe(true);
  const total = await server.dropped();
  expect(await server.stop()).toBe(0);
  await expect.poll(() => reader.closed).toBe(true);
  const lines = log
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.filter((line) => line.cause)).toMatchObject([
    { level: 'error', lines: total, cause: 'its reader did not keep up' },
  ]);
  expect(lines.at(-1).msg).toBe('stopped');
});

test('a reader that stalls and then goes away stops neither service nor the shutdown', async () => {
  const pipe = await stalledPipe();
  const server = await serveInto(pipe.path);
  closeSync(pipe.fd);
  expect((await server.get('/login')).status).toBe(200);
  expect(await server.stop()).toBe(0);
});

test.runIf(existsSync('/dev/full'))('a full disk costs only lines', async () => {
  const server = await serveInto('/dev/full');
  expect((await server.get('/login')).status).toBe(200);
  expect(await server.stop()).toBe(0);
  expect(server.logs()).toBe('');
});
