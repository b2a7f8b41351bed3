import { hasPostgres, startPostgres } from '@hallpass/test-rig';
import { expect, it, onTestFinished } from 'vitest';
import { moveToPostgresql } from '../../../src/stores/database/move.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';

it.skipIf(!hasPostgres())(
  'moves into a database that an empty server has run on, and keeps both audit logs',
  async () => {
    const postgres = await startPostgres();
    onTestFinished(() => postgres.stop());
    async function signInOnce(options) {
      const sso = await startHallpass(options);
      await sso.newBrowser().fetch(sso.at('/login'));
      const { status } = await sso.post('/v1/users', { username: 'alice', password: PASSWORD });
      const events = (await sso.auditEvents())
        .map(({ type }) => type)
        .filter((type) => type.startsWith('login'));
      await sso.stop();
      return { status, events, dataDir: sso.site.settings.dataDir };
    }
    const onPostgres = { settings: { databaseUrl: postgres.url } };

    const { dataDir } = await signInOnce({ apply: { users: { alice: { password: PASSWORD } } } });
    expect(await signInOnce(onPostgres)).toMatchObject({ status: 401 });
    expect(await moveToPostgresql(dataDir, postgres.url)).toMatchObject({ user: 1 });
    expect(await signInOnce(onPostgres)).toMatchObject({
      status: 200,
      events: ['login', 'login-failed', 'login'],
    });
  },
);
