// What only the Redis back end has: its keys, its credentials and its connection.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { createCertificates, findProgram, type RedisServer, startRedis } from '@hallpass/test-rig';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { LogoutMessage } from '../../../src/stores/sessions/contract.js';
import { HOUR } from '../../../src/system/clock.js';
import { UnavailableError } from '../../../src/system/errors.js';
import { newIdentifier } from '../../../src/system/identifiers.js';
import { type Fixture, openFixture } from '../../support/back-ends.js';

async function redisWith(options?: Parameters<typeof startRedis>[0]) {
  const redis = await startRedis(options);
  onTestFinished(async () => void (await redis.stop()));
  return redis;
}

const openAt = (url: string, ca?: string) => openFixture({ redis: { url, prefix: 'p:', ca } });
const keysOf = async (redis: RedisServer) => (await redis.command('KEYS', '*')).split('\n').filter(Boolean);
const recovery = (f: Fixture) => expect.poll(() => f.check().then(() => 'writable')).toBe('writable');

describe.skipIf(!findProgram('redis-server'))('Redis', () => {
  it('keeps each script in one slot, gives every key an expiry, holds no secret, and cleans up', async () => {
    const redis = await redisWith();
    const f = await openAt(redis.url);
    const { id, tgt, session } = await f.signIn();
    const [grant, next] = [newIdentifier('PGT', id), newIdentifier('TGT', id)];
    await f.grants.saveGrant(id, grant, { service: 'wiki', url: '', remembered: false, proxies: [] });
    await f.sessions.renew(tgt, next, session);
    await f.tickets.revokeVisits(id, [await f.visit(next), await f.visit(next)]);
    await f.visit(grant);
    const unused = (await f.issue(next)) as string;
    await f.logouts.fail((await f.logouts.claim(() => 1, HOUR))[0] as LogoutMessage, 'refused', null);

    const keys = await keysOf(redis);
    expect(new Set(keys.map((key) => key.slice(0, 6)))).toEqual(new Set([`p:{${id[2]}}:`]));
    expect(new Set(keys.map((key) => key.split(':')[2])).size).toBe(13);
    expect(await redis.command('INFO', 'keyspace')).toContain(`keys=${keys.length},expires=${keys.length},`);
    for (const secret of [next, grant, unused]) expect(keys.join()).not.toContain(secret.slice(5));

    await f.sessions.end(id, 'logout');
    await f.tickets.redeemTicket(unused);
    for (const state of ['pending', 'failed'] as const) {
      await Promise.all((await f.logouts.list(state, 10)).map(f.logouts.complete));
    }
    expect(await keysOf(redis)).toEqual([]);

    await f.shortTerm.add('fail:a', 1, HOUR);
    await f.shortTerm.put('step:a', 'x', HOUR);
    expect(await redis.command('INFO', 'keyspace')).toContain('keys=2,expires=2,');
  });

  it('uses TLS and a password, and names what is wrong with either', async () => {
    const tls = await createCertificates();
    const redis = await redisWith({ tls, password: 'p@ss word' });
    await expect((await openAt(`${redis.url}/2`, tls.ca)).check()).resolves.toBeUndefined();
    await expect(openAt(redis.url)).rejects.toThrow(/certificate.*SSO_REDIS_CA/);
    await expect(openAt(redis.url.replace('word', 'wort'), tls.ca)).rejects.toThrow(
      /WRONGPASS.*SSO_REDIS_URL/,
    );
    await expect(openAt(redis.url.replace(/:p.*@/, ''), tls.ca)).rejects.toThrow(/NOAUTH/);
    await expect(openAt(`${redis.url}/99`, tls.ca)).rejects.toThrow(/DB index/);
  });

  it('opens while Redis is down, and works once it is up, even after its scripts are flushed', async () => {
    const redis = await redisWith();
    await redis.stop();
    const f = await openAt(redis.url);
    await expect(f.check()).rejects.toThrow(/ECONNREFUSED/);
    await redis.start();
    await recovery(f);
    await redis.command('SCRIPT', 'FLUSH');
    await expect(f.check()).resolves.toBeUndefined();
  });

  it('never falls back to database 0 when its own turns out not to exist', async () => {
    const redis = await redisWith();
    await redis.stop();
    const f = await openAt(`${redis.url}/99`);
    await redis.start();
    await expect.poll(() => f.check().catch(({ message }) => message)).toMatch(/DB index is out of range/);
    await expect.poll(() => redis.command('INFO', 'commandstats')).toMatch(/select:calls=([3-9]|\d\d)/);
    await expect(f.check()).rejects.toThrow(/DB index is out of range/);
    expect(await keysOf(redis)).toEqual([]);
  });

  it('reports a Redis that answers but cannot take writes', async () => {
    const redis = await redisWith();
    const f = await openAt(redis.url);
    await redis.command('CONFIG', 'SET', 'maxmemory', '1');
    await expect(f.check()).rejects.toThrow(/OOM/);
    await redis.command('CONFIG', 'SET', 'maxmemory', '0');
    await recovery(f);
    await expect((await openAt(`${redis.url}?minReplicas=1`)).check()).rejects.toThrow(/0 of 1 replicas/);
  });

  it('does not report a session as gone while no replica has its end', async () => {
    const redis = await redisWith();
    const { id, tgt } = await (await openAt(redis.url)).signIn();
    const f = await openAt(`${redis.url}?minReplicas=1`);
    await expect(f.sessions.end(id, 'logout')).rejects.toThrow(/0 of 1 replicas/);
    await expect(f.sessions.find(tgt)).rejects.toThrow(/0 of 1 replicas/);
  });

  it('does not send a script again when its reply was lost', async () => {
    const redis = await redisWith();
    let loseReply = false;
    const proxy = createServer((client) => {
      const server = connect(redis.port, '127.0.0.1');
      client.on('error', () => {}).pipe(server);
      server.on('error', () => {});
      server.on('data', (reply) => {
        if (loseReply) client.destroy();
        else client.write(reply);
        loseReply = false;
      });
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void proxy.close());
    const f = await openAt(`redis://127.0.0.1:${(proxy.address() as AddressInfo).port}`);
    loseReply = true;
    await expect(f.shortTerm.add('fail:a', 1, HOUR)).rejects.toThrow(UnavailableError);
    await recovery(f);
    expect(await f.shortTerm.get('fail:a')).toBe('1');
  });
});
