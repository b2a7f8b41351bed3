// What src/stores/sessions/contract.ts promises of tickets, on every back end.
import { expect, it } from 'vitest';
import { SECOND } from '../../../../src/system/clock.js';
import { newIdentifier } from '../../../../src/system/identifiers.js';
import { IDLE, onEachBackEnd } from '../../../support/back-ends.js';
import { AWKWARD, pending, ticketsOf, times } from './steps.js';

onEachBackEnd((open) => {
  it('gives a ticket to exactly one of racing validations, and records one visit', async () => {
    const f = await open();
    const { id, tgt, session } = await f.signIn();
    const fields = {
      username: AWKWARD,
      proxies: ['https://b.test/', 'https://a.test/'],
      fromNewLogin: true,
    };
    const issued = (await f.issue(tgt, fields)) as string;
    const results = await times(10, () => f.tickets.redeemTicket(issued));
    expect(results.filter(Boolean)).toEqual([{ ticket: f.ticket(fields), session }]);
    const { service, url, logoutUrl, username, digest } = f.ticket(fields);
    expect((await f.sessions.get(id))?.visits).toEqual([
      { service, url, logoutUrl, username, digest, ticket: issued, at: f.clock.now() },
    ]);
  });

  it("keeps another protocol's facts for its logout message, and its terms only for the ticket", async () => {
    const f = await open();
    const { id, tgt } = await f.signIn();
    const kept = { protocol: 'other', facts: { sid: AWKWARD } };
    const fields = { ...kept, terms: { nonce: AWKWARD } };
    const redeemed = await f.tickets.redeemTicket(await f.issue(tgt, fields));
    expect(redeemed.ticket).toEqual(f.ticket(fields));
    const { visits } = await f.sessions.get(id);
    expect(visits).toMatchObject([kept]);
    expect(visits[0].terms).toBeUndefined();
    await f.sessions.end(id, 'logout');
    expect(await pending(f)).toMatchObject([kept]);
  });

  it('refuses a ticket from the moment that it expires', async () => {
    const f = await open();
    const { tgt } = await f.signIn();
    const [first, second] = (await times(2, () => f.issue(tgt))) as [string, string];
    f.clock.advance(30 * SECOND - 1);
    expect(await f.tickets.redeemTicket(first)).toBeDefined();
    f.clock.advance(1);
    expect(await f.tickets.redeemTicket(second)).toBeUndefined();
  });

  it('queues a message for exactly those validations that beat a racing logout', async () => {
    const f = await open();
    const { id, tgt } = await f.signIn();
    const issued = (await times(10, () => f.issue(tgt))) as string[];
    const redeem = async (ticket: string) => ((await f.tickets.redeemTicket(ticket)) ? [ticket] : []);
    const [early, , late] = await Promise.all([
      Promise.all(issued.slice(0, 5).map(redeem)),
      f.sessions.end(id, 'logout'),
      Promise.all(issued.slice(5).map(redeem)),
    ]);
    expect(early.flat()).toHaveLength(5);
    expect(ticketsOf(await pending(f)).sort()).toEqual([...early, ...late].flat().sort());
  });

  it('honours at once a session that another process ended', async () => {
    const f = await open();
    const { id, tgt } = await f.signIn();
    const unused = (await f.issue(tgt)) as string;
    await (await f.openAgain()).sessions.end(id, 'administrator');
    expect(await f.tickets.redeemTicket(unused)).toBeUndefined();
    expect(await f.issue(tgt)).toBeUndefined();
  });

  it('moves the oldest visits to the queue past the limit', async () => {
    const f = await open({ limits: { idleTimeout: IDLE, maxVisits: 3 } });
    const { id, tgt } = await f.signIn();
    await f.tickets.forgetVisit(id, await f.visit(tgt));
    const used: string[] = [];
    for (let count = 0; count < 5; count++) used.push(await f.visit(tgt));
    expect(ticketsOf((await f.sessions.get(id))?.visits)).toEqual(used.slice(2));
    expect(ticketsOf(await pending(f)).sort()).toEqual(used.slice(0, 2).sort());
    expect(await pending(f)).toMatchObject([{ reason: 'visit-limit' }, { reason: 'visit-limit' }]);
  });

  it('amends, forgets and revokes only the visits named, and only in their session', async () => {
    const f = await open();
    const { id, tgt } = await f.signIn();
    const stranger = await f.signIn({}, newIdentifier('S', id));
    const [amended, forgotten, kept] = [
      await f.visit(tgt, { logoutUrl: null }),
      await f.visit(tgt),
      await f.visit(tgt),
    ];
    const disclosure = f.ticket({ username: 'A. Liddell', digest: 'd2' });
    expect(await f.tickets.amendVisit(id, amended, disclosure)).toBe(true);
    await f.tickets.forgetVisit(id, forgotten);
    expect(await f.tickets.amendVisit(id, forgotten, disclosure)).toBe(false);
    expect((await f.sessions.get(id))?.visits).toMatchObject([{ digest: 'd2' }, { digest: 'd1' }]);
    expect(await f.tickets.revokeVisits(stranger.id, [kept])).toBe(0);
    expect(await f.tickets.revokeVisits(id, [])).toBe(0);
    const dropped = await times(2, () => f.tickets.revokeVisits(id, [amended, amended, forgotten]));
    expect(dropped.sort()).toEqual([0, 1]);
    expect(await pending(f)).toMatchObject([{ ticket: amended, username: 'A. Liddell', reason: 'revoked' }]);
    expect(ticketsOf((await f.sessions.get(id))?.visits)).toEqual([kept]);
  });
});
