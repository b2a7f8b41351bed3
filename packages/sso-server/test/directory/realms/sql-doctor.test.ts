import { hasPostgres, scratchDir, startPostgres } from '@hallpass/test-rig';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { examine } from '../../../src/cli/doctor/examine.js';

test.skipIf(!hasPostgres())(
  "doctor names an SQL realm's failing query, ignored column and unreadable hash",
  async () => {
    const { url, stop } = await startPostgres();
    onTestFinished(() => stop());
    const client = new pg.Client(url);
    await client.connect();
    await client
      .query(`CREATE TABLE users AS SELECT 'alice' AS username, md5('secret') AS password, 0 AS status`)
      .finally(() => client.end());

    const realms = [
      { type: 'sql', name: 'whole', url, rolesQuery: null },
      { type: 'sql', name: 'bare', url, rolesQuery: null, permissionsQuery: null },
    ];
    const findings = await examine({ SSO_DATA_DIR: scratchDir(), SSO_REALMS: JSON.stringify(realms) });
    expect(
      findings.filter(({ topic }) => topic === 'realms').map(({ level, message }) => `${level} ${message}`),
    ).toEqual([
      'ok "database" answers.',
      expect.stringMatching(/^problem "whole" is unavailable: permissionsQuery failed .*roles_permissions/),
      'ok "bare" answers.',
      expect.stringMatching(/^warning "bare": the column "status" is ignored/),
      expect.stringMatching(/^warning "bare": .*"hash: md5"/),
    ]);
  },
);
