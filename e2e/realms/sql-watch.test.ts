import { fileURLToPath } from 'node:url';
import {
  createBrowser,
  findProgram,
  freePort,
  hasPostgres,
  isListening,
  startDaemon,
  startPostgres,
  startRedis,
  startServer,
} from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const WIKI = fileURLToPath(new URL('../../packages/sso-client/examples/wiki/app.js', import.meta.url));
const WAIT = { timeout: 30_000, interval: 200 };
const CROWD = ['u1', 'u2', 'u3', 'u4', 'u5'];

describe.skipIf(!hasPostgres() || !findProgram('redis-server'))(
  'two nodes that watch a PostgreSQL realm',
  () => {
    const daemons: { stop(): Promise<unknown> }[] = [];
    const started = <T extends { stop(): Promise<unknown> }>(daemon: T) => {
      daemons.unshift(daemon);
      return daemon;
    };
    let postgres: Awaited<ReturnType<typeof startPostgres>>;
    let front: Awaited<ReturnType<typeof startServer>>;
    let spare: typeof front;
    let wiki: string;

    beforeAll(async () => {
      postgres = started(await startPostgres());
      const redis = started(await startRedis({ persistence: true }));
      const rows = ['stays', 'leaves', 'later', 'unseen', ...CROWD].map((name) => `('${name}', 'pw', true)`);
      await postgres.sql(
        `CREATE TABLE users (username text, password text, enabled boolean); INSERT INTO users VALUES ${rows}`,
      );
      const realm = {
        type: 'sql',
        name: 'staff',
        url: postgres.url,
        hash: 'plain',
        watchEvery: '1s',
        administers: false,
      };
      const settings = {
        realms: [{ ...realm, rolesQuery: "SELECT 'reader' WHERE ? <> ''", permissionsQuery: null }],
      };
      const env = {
        SSO_DATABASE_URL: await postgres.createDatabase(),
        SSO_REDIS_URL: redis.url,
        SSO_SECRET_KEY: 'ab'.repeat(32),
      };
      wiki = `http://127.0.0.1:${await freePort()}`;
      front = started(
        await startServer({ settings, env, apply: { services: { wiki: { url: `${wiki}/` } } } }),
      );
      spare = started(await startServer({ settings, env }));
      started(
        await startDaemon(process.execPath, [WIKI], {
          env: { SSO_URL: front.url, APP_URL: wiki, PORT: undefined, HOST: undefined },
          ready: () => isListening(Number(new URL(wiki).port)),
        }),
      );
    }, 120_000);
    afterAll(async () => {
      for (const daemon of daemons) await daemon.stop();
    });

    /** Gives a check that asks only the app, so that Hallpass never hears from this person again. */
    async function sitInWiki(username: string) {
      const browser = createBrowser();
      await browser.submit(await browser.fetch(`${wiki}/`), { username, password: 'pw' });
      const isIn = async () => (await browser.fetch(`${wiki}/`, { follow: false })).body.includes(username);
      expect(await isIn()).toBe(true);
      return isIn;
    }
    const realm = async () => JSON.parse((await front.cli(['realm', 'list', '--json'])).stdout)[0];

    test('the app loses a person who is shut out there, with no request and no command', async () => {
      const [stays, leaves] = [await sitInWiki('stays'), await sitInWiki('leaves')];
      await postgres.sql("UPDATE users SET enabled = false WHERE username = 'leaves'");
      await expect.poll(leaves, WAIT).toBe(false);
      expect(await stays()).toBe(true);
    });

    test('`user show` gives what the realm says of someone who has never signed in', async () => {
      expect((await front.cli(['user', 'show', 'UNSEEN'])).stdout).toMatch(
        /The realm staff says:[\s\S]*roles +reader/,
      );
      expect(JSON.parse((await front.cli(['user', 'show', 'leaves', '--json'])).stdout)).toMatchObject({
        disabled: false,
        inRealm: { disabled: true },
      });
    });

    test('a crowd that vanishes stays in until the operator confirms it', async () => {
      const crowd = await Promise.all(CROWD.map(sitInWiki));
      const inside = async () => (await Promise.all(crowd.map((isIn) => isIn()))).filter(Boolean).length;
      await postgres.sql("DELETE FROM users WHERE username LIKE 'u_'");
      await expect.poll(realm, WAIT).toMatchObject({ state: 'held', held: CROWD });
      expect(await inside()).toBe(5);
      expect((await front.cli(['realm', 'confirm', 'staff'])).stdout).toContain('5');
      await expect.poll(inside, WAIT).toBe(0);
    }, 90_000);

    test('a node that never saw the person takes over from one that was killed', async () => {
      await spare.stop();
      const later = await sitInWiki('later');
      await front.kill();
      await postgres.sql("UPDATE users SET password = 'new' WHERE username = 'later'");
      await spare.start();
      await expect.poll(later, WAIT).toBe(false);
    }, 90_000);
  },
);
