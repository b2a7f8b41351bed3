import { existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createBrowser, freePort, run, runCli, scratchDir, startServer } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { loadSettings } from '../../src/system/settings/load.js';
import { PASSWORD } from '../support/hallpass.js';
import { environment, shellArgs } from '../support/shell.js';

test('with no arguments it writes private, safe settings that pass the doctor, and says what to do next', async () => {
  const cwd = scratchDir();
  const SSO_CONFIG = join(cwd, 'hallpass.yaml');
  const { code, stdout } = await runCli(['init'], { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(/Change "url".*export SSO_CONFIG=\S+hallpass.yaml.* admin .* doctor.* serve/s);
  expect(readdirSync(cwd)).toEqual(['hallpass.yaml']);
  expect(statSync(SSO_CONFIG).mode & 0o777).toBe(0o600);
  expect(await loadSettings({ SSO_CONFIG })).toMatchObject({
    url: 'https://sso.example.org',
    listen: { host: '127.0.0.1' },
    trustedProxies: ['127.0.0.1'],
    dataDir: join(cwd, 'data'),
    registration: false,
  });
  expect(await runCli(['doctor'], { env: { SSO_CONFIG } })).toMatchObject({ code: 0 });

  writeFileSync(SSO_CONFIG, readFileSync(SSO_CONFIG, 'utf8').replace(/^#(?=\w| {2})/gm, ''));
  expect(await loadSettings({ SSO_CONFIG })).toMatchObject({
    tls: { key: expect.any(String) },
    mail: { from: expect.any(String) },
    outboundProxy: { url: expect.any(String) },
  });
});

test('a server starts from the file alone, and signs the first administrator in', async () => {
  const [port, folder] = [await freePort(), scratchDir()];
  const [SSO_CONFIG, dataDir] = [join(folder, 'sso.yaml'), join(folder, 'Zoë\'s "data": #1')];
  await runCli(['init', SSO_CONFIG, '--url', `http://127.0.0.1:${port}/cas/`, '--data-dir', dataDir]);
  const env = { SSO_CONFIG, SSO_URL: undefined, SSO_LISTEN: undefined, SSO_DATA_DIR: undefined };
  expect(await runCli(['admin', 'alice'], { env, input: PASSWORD })).toMatchObject({ code: 0 });
  const server = await startServer({ port, path: '/cas', env });
  onTestFinished(() => server.stop());
  const browser = createBrowser();
  const form = await browser.fetch(`${server.url}/login`);
  expect((await browser.submit(form, { username: 'alice', password: PASSWORD })).body).toMatch(/signed in/i);
  expect(existsSync(join(dataDir, 'hallpass.db'))).toBe(true);
  expect(server.logs()).not.toMatch(/"level":"(warn|error)"/);
});

test('it overwrites no file, and follows no link', async () => {
  const cwd = scratchDir({ 'mine.yaml': 'mine' });
  symlinkSync('elsewhere', join(cwd, 'hallpass.yaml'));
  for (const env of [{}, { SSO_CONFIG: 'mine.yaml' }]) {
    expect(await runCli(['init'], { cwd, env })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('exists already'),
    });
  }
  expect(readdirSync(cwd)).toEqual(['hallpass.yaml', 'mine.yaml']);
  expect(readFileSync(join(cwd, 'mine.yaml'), 'utf8')).toBe('mine');
});

test.each([
  ['"$@" --url sso.example.test', /^--url: write an http/],
  ['"$@" --url http://sso.example.test', /^--url: .*unencrypted/],
  ['"$@" missing/sso.yaml', /Check that its folder exists/],
  ['ulimit -f 1; "$@"', /Make room/],
])('`%s` fails with the fix, and leaves nothing', async (script, message) => {
  const cwd = scratchDir();
  const result = await run('sh', shellArgs(script, 'init'), { cwd, env: environment() });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd)).toEqual([]);
});
