import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, scratchDir, scratchFile, startServer } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { environment, shellArgs } from '../support/shell.js';

const cwd = scratchDir();
const env = environment({ SSO_DATA_DIR: scratchDir() });
const inShell = (script, ...args) => run('sh', shellArgs(script, ...args), { cwd, env });
const LOST = { code: 1, stderr: expect.stringMatching(/^(Warning: .*\n)*Cannot write the output: .*\n$/) };

test.runIf(existsSync('/dev/full'))('a command whose output is lost to a full disk fails', async () => {
  expect(await inShell('"$@" > /dev/full', 'token', 'create', 'ci', '--scope', 'sso:*')).toMatchObject(LOST);
  expect(await inShell('"$@" > /dev/full', 'export')).toMatchObject(LOST);
});

test('so does one whose output fits only in part', async () => {
  // `ulimit -f` counts blocks of 512 bytes, so there is room for one more byte.
  writeFileSync(join(cwd, 'out'), Buffer.alloc(8192 * 512 - 1));
  expect(await inShell('ulimit -f 8192; "$@" >> out', 'user', 'list', '--json')).toMatchObject(LOST);
});

test('a reader that leaves early is no failure', async () => {
  const { stderr } = await inShell('{ "$@"; echo "exit $?" >&2; } | true', 'user', 'list');
  expect(stderr).toBe('exit 0\n');
});

test('a rejection that nothing handles ends the server with 1, and with a line in its log', async () => {
  const fault = scratchFile(
    'fault.cjs',
    "process.on('SIGUSR2', () => Promise.reject(new Error('a fault')));",
  );
  const server = await startServer({ env: { NODE_OPTIONS: `--require ${JSON.stringify(fault)}` } });
  onTestFinished(() => server.kill());
  process.kill(server.pid(), 'SIGUSR2');
  await expect.poll(server.logs).toMatch(/"level":"fatal".*"message":"a fault".*\n.*a fault/s);
  expect(await server.stop()).toBe(1);
});
