// What src/stores/sessions/contract.ts promises of the logout queue, on every back end.
import { expect, it } from 'vitest';
import { CLAIM_LIMIT, laneOf } from '../../../../src/stores/sessions/queue-rules.js';
import { DAY, MINUTE, SECOND } from '../../../../src/system/clock.js';
import { IDLE, onEachBackEnd } from '../../../support/back-ends.js';
import { AWKWARD, claimOne, pending, times } from './steps.js';

onEachBackEnd((open) => {
  it('hands a message to one claimant, and to another when the lease runs out', async () => {
    const f = await open();
    const other = await f.openAgain();
    const ticket = await f.queue({ username: AWKWARD });
    const claimed = (
      await times(6, (index) => (index % 2 ? f : other).logouts.claim(() => 5, SECOND))
    ).flat();
    const { service, url, logoutUrl } = f.ticket();
    expect(claimed).toMatchObject([{ service, url, logoutUrl, ticket, username: AWKWARD, user: 'alice' }]);
    expect(claimed).toMatchObject([
      { queuedAt: f.clock.now(), attempts: 0, lastError: null, state: 'pending' },
    ]);
    f.clock.advance(SECOND - 1);
    expect(await claimOne(f)).toBeUndefined();
    f.clock.advance(1);
    const again = await claimOne(f);
    expect(again.id).toBe(claimed[0]?.id);
    await f.logouts.complete(again);
    await other.logouts.fail(again, 'too late', f.clock.now());
    expect(await f.logouts.counts()).toEqual({ pending: 0, failed: 0 });
  });

  it('dates each message by its visit, and hands back the visits that take none', async () => {
    const f = await open();
    const { id, tgt } = await f.signIn();
    const at = f.clock.now();
    await f.visit(tgt);
    await f.visit(tgt, { service: 'deaf', logoutUrl: null, username: AWKWARD });
    f.clock.advance(MINUTE);
    const ended = await f.sessions.end(id, 'logout');
    expect(ended).toMatchObject({ id, unsent: [{ service: 'deaf', username: AWKWARD, at }] });
    expect(await pending(f)).toMatchObject([{ service: 'wiki', enteredAt: at }]);
  });

  it("lists one user's messages, pending or given up", async () => {
    const f = await open();
    await f.queue();
    await f.logouts.fail(await claimOne(f), 'HTTP 500', null);
    await f.queue({ service: 'mail' });
    const listed = async (user) =>
      (await f.logouts.listByUser(user)).map(({ service, state }) => `${service} ${state}`).sort();
    expect([await listed('alice'), await listed('bob')]).toEqual([['mail pending', 'wiki failed'], []]);
    f.clock.advance(30 * DAY);
    expect(await listed('alice')).toEqual(['mail pending']);
  });

  it('gives each service and host its own room', async () => {
    const f = await open();
    await times(40, () => f.queue());
    await times(2, () => f.queue({ service: 'full' }));
    f.clock.advance(1);
    await f.queue({ logoutUrl: 'https://other.test/slo' });
    await f.queue({ service: 'mail room' });
    const claimed = await f.logouts.claim(
      (lane) => (lane === laneOf(f.ticket({ service: 'full' })) ? 0 : 3),
      SECOND,
    );
    expect(claimed.map(({ service, logoutUrl }) => `${service} ${new URL(logoutUrl).host}`).sort()).toEqual([
      'mail room wiki.test',
      'wiki other.test',
      ...Array(3).fill('wiki wiki.test'),
    ]);
  });

  it('bounds one claim, and leaves the rest for the next', async () => {
    const f = await open({ limits: { idleTimeout: IDLE, maxVisits: 1000 } });
    const { id, tgt } = await f.signIn();
    await times(CLAIM_LIMIT + 20, (index) => f.visit(tgt, { service: `s${index % 7}` }));
    await f.sessions.end(id, 'logout');
    expect(await f.logouts.claim(() => Infinity, SECOND)).toHaveLength(CLAIM_LIMIT);
    expect(await f.logouts.claim(() => Infinity, SECOND)).toHaveLength(20);
  });

  it('retries when told to, and restarts a message that was given up', async () => {
    const f = await open();
    await f.queue();
    await f.logouts.fail(await claimOne(f), 'HTTP 500', f.clock.now() + MINUTE);
    f.clock.advance(MINUTE - 1);
    expect(await claimOne(f)).toBeUndefined();
    expect(await pending(f)).toMatchObject([
      { attempts: 1, lastError: 'HTTP 500', nextAttemptAt: f.clock.now() + 1 },
    ]);
    f.clock.advance(1);
    const message = await claimOne(f);
    await f.logouts.fail(message, 'refused', null);
    f.clock.advance(DAY);
    expect(await claimOne(f)).toBeUndefined();
    expect(await f.logouts.counts()).toEqual({ pending: 0, failed: 1 });
    expect(await f.logouts.list('failed', 5)).toMatchObject([
      { state: 'failed', attempts: 2, lastError: 'refused' },
    ]);
    expect(await f.logouts.resend(message.id)).toBe(true);
    expect(await claimOne(f)).toMatchObject({ id: message.id, attempts: 0, queuedAt: f.clock.now() });
    expect(await f.logouts.counts()).toEqual({ pending: 1, failed: 0 });
  });

  it('forgets a failed message after 30 days', async () => {
    const f = await open();
    await f.queue();
    const message = await claimOne(f);
    await f.logouts.fail(message, 'refused', null);
    f.clock.advance(30 * DAY - 1);
    expect(await f.logouts.list('failed', 5)).toHaveLength(1);
    f.clock.advance(1);
    expect(await f.logouts.list('failed', 5)).toEqual([]);
    expect(await f.logouts.counts()).toEqual({ pending: 0, failed: 0 });
    expect(await f.logouts.resend(message.id)).toBe(false);
  });

  it('keeps a failed message through a clock that was ahead, until it is told to forget it', async () => {
    const f = await open();
    await f.queue();
    const [message, givenUpAt] = [await claimOne(f), f.clock.now()];
    await f.logouts.fail(message, 'refused', null);
    f.clock.advance(100 * DAY);
    await f.queue();
    await f.logouts.fail(await claimOne(f), 'refused', null);
    f.clock.advance(-100 * DAY);
    await f.logouts.forgetFailed(givenUpAt - 1);
    expect(await f.logouts.counts()).toEqual({ pending: 0, failed: 2 });
    await f.logouts.forgetFailed(givenUpAt);
    expect(await f.logouts.counts()).toEqual({ pending: 0, failed: 1 });
    expect(await f.logouts.resend(message.id)).toBe(false);
  });

  it('hands out new, leased and paused messages once each after the clock is set back', async () => {
    const f = await open();
    const paused = await f.queue();
    await f.logouts.fail(await claimOne(f), 'HTTP 500', f.clock.now() + MINUTE);
    const leased = await f.queue();
    await claimOne(f);
    const waiting = await f.queue({ service: 'mail' });
    f.clock.advance(-10 * MINUTE);
    const later = await f.queue();
    const claimed = await f.logouts.claim(() => 9, SECOND);
    expect(claimed.map(({ ticket }) => ticket).sort()).toEqual([paused, leased, waiting, later].sort());
    expect(claimed.map(({ queuedAt }) => queuedAt)).toEqual(Array(4).fill(f.clock.now()));
    expect(await claimOne(f)).toBeUndefined();
  });
});
