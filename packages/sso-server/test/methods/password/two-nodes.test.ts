import { findProgram, hasPostgres, startPostgres, startRedis } from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PASSWORD } from '../../support/hallpass.js';
import { startGuarded } from '../../support/person.js';

describe.skipIf(!hasPostgres() || !findProgram('redis-server'))('on two nodes', () => {
  const daemons = [];
  const nodes = [];
  beforeAll(async () => {
    daemons.push(...(await Promise.all([startPostgres(), startRedis()])));
    const settings = { databaseUrl: daemons[0].url, redisUrl: daemons[1].url, secretKey: 'k'.repeat(32) };
    nodes.push(await startGuarded({ settings }), await startGuarded({ settings }));
  });
  afterAll(async () => {
    await Promise.all(nodes.map((node) => node.stop()));
    await Promise.all(daemons.map((daemon) => daemon.stop()));
  });

  async function race(count, attempt) {
    const replies = Array.from({ length: count }, (_, index) => nodes[index % 2].rest(...attempt(index)));
    return (await Promise.all(replies)).map(({ status }) => status).sort();
  }

  test('right passwords all pass, and guesses share one limit', async () => {
    const name = await nodes[0].newUser();
    expect(await race(12, () => [name, PASSWORD, '192.0.2.1'])).toEqual(Array(12).fill(200));
    expect(await race(12, (index) => [name, `guess ${index}`, '192.0.2.1'])).toEqual([
      ...Array(5).fill(401),
      ...Array(7).fill(429),
    ]);
  });

  test('a code and a recovery code each win one race', async () => {
    const name = await nodes[0].newUser();
    const { phone, codes } = await nodes[0].enrolled(name);
    const totp = phone.next();
    nodes[1].clock.advance(nodes[0].clock.now() - nodes[1].clock.now());
    for (const code of [totp, codes[0]]) {
      expect(await race(4, () => [name, PASSWORD, undefined, { code }])).toEqual([200, 401, 401, 401]);
    }
  });
});
