// Logout messages on their way from each back end to real HTTP servers.
import { startRecordingApp } from '@hallpass/test-rig';
import { expect, it, onTestFinished } from 'vitest';
import { indexServices } from '../../../src/directory/services/registry.js';
import { cas } from '../../../src/protocols/cas/cas.js';
import { startLogoutDelivery } from '../../../src/sessions/logout/delivery.js';
import { endSession } from '../../../src/sessions/logout/end-session.js';
import { startExpiry } from '../../../src/sessions/logout/expiry.js';
import type { AuditEvent } from '../../../src/stores/audit/events.js';
import type { LogoutMessage } from '../../../src/stores/sessions/contract.js';
import { DAY, SECOND } from '../../../src/system/clock.js';
import { createOutbound } from '../../../src/system/outbound.js';
import { ABSOLUTE, type Fixture, logger, onEachBackEnd } from '../../support/back-ends.js';

async function startApp() {
  const app = await startRecordingApp();
  onTestFinished(() => app.stop());
  return {
    ...app,
    at: { logoutUrl: `${app.url}/slo` },
    tickets: () => app.logouts().map(({ ticket }) => ticket),
  };
}

function deliverFrom({ stores, clock }: Fixture, services = []) {
  const events: AuditEvent[] = [];
  const audit = { record: (event: AuditEvent) => void events.push(event) };
  const outbound = createOutbound(undefined);
  const registry = { match: (url) => indexServices(services).match(url) };
  const delivery = startLogoutDelivery({
    queue: stores.logouts,
    clock,
    logger,
    audit,
    outbound,
    registry,
    protocols: [cas],
  });
  onTestFinished(() => delivery.stop().then(outbound.close));
  return { stores, audit, delivery, logger, events };
}

onEachBackEnd((open) => {
  it('tells every visited app once, takes a redirect as an answer, and audits it', async () => {
    const [f, app, apache] = [await open(), await startApp(), await startApp()];
    apache.respond(302, { location: `${app.url}/followed` });
    const context = deliverFrom(f);
    const { id, tgt } = await f.signIn();
    const ticket = await f.visit(tgt, app.at);
    await f.visit(tgt, apache.at);
    expect(await endSession(context, id, 'administrator', 'bob')).toBe(true);
    expect(await endSession(context, id, 'logout')).toBe(false);
    await expect.poll(f.logouts.counts).toEqual({ pending: 0, failed: 0 });
    expect([app.tickets(), app.requests.length, apache.requests.length]).toEqual([[ticket], 1, 1]);
    expect(context.events).toMatchObject([
      { type: 'logout', actor: 'bob', user: 'alice' },
      { type: 'logout-delivered', service: 'wiki' },
      { type: 'logout-delivered', service: 'wiki' },
    ]);
  });

  it('backs off to five minutes, gives up after a day, and can send again to a corrected URL', async () => {
    const [f, app, moved] = [await open(), await startApp(), await startApp()];
    app.respond(503);
    const wiki = { name: 'wiki', url: 'https://wiki.test/', ...app.at };
    const { delivery, events } = deliverFrom(f, [wiki]);
    const ticket = await f.queue(app.at);
    const waiting = async () => (await f.logouts.list('pending', 1))[0] as LogoutMessage;
    const pauses: number[] = [];
    for (let attempts = 1; attempts <= 11; attempts++) {
      delivery.wake();
      await expect.poll(waiting, { interval: 2 }).toMatchObject({ attempts, lastError: 'HTTP 503' });
      const pause = (await waiting()).nextAttemptAt - f.clock.now();
      pauses.push(pause / SECOND);
      f.clock.advance(attempts < 11 ? pause : DAY);
    }
    expect(pauses).toEqual([1, 2, 4, 8, 16, 32, 64, 128, 256, 300, 300]);
    await expect.poll(() => events).toMatchObject([{ type: 'logout-abandoned', user: 'alice' }]);
    wiki.logoutUrl = moved.url;
    await f.logouts.resend((await f.logouts.list('failed', 1))[0]?.id as string);
    await expect.poll(moved.tickets).toEqual([ticket]);
  });

  it('drains a backlog while another app of the same service hangs on its own', async () => {
    const [f, hanging, healthy] = [await open(), await startApp(), await startApp()];
    hanging.hang();
    await Promise.all(Array.from({ length: 100 }, () => f.queue(hanging.at)));
    deliverFrom(f);
    await expect.poll(() => hanging.requests.length).toBe(32);
    const tickets = await Promise.all(Array.from({ length: 100 }, () => f.queue(healthy.at)));
    await expect.poll(() => healthy.tickets().sort()).toEqual(tickets.sort());
    expect(hanging.requests).toHaveLength(32);
    await hanging.stop();
  });

  it('takes over the message of a node that died while sending it', async () => {
    const [f, app] = [await open(), await startApp()];
    const ticket = await f.queue(app.at);
    await (await f.openAgain()).logouts.claim(() => 1, 7 * SECOND);
    deliverFrom(f);
    f.clock.advance(7 * SECOND);
    await expect.poll(app.tickets).toEqual([ticket]);
  });

  it('ends all sessions at their absolute limit and tells their apps', async () => {
    const [f, app] = [await open(), await startApp()];
    await Promise.all(Array.from({ length: 150 }, () => f.signIn()));
    const ticket = await f.visit((await f.signIn()).tgt, app.at);
    f.clock.advance(ABSOLUTE);
    const context = deliverFrom(f);
    onTestFinished(startExpiry(context).stop);
    await expect.poll(app.tickets).toEqual([ticket]);
    await expect.poll(() => context.events.filter(({ type }) => type === 'logout').length).toBe(151);
    expect(await f.sessions.count()).toBe(0);
  });
});
