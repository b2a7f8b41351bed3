// What only a Redis Cluster has: several masters, slots that move, and failover without Sentinel.
import {
  createCertificates,
  findProgram,
  freePort,
  type RedisCluster,
  scratchDir,
  sharedRedisCluster,
  startRedis,
  startRedisCluster,
} from '@hallpass/test-rig';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { examine } from '../../../src/cli/doctor/examine.js';
import { SECOND } from '../../../src/system/clock.js';
import { UnavailableError } from '../../../src/system/errors.js';
import { newIdentifier, randomText } from '../../../src/system/identifiers.js';
import { type Fixture, openFixture } from '../../support/back-ends.js';

async function openAt(url: string, ca?: string) {
  const warnings = [];
  const logger = pino({ level: 'warn' }, { write: (line) => warnings.push(JSON.parse(line).msg) });
  return { ...(await openFixture({ redis: { url, prefix: `${randomText(6)}:`, ca }, logger })), warnings };
}

/** At first, the shards 3, 2 and 0 are on the first, second and third master. */
const signInOn = (f: Fixture, shard: string) => f.signIn({}, newIdentifier('S', `S-${shard}`));
const recovery = (f: Fixture) => expect.poll(() => f.check().then(() => 'writable')).toBe('writable');
const claimed = async (f: Fixture) => (await f.logouts.claim(() => 9, SECOND)).map(({ ticket }) => ticket);

describe.skipIf(!findProgram('redis-server'))('Redis Cluster', () => {
  let plain: RedisCluster;
  let guarded: RedisCluster;
  let tls: Awaited<ReturnType<typeof createCertificates>>;
  let guardedUrl: string;
  beforeAll(async () => {
    // The nodes give their IP addresses, which the certificate does not name.
    tls = await createCertificates(['localhost']);
    const args = ['--cluster-node-timeout', '5000', '--cluster-require-full-coverage', 'no'];
    [plain, guarded] = await Promise.all([
      sharedRedisCluster(),
      startRedisCluster({ tls, password: 'p@ss word', replicas: 1, args }),
    ]);
    guardedUrl = guarded.url.replaceAll('127.0.0.1', 'localhost');
  });
  afterAll(() => guarded.stop());

  it('uses TLS and a password, and names what is wrong with either', async () => {
    await expect((await openAt(guardedUrl, tls.ca)).check()).resolves.toBeUndefined();
    await expect(openAt(guardedUrl)).rejects.toThrow(/certificate.*SSO_REDIS_CA/);
    await expect(openAt(guarded.url, tls.ca)).rejects.toThrow(/does not match certificate/);
    await expect(openAt(guardedUrl.replace('word', 'wort'), tls.ca)).rejects.toThrow(
      /WRONGPASS.*SSO_REDIS_URL/,
    );
    await expect(openAt(guardedUrl.replace(/:p.*@/, ''), tls.ca)).rejects.toThrow(/NOAUTH/);
  });

  it('says which kind of URL to write, when it is given the other', async () => {
    await expect(openAt(plain.nodes[0].url)).rejects.toThrow('Start it with redis+cluster://');
    await expect(openAt(`${plain.nodes[0].url}/2`)).rejects.toThrow('Start it with redis+cluster://');
    const single = await startRedis();
    onTestFinished(async () => void (await single.stop()));
    await expect(openAt(single.url.replace('://', '+cluster://'))).rejects.toThrow('not in cluster mode');
  });

  it('opens while no node answers, and waits until every slot has a master', async () => {
    const node = await startRedis({
      args: ['--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`],
    });
    onTestFinished(async () => void (await node.stop()));
    await node.stop();
    const f = await openAt(node.url.replace('://', '+cluster://'));
    await expect(f.check()).rejects.toThrow(/ECONNREFUSED/);
    await node.start();
    await expect
      .poll(() => f.check().catch(({ message }) => message))
      .toMatch(/only 0 of the 16384 hash slots/);
    await node.command('CLUSTER', 'ADDSLOTSRANGE', '0', '16383');
    await recovery(f);
    // With one master, the plain URL works too.
    await expect((await openAt(node.url)).check()).resolves.toBeUndefined();
  });

  it('has doctor check the settings of each master, though the URL names one', async () => {
    const [first, , last] = plain.nodes;
    await last.command('CONFIG', 'SET', 'maxmemory', '1gb', 'maxmemory-policy', 'allkeys-lru');
    onTestFinished(async () => void (await last.command('CONFIG', 'SET', 'maxmemory', '0')));
    const findings = await examine({
      SSO_REDIS_URL: first.url.replace('://', '+cluster://'),
      SSO_DATA_DIR: scratchDir(),
    });
    const messages = findings.map(({ message }) => message.replace(/(file|evict|answers)\b.*/, '$1'));
    expect(messages.filter((message) => message.startsWith('Redis')).sort()).toEqual(
      [
        ...plain.nodes.map(({ port }) => `Redis at 127.0.0.1:${port} has no append-only file`),
        `Redis at 127.0.0.1:${last.port} may evict`,
        'Redis answers',
      ].sort(),
    );
  });

  it('is not ready while any one master takes no writes, and works after the scripts are flushed', async () => {
    const f = await openAt(plain.url);
    for (const node of plain.nodes) {
      await node.command('CONFIG', 'SET', 'maxmemory', '1', 'maxmemory-policy', 'noeviction');
      const outcome = await f.check().catch(({ message }) => message);
      await node.command('CONFIG', 'SET', 'maxmemory', '0');
      expect(outcome).toMatch(new RegExp(`:${node.port} failed: .*OOM`));
      await node.command('SCRIPT', 'FLUSH');
      await expect(f.check()).resolves.toBeUndefined();
    }
  });

  it('touches no shard that is half moved, serves the others, and loses nothing', async () => {
    const f = await openAt(plain.url);
    const [moving, staying] = [await signInOn(f, '7'), await signInOn(f, '3')];
    const visits = [await f.visit(moving.tgt), await f.visit(staying.tgt)];
    const unused = await f.issue(moving.tgt);

    const move = await plain.beginMove('{7}');
    await move.carry(3);
    await f.sessions.end(staying.id, 'logout');
    await Promise.all([
      expect(f.sessions.end(moving.id, 'logout')).rejects.toThrow(/moving a hash slot/),
      expect(f.tickets.redeemTicket(unused)).rejects.toThrow(UnavailableError),
      expect(claimed(f)).resolves.toEqual([visits[1]]),
      expect(f.check()).resolves.toBeUndefined(),
    ]);
    await move.finish();

    const redeemed = await Promise.all([1, 2].map(() => f.tickets.redeemTicket(unused)));
    expect(redeemed.filter(Boolean)).toHaveLength(1);
    expect(await f.sessions.end(moving.id, 'logout')).toEqual(moving.session);
    expect((await claimed(f)).sort()).toEqual([visits[0], unused].sort());
  });

  it('waits for the replica of the very master that took a write', async () => {
    const f = await openAt(`${guardedUrl}?minReplicas=1`, tls.ca);
    await recovery(f);
    const [cutOff, well] = [await signInOn(f, '2'), await signInOn(f, '0')];
    const tickets = [await f.issue(cutOff.tgt), await f.issue(well.tgt)];
    const replica = guarded.nodes[4];
    replica.freeze();
    const outcomes = await Promise.allSettled(tickets.map((ticket) => f.tickets.redeemTicket(ticket)));
    replica.thaw();
    expect(outcomes).toMatchObject([
      {
        reason: {
          message: expect.stringContaining(`:${guarded.nodes[1].port} failed: only 0 of 1 replicas`),
        },
      },
      { value: { session: well.session } },
    ]);
  });

  // Last, since it leaves the cluster with a node less.
  it('serves the other masters while one is down, and then follows its replica and checks it', async () => {
    const f = await openAt(guardedUrl, tls.ca);
    const durable = await openFixture(
      { redis: { ...f.options.redis, url: `${guardedUrl}?minReplicas=1` } },
      f.clock,
    );
    const [struck, well] = [await signInOn(durable, '3'), await signInOn(f, '0')];
    const visits = [await durable.visit(struck.tgt), await f.visit(well.tgt)];
    const [master, , , replica] = guarded.nodes;
    await replica.command('CONFIG', 'SET', 'cluster-replica-no-failover', 'yes');

    await master.kill();
    await expect(f.sessions.find(struck.tgt)).rejects.toThrow(`Redis at 127.0.0.1:${master.port}`);
    await expect(f.check()).rejects.toThrow(UnavailableError);
    await f.sessions.end(well.id, 'logout');
    expect(await claimed(f)).toEqual([visits[1]]);

    await replica.command('CLUSTER', 'FAILOVER', 'TAKEOVER');
    await recovery(f);
    expect(await f.tickets.redeemTicket(visits[0])).toBeUndefined();
    await f.sessions.end(struck.id, 'logout');
    expect(await claimed(f)).toEqual([visits[0]]);
    expect(f.warnings).toContainEqual(expect.stringContaining(`:${replica.port} has no append-only file`));
  });
});
