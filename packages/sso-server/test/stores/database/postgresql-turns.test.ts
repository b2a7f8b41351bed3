import { hasPostgres, startPostgres, startServer } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';

test.skipIf(!hasPostgres())(
  'an export, which reads several relations at once, prints no warning',
  async () => {
    const postgres = await startPostgres();
    onTestFinished(() => postgres.stop());
    const apply = { users: { alice: { password: 'a long first password' } } };
    const server = await startServer({ env: { SSO_DATABASE_URL: postgres.url }, apply });
    onTestFinished(server.stop);

    expect(await server.cli(['export'])).toMatchObject({
      stdout: expect.stringContaining('alice'),
      stderr: '',
    });
  },
);
