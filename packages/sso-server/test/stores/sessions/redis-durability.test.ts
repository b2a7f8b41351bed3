// What Redis may lose: writes that no replica has, and data that it does not keep.
import { findProgram, startRedis } from '@hallpass/test-rig';
import { pino } from 'pino';
import { describe, expect, it, onTestFinished } from 'vitest';
import { examine } from '../../../src/cli/doctor/examine.js';
import { UnavailableError } from '../../../src/system/errors.js';
import { openFixture } from '../../support/back-ends.js';

async function redisWith(...args: string[]) {
  const redis = await startRedis({ args });
  onTestFinished(async () => void (await redis.stop()));
  return redis;
}

async function openAt(url: string) {
  const warnings = [];
  const logger = pino({ level: 'warn' }, { write: (line) => warnings.push(JSON.parse(line).msg) });
  return { ...(await openFixture({ redis: { url, prefix: 'p:' }, logger })), warnings };
}

describe.skipIf(!findProgram('redis-server'))('Redis', () => {
  it('acknowledges no validation that the replica lacks, also when the script has to be sent again', async () => {
    const master = await redisWith('--repl-diskless-sync-delay', '0', '--repl-ping-replica-period', '3600');
    const replica = await redisWith('--replicaof', '127.0.0.1', `${master.port}`);
    const f = await openAt(`${master.url}?minReplicas=1`);
    await expect.poll(() => f.check().then(() => 'in step')).toBe('in step');
    const { tgt } = await f.signIn();
    const ticket = await f.issue(tgt);
    await f.visit(tgt);
    await master.command('SCRIPT', 'FLUSH');
    // With nothing left to confirm, a WAIT that runs ahead of the script would pass.
    await expect
      .poll(() => master.command('INFO', 'replication'))
      .toMatch(/,offset=(\d+),.*master_repl_offset:\1\b/s);
    replica.freeze();
    const outcome = await f.tickets.redeemTicket(ticket).catch((error) => error);
    replica.thaw();
    expect(outcome).toBeInstanceOf(UnavailableError);
    expect(outcome.message).toContain('0 of 1 replicas');
  });

  it('waits for the disk only at validation, which also saves the idle time', async () => {
    const redis = await redisWith('--appendonly', 'yes', '--appendfsync', 'always');
    const f = await openAt(redis.url);
    const written = async () => /aof_current_size:(\d+)/.exec(await redis.command('INFO', 'persistence'))[1];
    const { id, tgt } = await f.signIn();
    f.clock.advance(60_000);
    const before = await written();
    const ticket = await f.issue(tgt);
    expect(await written()).toBe(before);
    await f.tickets.redeemTicket(ticket);

    await redis.kill();
    await redis.start();
    await expect
      .poll(() => f.sessions.get(id))
      .toMatchObject({ lastUsedAt: f.clock.now(), visits: [{ ticket }] });
    expect(await f.tickets.redeemTicket(ticket)).toBeUndefined();
  });

  it('says that it could not check the settings, in the log and in doctor, when its user may not ask', async () => {
    const redis = await redisWith();
    await redis.command('ACL', 'SETUSER', 'sso', 'on', '>pw', '~*', '+@all', '-@dangerous');
    const url = redis.url.replace('//', '//sso:pw@');
    const f = await openAt(url);
    const message = expect.stringMatching(/could not check.*NOPERM/);
    expect(f.warnings).toEqual([message]);
    await f.visit((await f.signIn()).tgt);
    expect(await examine({ SSO_REDIS_URL: url, SSO_DATA_DIR: f.options.dataDir })).toContainEqual({
      topic: 'stores',
      level: 'warning',
      message,
    });
  });

  it('warns of the settings of a Redis that comes up later, with no need of CONFIG', async () => {
    const redis = await redisWith(
      ...['--maxmemory', '100mb', '--maxmemory-policy', 'allkeys-lru', '--rename-command', 'CONFIG', ''],
    );
    await redis.stop();
    const f = await openAt(redis.url);
    await redis.start();
    await expect.poll(() => f.warnings.join()).toMatch(/no append-only file.*may evict/);
  });
});
