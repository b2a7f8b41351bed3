// A clock that leaps ahead deletes nothing for good, and one that is set back holds nothing up.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { getActivity, newTally } from '../../../src/admin/overview.js';
import { operator } from '../../../src/cli/run.js';
import { pruneOldRows, startRetention } from '../../../src/sessions/retention.js';
import { DAY, HOUR, MINUTE } from '../../../src/system/clock.js';
import { FIXTURES } from '../../compatibility/releases.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';
import { embedded, onBothProviders, openAt, stopPostgres } from '../../support/providers.js';

afterAll(stopPostgres);

const prune = (site) => pruneOldRows(site, new AbortController().signal);
const usersIn = async (site) =>
  (await site.rows('auditEvent', { orderBy: { id: 'asc' } })).map(({ user }) => user);

async function signedIn(site, user) {
  site.audit.record({ type: 'login', user });
  await site.audit.flush();
}

onBothProviders((newPlace) => {
  const open = async (retention = '90d') => {
    const site = await openAt(await newPlace(), undefined, { audit: { retention } });
    await prune(site);
    return site;
  };

  test('a clock 100 days ahead erases nothing, however often the server starts, and the log says so', async () => {
    const site = await open();
    await signedIn(site, 'before');
    site.clock.advance(100 * DAY);
    const log = [];
    const logger = pino({}, { write: (line) => log.push(JSON.parse(line)) });
    for (const user of ['first start', 'second start']) {
      await signedIn(site, user);
      await startRetention({ ...site, logger }).stop();
      await prune(site);
    }
    expect(await usersIn(site)).toEqual(['before', 'first start', 'second start']);
    expect(log).toMatchObject([{ days: 99 }, { days: 99 }]);
  });

  test('after a pause it catches up, and keeps what is within the retention period', async () => {
    const site = await open('30m');
    await signedIn(site, 'old');
    site.clock.advance(40 * MINUTE);
    await signedIn(site, 'recent');
    site.clock.advance(20 * MINUTE);
    for (let pass = 0; pass < 20; pass++) await prune(site);
    expect(await usersIn(site)).toEqual(['recent']);
  });

  test('a clock that stays ahead through a week of running is believed', async () => {
    const site = await open();
    await signedIn(site, 'old');
    site.clock.advance(100 * DAY);
    const logger = { warn: vi.fn() };
    const job = startRetention({ ...site, logger });
    onTestFinished(() => job.stop());
    await expect.poll(() => logger.warn).toHaveBeenCalled();
    const realNow = performance.now.bind(performance);
    const running = vi.spyOn(performance, 'now').mockImplementation(() => realNow() + 7 * DAY);
    onTestFinished(() => running.mockRestore());
    job.wake();
    await expect.poll(() => usersIn(site)).toEqual([]);
  });

  test('events from a time when the clock was behind are kept, and hide no others from the overview', async () => {
    const site = await open();
    await signedIn(site, 'before');
    site.clock.advance(-100 * DAY);
    await signedIn(site, 'behind');
    await prune(site);
    site.clock.advance(100 * DAY);
    await prune(site);
    expect(await prune(site)).toBe(site.clock.now());
    expect(await usersIn(site)).toEqual(['before', 'behind']);
    const tally = newTally();
    const logins = async () => (await getActivity(site, operator(), 'day', tally)).value.steps.at(-1).logins;
    expect(await logins()).toBe(1);

    site.clock.advance(100 * DAY);
    expect(await logins()).toBe(0);
    site.clock.advance(-100 * DAY);
    expect(await logins()).toBe(1);
  });
});

test('the first start after an upgrade erases nothing either, with the clock years ahead', async () => {
  const place = await embedded();
  cpSync(join(FIXTURES, '0.1.0+8c891e9/embedded'), place.dataDir, { recursive: true });
  const site = await openAt(place);
  const rowsOf = async () => [await usersIn(site), await site.rows('mailToken')];
  const before = await rowsOf();
  await prune(site);
  expect(before.map((rows) => rows.length)).not.toContain(0);
  expect(await rowsOf()).toEqual(before);
});

test('a change that a node claimed before the clock was set back still ends the sessions', async () => {
  const sso = await startHallpass({ apply: { users: { alice: { password: PASSWORD } } } });
  onTestFinished(sso.stop);
  await sso.signIn('alice');
  const claimedUntil = new Date(sso.clock.now() + HOUR);
  await sso.site.database.transaction(async (client) => {
    await client.change.deleteMany();
    await client.user.update({ where: { key: 'alice' }, data: { disabled: true } });
    await client.change.create({ data: { kind: 'user', name: 'alice', at: claimedUntil, claimedUntil } });
  });
  await expect.poll(() => sso.site.stores.sessions.count()).toBe(0);
});
