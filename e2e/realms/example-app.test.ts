import { fileURLToPath } from 'node:url';
import {
  createBrowser,
  createCertificates,
  type Daemon,
  findProgram,
  freePort,
  hasPostgres,
  isListening,
  type SlapdServer,
  type SsoServer,
  scratchFile,
  startDaemon,
  startMariadb,
  startPostgres,
  startServer,
  startSlapd,
} from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { GROUPS, group, PASSWORD, PEOPLE, person, SHIRO_HASHING, SHIRO_TABLES } from './samples.js';

const WIKI = fileURLToPath(new URL('../../packages/sso-client/examples/wiki/app.js', import.meta.url));

const MODULE = `export default ({ secret }) => ({
  findUser: (username) => (username === 'in-module' ? { username, roles: ['manager'] } : undefined),
  checkPassword: (_username, password) => password === secret,
});`;

describe.skipIf(!findProgram('slapd') || !findProgram('mariadbd') || !hasPostgres())(
  'the example wiki',
  () => {
    const daemons: Daemon[] = [];
    const started = <T extends Daemon>(daemon: T) => {
      daemons.unshift(daemon);
      return daemon;
    };
    let slapd: SlapdServer;
    let server: SsoServer;
    let wiki: string;

    beforeAll(async () => {
      const tls = await createCertificates();
      slapd = started(await startSlapd(tls));
      await slapd.change(
        ['in-ldap', 'leaver'].map((name) => person(`uid=${name}`, `cn: ${name}`)).join('') +
          group(`cn=manager,${GROUPS}`, 'uid=in-ldap', 'uid=leaver') +
          group(`cn=author,${GROUPS}`, 'uid=in-ldap'),
      );
      const [postgres, mariadb] = [started(await startPostgres()), started(await startMariadb())];
      await postgres.sql(SHIRO_TABLES.replaceAll('Alice', 'in-postgres'));
      await mariadb.sql(SHIRO_TABLES.replaceAll('Alice', 'in-mariadb').replaceAll('editor', 'manager'));

      wiki = `http://127.0.0.1:${await freePort()}`;
      const directory = { url: slapd.ldapsUrl, caFile: tls.caFile, userBase: PEOPLE, groupBase: GROUPS };
      const realms = [
        { type: 'database' },
        { type: 'sql', name: 'postgres', url: postgres.url, ...SHIRO_HASHING },
        { type: 'sql', name: 'mariadb', url: mariadb.url, ...SHIRO_HASHING },
        {
          type: 'shiro-ini',
          file: scratchFile('shiro.ini', `[users]\nin-ini = ${PASSWORD}, a\n[roles]\na = doc:*`),
        },
        {
          type: 'ldap',
          ...directory,
          ...slapd.admin,
          bindPassword: { env: 'LDAP_PASSWORD' },
          cacheFor: '1ms',
        },
        { type: 'module', file: scratchFile('realm.mjs', MODULE), options: { secret: PASSWORD } },
      ];
      const apply = {
        roles: { author: { permissions: ['doc:edit'] } },
        users: { 'in-database': { password: PASSWORD, roles: ['author'] } },
        services: { wiki: { url: `${wiki}/`, release: ['roles', 'permissions'] } },
      };
      server = started(
        await startServer({ settings: { realms }, apply, env: { LDAP_PASSWORD: slapd.admin.bindPassword } }),
      );
      const env = { SSO_URL: server.url, APP_URL: wiki, PORT: undefined, HOST: undefined };
      started(
        await startDaemon(process.execPath, [WIKI], {
          env,
          ready: () => isListening(Number(new URL(wiki).port)),
        }),
      );
    });
    afterAll(async () => {
      for (const daemon of daemons) await daemon.stop();
    });

    async function signIn(username: string) {
      const browser = createBrowser();
      const page = await browser.submit(await browser.fetch(`${wiki}/`), { username, password: PASSWORD });
      return { browser, page, statusOf: async (path: string) => (await browser.fetch(wiki + path)).status };
    }

    // Reports take the role "manager", and editing takes the permission "doc:edit".
    test.each([
      ['in-database', 403, 200],
      ['in-postgres', 403, 200],
      ['in-mariadb', 200, 200],
      ['in-ini', 403, 200],
      ['in-ldap', 200, 200],
      ['in-module', 200, 403],
    ])('lets %s in with the rights of that realm', async (username, reports, editing) => {
      const { page, statusOf } = await signIn(username.toUpperCase());
      expect(page.html.structuredText).toContain(`Signed in as ${username}`);
      expect([await statusOf('/reports'), await statusOf('/docs/welcome/edit')]).toEqual([reports, editing]);
    });

    test('loses a role that the directory took away, once the server has read the user again', async () => {
      const { browser, statusOf } = await signIn('leaver');
      expect(await statusOf('/reports')).toBe(200);
      await slapd.change(
        `dn: cn=manager,${GROUPS}\nchangetype: modify\ndelete: member\nmember: uid=leaver,${PEOPLE}`,
      );
      await browser.fetch(`${server.url}/login`);
      await expect.poll(() => statusOf('/reports')).toBe(403);
      expect(await statusOf('/')).toBe(200);
    });

    test('gets 503 for names that a stopped directory might own, and still lets the others in', async () => {
      await slapd.stop();
      onTestFinished(slapd.start);
      const statuses = [];
      for (const name of ['in-ldap', 'nobody', 'in-database'])
        statuses.push((await signIn(name)).page.status);
      expect(statuses).toEqual([503, 503, 200]);
    });
  },
);
