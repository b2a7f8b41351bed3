// Each step of a sign-in or a logout may reach another node, and a logout may meet a store that is down.
import {
  findForm,
  findProgram,
  hasPostgres,
  type PostgresServer,
  type RecordingApp,
  type RedisServer,
  startPostgres,
  startRecordingApp,
  startRedis,
} from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PASSWORD } from '../../support/hallpass.js';
import { startGuarded } from '../../support/person.js';
import {
  addSp,
  isLoginForm,
  newKey,
  PROFILE,
  partsOf,
  publishedCertificates,
  redirectQuery,
  signXml,
  statusOn,
} from './sp.js';

type Node = Awaited<ReturnType<typeof startGuarded>>;
type Sp = Awaited<ReturnType<typeof addSp>>;

describe.skipIf(!hasPostgres() || !findProgram('redis-server'))('on two nodes', () => {
  let postgres: PostgresServer;
  let redis: RedisServer;
  let app: RecordingApp;
  let key: Awaited<ReturnType<typeof newKey>>;
  let one: Node;
  let two: Node;
  let sp: Sp;
  let other: Sp;
  beforeAll(async () => {
    [postgres, redis, app, key] = await Promise.all([
      startPostgres(),
      startRedis(),
      startRecordingApp(),
      newKey(),
    ]);
    const settings = { databaseUrl: postgres.url, redisUrl: redis.url, secretKey: 'k'.repeat(32) };
    one = await startGuarded({ settings });
    two = await startGuarded({ settings, publicUrl: one.url });
    // Both make a key at once, and must agree on one.
    const published = await Promise.all([one, two].map(publishedCertificates));
    expect(published[0]).toEqual(published[1]);
    const own = {
      nameId: 'persistent',
      signingCertificates: [key.certificate],
      logoutResponseUrl: 'https://sp.test/slo',
    };
    sp = await addSp(one, own);
    other = await addSp(one, { soapLogoutUrl: `${app.url}/soap` });
    await two.site.changes.catchUp();
  });
  afterAll(async () => {
    await Promise.all([one, two, app].map((each) => each.stop()));
    await Promise.all([postgres.stop(), redis.stop()]);
  });

  const at = (node, url) => url.replace(one.url, node.url);
  const logoutOf = ({ nameID, sessionIndex }) =>
    sp.message(
      'LogoutRequest',
      '',
      `<a:NameID>${nameID}</a:NameID>${sessionIndex ? `<p:SessionIndex>${sessionIndex}</p:SessionIndex>` : ''}`,
    );
  const send = (node, browser, xml) =>
    browser.fetch(`${node.url}${PROFILE}/Redirect/SLO?${redirectQuery(xml, key)}`);
  const toldIndexes = () => app.requests.map(({ body }) => partsOf(body, 'SessionIndex')[0].textContent);

  async function inBothApps() {
    const browser = await one.signedIn(await one.newUser());
    return { browser, profile: await sp.enter(browser), others: await other.enter(browser) };
  }

  test('one shows the form, the other answers it, and a logout at the first reaches another SP', async () => {
    const username = await one.newUser();
    await two.site.changes.catchUp();
    const browser = one.from();
    const { action, fields } = findForm(await sp.open(browser));
    const form = { ...Object.fromEntries(fields), username, password: PASSWORD };
    const profile = await sp.accept(await browser.fetch(at(two, action), { form }));
    expect((await sp.enter(browser)).nameID).toBe(profile.nameID);
    const others = await other.accept(
      await browser.fetch(at(two, await other.client.getAuthorizeUrlAsync('', undefined, {}))),
    );

    expect(statusOn(await send(one, one.from(), logoutOf(profile)))).toBe('Success');
    expect(isLoginForm(await browser.fetch(two.at('/login')))).toBe(true);
    await expect.poll(toldIndexes).toContain(others.sessionIndex);
  });

  test('a logout with no SessionIndex counts once across both', async () => {
    const { browser, profile } = await inBothApps();
    const xml = logoutOf({ nameID: profile.nameID });
    expect(statusOn(await send(two, browser, xml))).toBe('Success');
    expect(statusOn(await send(one, browser, xml))).toBe('Requester RequestDenied');
  });

  test.each(['Redirect', 'POST'])(
    'a logout by %s that Redis cannot write is finished once it can',
    async (binding) => {
      const { browser, profile, others } = await inBothApps();
      await redis.command('CONFIG', 'SET', 'min-replicas-to-write', '1');
      // A POST from the app's site brings no cookie.
      const page = await (binding === 'Redirect'
        ? send(two, browser, logoutOf(profile))
        : two.from().fetch(two.at(`${PROFILE}/POST/SLO`), {
            form: { SAMLRequest: btoa(signXml(logoutOf(profile), key)) },
          }));
      await redis.command('CONFIG', 'SET', 'min-replicas-to-write', '0');
      expect([page.status, page.html.text]).toEqual([503, expect.stringContaining('We will keep trying')]);
      await expect.poll(toldIndexes).toContain(others.sessionIndex);
      expect(isLoginForm(await browser.fetch(one.at('/login')))).toBe(true);
    },
  );

  // Last, since PostgreSQL stays down.
  test("an SP's logout works while PostgreSQL is down", async () => {
    const { browser, profile, others } = await inBothApps();
    await postgres.stop();
    await expect.poll(async () => (await sp.open(one.from())).status).toBe(503);
    expect(statusOn(await send(one, browser, logoutOf(profile)))).toBe('Success');
    await expect.poll(toldIndexes).toContain(others.sessionIndex);
  });
});
