import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runCli, scratchDir, scratchFile } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { examine } from '../../src/cli/doctor/examine.js';
import { logFaults } from '../../src/cli/doctor/log-faults.js';
import { openHallpass } from '../../src/hallpass.js';
import { signingKey } from '../../src/stores/keys/signing-keys.js';
import { createVault } from '../../src/stores/keys/vault.js';
import { loadSettings } from '../../src/system/settings/load.js';
import { startHallpass } from '../support/hallpass.js';

const env = { SSO_CONFIG: scratchFile('sso.yaml', ''), SSO_DATA_DIR: scratchDir() };

test('a command works with an empty settings file, and warns of it apart from its output', async () => {
  const { code, stdout, stderr } = await runCli(['export'], { env });
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^Warning: .*sso\.yaml holds no settings/)]);
  expect(stdout).not.toContain('Warning');
});

test('doctor warns of an empty settings file, even beside a logo that cannot be read', async () => {
  const findings = await examine({ ...env, SSO_ORGANISATION_LOGO: 'missing.svg' });
  expect(findings.filter(({ topic }) => topic === 'settings')).toMatchObject([
    { level: 'ok', message: expect.stringContaining(`Read from ${env.SSO_CONFIG}`) },
    { level: 'warning', message: expect.stringContaining('sso.yaml holds no settings') },
    { level: 'problem', message: expect.stringContaining('missing.svg') },
  ]);
});

const aboutFolder = async (SSO_DATA_DIR: string) =>
  (await examine({ SSO_DATA_DIR })).find(({ topic }) => topic === 'data folder');

test('doctor names the data folder, and leaves making it to the server', async () => {
  const parent = scratchDir();
  const folder = join(parent, 'state', 'data');
  for (const unused of [parent, folder]) {
    expect(await aboutFolder(unused)).toMatchObject({
      level: 'warning',
      message: expect.stringContaining(`${unused} holds no data`),
    });
  }
  expect(readdirSync(parent)).toEqual([]);
  await (await openHallpass(await loadSettings({ SSO_DATA_DIR: folder }))).close();
  expect(await aboutFolder(folder)).toMatchObject({ level: 'ok', message: `The data is in ${folder}.` });
});

test('doctor reports a data folder that the server could not make', async () => {
  expect(await aboutFolder(join(env.SSO_CONFIG, 'data'))).toMatchObject({
    level: 'problem',
    message: expect.stringContaining('sso.yaml is a file'),
  });
});

test('doctor warns of a loopback URL whose port is not the one that the server listens on', async () => {
  const warns = async (more: object) =>
    (await examine({ SSO_DATA_DIR: scratchDir(), SSO_URL: 'http://localhost:8085', ...more })).some(
      ({ message }) => message.includes('Make SSO_URL and SSO_LISTEN agree'),
    );
  expect([await warns({}), await warns({ SSO_LISTEN: '127.0.0.1:8085' })]).toEqual([true, false]);
});

test('a misspelt variable and a wrong secret key are logged as faults', async () => {
  const { site, log, stop } = await startHallpass();
  onTestFinished(stop);
  await signingKey({ ...site, vault: createVault({ secretKey: 'k'.repeat(32) }, site.database) });
  await logFaults(site, { SSO_TRUSTED_PROXY: '127.0.0.1' });
  expect(log.map((line) => JSON.parse(line)).filter(({ topic }) => topic)).toMatchObject([
    { msg: expect.stringContaining('SSO_TRUSTED_PROXY is not a setting') },
    { msg: expect.stringContaining('Set SSO_SECRET_KEY') },
  ]);
});
