// Revocation after the embedded files are put back from different moments.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir, startRecordingApp } from '@hallpass/test-rig';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pruneOldRows } from '../../../src/sessions/retention.js';
import { backUp } from '../../../src/stores/database/backup.js';
import { restore } from '../../../src/stores/database/restore.js';
import { DAY } from '../../../src/system/clock.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';

/** Alice and Bob, and an app that is told their roles. */
async function setUp() {
  const app = await startRecordingApp();
  const dataDir = scratchDir();
  const site = { app, dataDir, sso: undefined };
  const start = async () => {
    site.sso = await startHallpass({ settings: { dataDir } });
  };
  const changes = (where) => site.sso.site.database.query((client) => client.change.count({ where }));
  const idle = () => expect.poll(() => changes({ done: false })).toBe(0);
  await start();
  onTestFinished(() => Promise.all([site.sso.stop(), app.stop()]));
  await site.sso.apply({
    roles: { editor: {} },
    users: { alice: { password: PASSWORD }, bob: { password: PASSWORD } },
    services: { app: { url: app.url, release: ['roles'] } },
  });
  await idle();
  return Object.assign(site, {
    start,
    changes,
    idle,
    told: () => app.logouts().map(({ ticket }) => ticket),
    enter: async (name) => (await site.sso.visit((await site.sso.signIn(name)).browser, app.url)).ticket,
    backUp() {
      const folder = scratchDir();
      backUp({ dataDir }, folder);
      return folder;
    },
    /** A backup copies its files one after the other, so they can be of different ages. */
    async restore(database, sessions) {
      await site.sso.stop();
      copyFileSync(join(sessions, 'sessions.db'), join(database, 'sessions.db'));
      restore(database, dataDir, { replace: true, sessions: true });
      await start();
    },
  });
}

describe('revocation', () => {
  test('takes back rights that a restored database has never heard of', async () => {
    const site = await setUp();
    const before = site.backUp();
    await site.sso.apply({ users: { bob: { roles: ['editor'] } } });
    await site.idle();
    const [, bob] = [await site.enter('alice'), await site.enter('bob')];
    await site.restore(before, site.backUp());
    await expect.poll(site.told).toEqual([bob]);
    expect(site.sso.log.join()).toContain('may have lost changes');
  });

  test('ends a restored session of a user whom the database has disabled', async () => {
    const site = await setUp();
    const [, bob] = [await site.enter('alice'), await site.enter('bob')];
    const before = site.backUp();
    await site.sso.apply({ users: { bob: { disabled: true } } });
    await expect.poll(site.told).toEqual([bob]);
    await site.idle();
    await site.restore(site.backUp(), before);
    await expect.poll(site.told).toEqual([bob, bob]);
    expect(await site.sso.site.stores.sessions.count()).toBe(1);
  });

  test('spares the sessions while the database has no users, and they work once it is back', async () => {
    const site = await setUp();
    const { browser } = await site.sso.signIn('alice');
    await site.sso.visit(browser, site.app.url);
    const whole = site.backUp();
    const blank = await startHallpass();
    const empty = scratchDir();
    backUp(blank.site.settings, empty);
    await blank.stop();

    await site.restore(empty, whole);
    await expect.poll(() => site.sso.log.join()).toContain('The database has no users');
    expect(await site.changes({ kind: 'everything' })).toBe(0);
    expect(await site.sso.ticketFor(browser, site.app.url)).toBeUndefined();

    await site.restore(whole, site.backUp());
    expect(await site.sso.visit(browser, site.app.url)).toMatchObject({ user: 'alice' });
    expect(site.told()).toEqual([]);
  });

  test('takes neither pruning nor a restart for a restore', async () => {
    const site = await setUp();
    await site.sso.apply({ users: { bob: { roles: ['editor'] } } });
    await site.idle();
    await site.enter('alice');
    const clock = { now: () => Date.now() + 2 * DAY };
    await pruneOldRows({ ...site.sso.site, clock }, new AbortController().signal, Infinity);
    expect(await site.changes({})).toBe(1);
    await site.sso.stop();
    await site.start();
    await site.sso.apply({ users: { bob: { roles: [] } } });
    await site.idle();
    expect(await site.changes({ kind: 'everything' })).toBe(0);
  });
});
