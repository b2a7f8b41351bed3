// The manual's unit, as systemd itself reads it. Running it would need a machine of its own.
import { join } from 'node:path';
import { findProgram, run, scratchFile } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { parsePage, ROOT } from './pages.js';

const [unit] = parsePage('docs/guides/deployment.md').blocks('ini');

test.skipIf(!findProgram('systemd-analyze'))(
  'systemd takes the unit, which retries for ever, reloads and may bind port 443',
  async () => {
    const installed = unit.replace('=sso-server', `=${join(ROOT, 'packages/sso-server/bin/sso-server.js')}`);
    const args = ['verify', '--man=no', scratchFile('hallpass.service', installed)];
    const { code, stdout, stderr } = await run('systemd-analyze', args, {
      env: { SYSTEMD_LOG_LEVEL: 'debug' },
    });
    expect(code, stderr).toBe(0);
    expect(stderr).not.toMatch(/hallpass\.service:\d+:/);
    expect(stdout).toMatch(/RestartSec: 5s/);
    expect(stdout).toMatch(/AmbientCapabilities: cap_net_bind_service$/m);
    expect(stdout).toMatch(/ExecReload:\s+Command Line: \S*kill -HUP "?\\?\$MAINPID/);
    expect(unit).toMatch(/^\[Unit\][^[]*^StartLimitIntervalSec=0$/m);
  },
);
