import { runCli, scratchDir, scratchFile } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { examine } from '../../src/doctor/examine.js';

const env = { SSO_CONFIG: scratchFile('sso.yaml', ''), SSO_DATA_DIR: scratchDir() };

test('a command works with an empty settings file, and warns of it apart from its output', async () => {
  const { code, stdout, stderr } = await runCli(['export'], { env });
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^Warning: .*sso\.yaml holds no settings/)]);
  expect(stdout).not.toContain('Warning');
});

test('doctor warns of an empty settings file, even beside a logo that cannot be read', async () => {
  const findings = await examine({ ...env, SSO_ORGANISATION_LOGO: 'missing.svg' });
  expect(findings.filter(({ topic }) => topic === 'settings')).toMatchObject([
    { level: 'warning', message: expect.stringContaining('sso.yaml holds no settings') },
    { level: 'problem', message: expect.stringContaining('missing.svg') },
  ]);
});
