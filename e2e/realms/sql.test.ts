import { findProgram, hasPostgres, startMariadb, startPostgres } from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openSite } from '../../packages/sso-server/test/directory/realms/site.js';
import { PASSWORD, SHIRO_HASHING, SHIRO_TABLES } from './samples.js';

const ENGINES = [
  { name: 'PostgreSQL', start: startPostgres, isInstalled: hasPostgres(), bytes: "decode(?, 'hex')" },
  { name: 'MariaDB', start: startMariadb, isInstalled: findProgram('mariadbd'), bytes: 'unhex(?)' },
];

for (const engine of ENGINES) {
  describe.skipIf(!engine.isInstalled)(engine.name, () => {
    let server: Awaited<ReturnType<typeof engine.start>>;
    const open = (more = {}) =>
      openSite([{ type: 'sql', url: { env: 'APP_URL' }, ...SHIRO_HASHING, ...more }], {
        env: { APP_URL: server.url },
      });

    beforeAll(async () => {
      server = await engine.start();
      await server.sql(SHIRO_TABLES);
    });
    afterAll(() => server.stop());

    test("Shiro's tables work with the default queries", async () => {
      const { accounts } = await open();
      expect(await accounts.checkPassword('alice', 'wrong')).toBeUndefined();
      expect(await accounts.checkPassword('ALICE', PASSWORD)).toMatchObject({
        username: 'Alice',
        roles: ['editor'],
        permissions: ['doc:read,edit'],
      });
      expect(await accounts.checkRealms()).toEqual([{ realm: 'database' }, { realm: 'sql' }]);
    });

    test.each(['álice', "alice' OR '1'='1", "\\' OR 1=1 -- ", '%', 'alic_', 'alice\0', 'alice🔑'])(
      'the name %j reaches nobody',
      async (name) => {
        const { accounts, rows } = await open();
        expect(await accounts.checkPassword(name, PASSWORD)).toBeUndefined();
        expect(await rows()).toEqual([]);
      },
    );

    test("the operator's queries give the salt, the state and attributes", async () => {
      const salt = engine.bytes.replace('?', "'58302a377073282134'");
      const { accounts } = await open({
        userQuery: `SELECT username, password, ${salt} AS salt, 1 = 1 AS locked, 'N' AS disabled
          FROM users WHERE lower(username) = lower(?) OR (username = ? AND 'why?' <> '')`,
        permissionsQuery: null,
        attributesQuery: `SELECT '007' AS "staffId", role_name AS unit, NULL AS phone FROM user_roles WHERE username = ?`,
      });
      const account = await accounts.checkPassword('alice', PASSWORD);
      expect(account).toMatchObject({ locked: true, disabled: false, permissions: [] });
      expect(account?.attributes).toEqual({ staffId: ['007'], unit: ['editor'] });
    });

    test('a bare hash is never taken as the password', async () => {
      const { accounts, warnings } = await open({ hash: undefined });
      const stored = await server.sql("SELECT password FROM users WHERE username = 'Alice'");
      expect(await accounts.checkPassword('alice', stored)).toBeUndefined();
      expect(warnings[0]).toContain('"hash: md5"');
    });

    test('two users whose names differ only in case cannot sign in as each other', async () => {
      await server.sql("INSERT INTO users VALUES ('sam', 'one', NULL), ('Sam', 'two', NULL)");
      const { accounts, warnings } = await open({ hash: 'plain' });
      expect(await accounts.checkPassword('sam', 'one')).toBeUndefined();
      expect(warnings[0]).toContain('several users of this name');
    });

    test('a query that writes, or that is wrong, makes the realm unavailable', async () => {
      const writing = await open({ rolesQuery: 'DELETE FROM user_roles WHERE username = ?' });
      await expect(writing.accounts.checkPassword('alice', PASSWORD)).rejects.toThrow(/read.only/i);
      const nameless = await open({ userQuery: 'SELECT password FROM users WHERE username = ?' });
      await expect(nameless.accounts.checkPassword('Alice', PASSWORD)).rejects.toThrow(
        'must give the columns',
      );
      const misspelt = await open({ permissionsQuery: 'SELECT * FROM no_such_table WHERE a = ?' });
      expect((await misspelt.accounts.checkRealms())[1]?.problem).toContain('no_such_table');
    });

    test('a stopped or frozen database is reported as down, and is used again when it is back', async () => {
      const { accounts } = await open();
      const signIn = () => accounts.checkPassword('alice', PASSWORD);
      await signIn();
      await server.stop();
      await expect(signIn()).rejects.toThrow('Realm "sql" is unavailable');
      await server.start();
      expect(await signIn()).toMatchObject({ key: 'alice' });

      onTestFinished(server.thaw);
      server.freeze();
      await expect(signIn()).rejects.toThrow('Realm "sql" is unavailable');
      server.thaw();
      expect(await signIn()).toMatchObject({ key: 'alice' });
    });
  });
}

test.skipIf(!findProgram('mariadbd'))(
  'a name that a Latin-1 column cannot hold is unknown, not an outage',
  async () => {
    const server = await startMariadb();
    onTestFinished(server.stop);
    await server.sql(`${SHIRO_TABLES} ALTER TABLE users CONVERT TO CHARACTER SET latin1`);
    const { accounts } = await openSite([{ type: 'sql', url: server.url, ...SHIRO_HASHING }]);
    expect(await accounts.checkPassword('张伟', PASSWORD)).toBeUndefined();
    expect(await accounts.checkPassword('alice', PASSWORD)).toMatchObject({ key: 'alice' });
  },
);
