import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { findProgram, sharedRedisCluster, startRedis } from '@hallpass/test-rig';
import { Cluster, Redis } from 'ioredis';
import { beforeAll, describe, expect, test } from 'vitest';
import { memoryStore, redisStore } from '../../src/index.js';
import { holdClock } from '../support/app.js';

const MINUTE = 60_000;
const session = {
  principal: { username: '007', attributes: { team: ['R&D', 'Zoë'] }, remembered: false },
  secretHash: 'hash',
  expiresAt: 1,
};

/** `open` gives an empty store, and a function that lets seconds pass for it. */
function conformance(open) {
  test('a session is found under its key only, and cannot be overwritten', async () => {
    const { store } = open();
    const added = await Promise.all([
      store.add('a', session, MINUTE),
      store.add('a', { ...session, expiresAt: 2 }, MINUTE),
    ]);
    expect(added).toEqual([true, false]);
    expect([await store.touch('a', MINUTE), await store.touch('b', MINUTE)]).toEqual([session, undefined]);
  });

  test('a session lasts while it is used, and no longer', async () => {
    const { store, advance } = open();
    await store.add('used', session, MINUTE);
    await store.add('idle', session, MINUTE);
    await advance(40);
    await store.touch('used', MINUTE);
    await advance(40);
    expect([await store.touch('used', MINUTE), await store.touch('idle', MINUTE)]).toEqual([
      session,
      undefined,
    ]);
  });

  test('peeking and replacing leave the time as it is, and of two racing replacements one wins', async () => {
    const { store, advance } = open();
    await store.add('a', session, MINUTE);
    await advance(40);
    const seen = await store.peek('a');
    const replace = (expiresAt) => store.replace('a', seen, { ...session, expiresAt });
    expect(await Promise.all([replace(2), replace(3)])).toEqual([true, false]);
    expect((await store.peek('a')).expiresAt).toBe(2);
    await advance(40);
    expect([await store.peek('a'), await replace(4)]).toEqual([undefined, false]);
  });

  test('a note can be read again and again, until its time is up', async () => {
    const { store, advance } = open();
    await store.putNote('a', 'text', MINUTE);
    expect([await store.getNote('a'), await store.getNote('a')]).toEqual(['text', 'text']);
    await advance(61);
    expect(await store.getNote('a')).toBeUndefined();
  });

  test('of two racing ends one gets the session, and a touch does not bring it back', async () => {
    const { store } = open();
    await store.add('a', session, MINUTE);
    const results = await Promise.all([
      store.end('a', MINUTE),
      store.end('a', MINUTE),
      store.touch('a', MINUTE),
    ]);
    expect(results).toEqual([session, undefined, undefined]);
  });

  test('an end that comes first blocks the add, for a time', async () => {
    const { store, advance } = open();
    await store.end('a', MINUTE);
    expect([await store.add('a', session, MINUTE), await store.touch('a', MINUTE)]).toEqual([
      false,
      undefined,
    ]);
    await advance(61);
    expect(await store.add('a', session, MINUTE)).toBe(true);
  });

  test('a proxy grant is taken once, is no session, and expires', async () => {
    const { store, advance } = open();
    await store.holdProxyGrant('a', 'PGT-1', MINUTE);
    await store.holdProxyGrant('b', 'PGT-2', MINUTE);
    expect(await store.touch('a', MINUTE)).toBeUndefined();
    expect(await Promise.all([store.takeProxyGrant('a'), store.takeProxyGrant('a')])).toEqual([
      'PGT-1',
      undefined,
    ]);
    await advance(61);
    expect(await store.takeProxyGrant('b')).toBeUndefined();
  });
}

describe('memory', () => {
  conformance(() => ({ store: memoryStore(), advance: holdClock() }));

  test('when full it drops the session unused for longest, and logout messages push none out', async () => {
    const advance = holdClock();
    const store = memoryStore({ maxSessions: 2 });
    for (const key of ['a', 'b']) await store.add(key, session, MINUTE);
    advance(5);
    await store.touch('a', MINUTE);
    await store.add('c', session, MINUTE);
    for (const key of ['x', 'y', 'z']) await store.end(key, MINUTE);
    expect(await Promise.all(['a', 'b', 'c'].map((key) => store.touch(key, MINUTE)))).toEqual([
      session,
      undefined,
      session,
    ]);
  });
});

async function connectToServer() {
  const redis = await startRedis();
  const client = new Redis(redis.url);
  return { client, masters: [client], close: () => client.quit().then(redis.stop) };
}

async function connectToCluster() {
  const client = new Cluster((await sharedRedisCluster()).nodes.map(({ url }) => url));
  await once(client, 'ready');
  return { client, masters: client.nodes('master'), close: () => client.quit() };
}

describe.skipIf(!findProgram('redis-server')).each([
  ['Redis', connectToServer],
  ['Redis Cluster', connectToCluster],
])('%s', (_name, connect) => {
  let client: Redis | Cluster;
  let masters: Redis[];
  beforeAll(async () => {
    const connected = await connect();
    ({ client, masters } = connected);
    return connected.close;
  });

  conformance(() => {
    const prefix = `${randomUUID()}:`;
    // Redis has no clock to move, so each key's remaining life is shortened.
    async function advance(seconds) {
      const keys = await Promise.all(masters.map((master) => master.keys(`${prefix}*`)));
      for (const key of keys.flat()) {
        const remaining = await client.pttl(key);
        expect(remaining).toBeGreaterThan(0);
        await client.pexpire(key, remaining - seconds * 1000);
      }
    }
    return { store: redisStore(client, { prefix, timeoutSeconds: 30 }), advance };
  });
});
