import { findProgram, startRedis } from '@hallpass/test-rig';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { memoryStore, redisStore } from '../../src/index.js';
import { AS_JSON, json, STAY, startApp } from '../support/app.js';
import { startCas, success } from '../support/cas-server.js';
import { FRAMEWORKS } from '../support/frameworks.js';

const SAVE = { form: { text: 'draft' }, ...STAY };

async function start(framework = FRAMEWORKS[0], options = {}) {
  const logouts = [];
  const cas = options.cas ?? (await startCas({ renews: true }));
  const onLogout = ({ source }) => logouts.push(source);
  const app = await startApp(framework, { cas, rules: '/save = roles[editor]', onLogout, ...options });
  const giveRoles = (roles, ticket = cas.issued.at(-1)) => {
    cas.users.alice.roles = roles;
    return app.sendLogout(ticket);
  };
  return { ...app, logouts, giveRoles };
}

test.each(FRAMEWORKS)(
  '$name: rights change with no redirect and no new cookie, until a real logout',
  async (framework) => {
    const app = await start(framework);
    const alice = await app.signedIn('alice');
    for (const role of ['one', 'two', 'three']) {
      await app.giveRoles(['editor', role]);
      const page = await alice.open('/save', SAVE);
      expect([page.status, json(page).roles, page.headers.get('set-cookie')]).toEqual([
        200,
        ['editor', role],
        null,
      ]);
    }
    await app.giveRoles([]);
    expect([await alice.status('/save', SAVE), app.logouts]).toEqual([403, []]);

    delete app.cas.users.alice;
    await app.sendLogout(app.cas.issued.at(-1));
    expect([app.logouts, await alice.status('/', AS_JSON)]).toEqual([['server'], 401]);
  },
);

test('a request that comes while the server is being asked waits for the new rights', async () => {
  const app = await start();
  const alice = await app.signedIn('alice');
  let during = Promise.resolve(0);
  app.cas.overrides['/renewVisit'] = async () => {
    during = alice.status('/save', SAVE);
    await new Promise((resolve) => app.server.http.once('request', resolve));
  };
  await app.giveRoles([]);
  expect([await during, app.cas.callsTo('/renewVisit').length]).toEqual([403, 1]);
});

test('while the server cannot say what holds, the old rights are not used and the session is not lost', async () => {
  const app = await start();
  const alice = await app.signedIn('alice');
  app.cas.overrides['/renewVisit'] = () => ({ status: 503 });
  expect([(await app.giveRoles(['new'])).status, await alice.status('/save', SAVE)]).toEqual([503, 503]);
  app.cas.overrides = {};
  expect(json(await alice.open('/', STAY)).roles).toEqual(['new']);
  expect([(await app.sendLogout(alice.ticket)).status, await alice.status('/', STAY)]).toEqual([200, 200]);
});

test.each([
  ['does not know the route', { status: 404 }],
  [
    'names another user',
    success('root', '<cas:visitTicket>ST-2</cas:visitTicket><cas:visitSecret>s</cas:visitSecret>'),
  ],
  ['names no new visit', success('alice')],
])('the session ends if the server %s', async (_name, answer) => {
  const app = await start();
  const alice = await app.signedIn('alice');
  app.cas.overrides['/renewVisit'] = () => answer;
  await app.giveRoles(['editor']);
  expect([await alice.status('/', AS_JSON), app.logouts]).toEqual([401, ['server']]);
});

test('a logout message that overtakes the renewal is not missed', async () => {
  const app = await start();
  const alice = await app.signedIn('alice');
  app.cas.overrides['/renewVisit'] = async () => {
    app.cas.overrides = {};
    delete app.cas.users.alice;
    await app.sendLogout('ST-2');
    return success(
      'alice',
      '<cas:visitTicket>ST-2</cas:visitTicket><cas:visitSecret>alice</cas:visitSecret>',
    );
  };
  await app.sendLogout(alice.ticket);
  expect(await alice.status('/', AS_JSON)).toBe(401);
});

test('a renewed session needs the whole cookie, stays remembered, and ends at a logout in the app', async () => {
  const app = await start(FRAMEWORKS[0], { logout: { scope: 'local' } });
  const alice = await app.signedIn('alice', 'remembered');
  const { key, value } = alice.cookies(app.url).find(({ key }) => !key.includes('.'));
  await app.giveRoles(['editor']);
  const statusWith = async (text) =>
    (await app.raw('/', { cookie: `${key}=${text}`, ...AS_JSON.headers })).status;
  expect([await statusWith(value), await statusWith(`${value.slice(0, 44)}${'x'.repeat(43)}`)]).toEqual([
    200, 401,
  ]);
  expect(json(await alice.open('/')).isRemembered).toBe(true);
  await alice.open('/logout');
  await app.sendLogout(app.cas.issued.at(-1));
  expect([await statusWith(value), app.logouts]).toEqual([401, ['app']]);
});

test('with a store of five methods, a change of rights ends the session', async () => {
  const { add, touch, end, holdProxyGrant, takeProxyGrant } = memoryStore();
  const app = await start(FRAMEWORKS[0], { store: { add, touch, end, holdProxyGrant, takeProxyGrant } });
  const alice = await app.signedIn('alice');
  await app.giveRoles([]);
  expect(await alice.status('/', AS_JSON)).toBe(401);
});

describe.skipIf(!findProgram('redis-server'))('two nodes on Redis', () => {
  async function startNodes(options) {
    const redis = await startRedis();
    const client = new Redis(redis.url).on('error', () => {});
    onTestFinished(redis.stop);
    onTestFinished(() => client.disconnect());
    const a = await start(FRAMEWORKS[0], { store: redisStore(client), ...options });
    const b = await start(FRAMEWORKS[3], {
      store: redisStore(client),
      cas: a.cas,
      appUrl: a.url,
      ...options,
    });
    return { a, b, client };
  }

  test('both may renew at once, and one successor is left', async () => {
    const { a, b, client } = await startNodes();
    const alice = await a.signedIn('alice');
    a.cas.overrides['/renewVisit'] = async () => {
      a.cas.overrides = {};
      expect(json(await alice.fetch(b.url, STAY)).roles).toEqual(['new']);
    };
    await a.giveRoles(['new']);
    expect(json(await alice.open('/', STAY)).roles).toEqual(['new']);
    const records = await client.mget(await client.keys('*session:*'));
    expect(records.filter((record) => record !== 'ended' && JSON.parse(record).secretHash)).toHaveLength(1);
  });

  test("invalidateGrants on one reaches the other's cache, and says when it could not", async () => {
    let roles = ['old'];
    const { a, b, client } = await startNodes({ realm: () => ({ roles }) });
    const alice = await a.signedIn('alice');
    const rolesAfter = async (next, ...username) => {
      roles = [next];
      await b.sso.invalidateGrants(...username);
      return json(await alice.open('/')).roles[0];
    };
    expect([await rolesAfter('x', 'bob'), await rolesAfter('y', 'alice'), await rolesAfter('z')]).toEqual([
      'old',
      'y',
      'z',
    ]);
    client.disconnect();
    await expect(b.sso.invalidateGrants()).rejects.toMatchObject({ code: 'store_unavailable' });
  });
});
