// PgBouncer in transaction mode hands each statement to any of its connections, and refuses most startup options.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import {
  freePort,
  isListening,
  requireProgram,
  runCli,
  scratchDir,
  startDaemon,
  startPostgres,
  startServer,
  unprivilegedAccount,
} from '@hallpass/test-rig';
import { expect, it, onTestFinished } from 'vitest';
import { casUser, PASSWORD } from './cas-user.js';

it('works behind PgBouncer, whatever style of dates the server has', async () => {
  const postgres = await startPostgres();
  onTestFinished(async () => void (await postgres.stop()));
  await postgres.sql(`ALTER ROLE postgres SET DateStyle = 'SQL, DMY'`);
  const port = await freePort();
  const dir = scratchDir({
    users: '"postgres" ""\n',
    'pgbouncer.ini': `[databases]
* = host=127.0.0.1 port=${postgres.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = trust
auth_file = users
pool_mode = transaction
; So that no setting outlives a statement unless PgBouncer carries it.
server_reset_query_always = 1
`,
  });
  chmodSync(dir, 0o755);
  const pooler = await startDaemon(requireProgram('pgbouncer'), [join(dir, 'pgbouncer.ini')], {
    cwd: dir,
    account: unprivilegedAccount(),
    ready: () => isListening(port),
  });
  onTestFinished(async () => void (await pooler.stop()));

  const url = `postgresql://postgres@127.0.0.1:${port}/postgres`;
  const elsewhere = await runCli(['user', 'list'], { env: { SSO_DATABASE_URL: `${url}?schema=sso` } });
  expect(elsewhere.stderr).toContain('This pooler cannot pass on the schema');

  const service = 'https://app.example.test/';
  const apply = { users: { alice: { password: PASSWORD } }, services: { app: { url: service } } };
  const server = await startServer({ env: { SSO_DATABASE_URL: `${url}?schema=public` }, apply });
  onTestFinished(async () => void (await server.stop()));
  await casUser(server.url, service).enter({ withPassword: true });
  await postgres.sql(
    `INSERT INTO "ApiToken" VALUES ('old', 'x', '[]', NULL, NULL, '2020-01-02', '2020-03-04')`,
  );
  expect((await server.cli(['token', 'list'])).stdout).toContain('2020-03-04T00:00:00');
});
