// What src/stores/sessions/contract.ts promises of sessions, on every back end.
import { expect, it } from 'vitest';
import { DAY, HOUR } from '../../../../src/system/clock.js';
import { newIdentifier } from '../../../../src/system/identifiers.js';
import { ABSOLUTE, IDLE, onEachBackEnd } from '../../../support/back-ends.js';
import { AWKWARD, GRANT, grantFor, pending, ticketsOf, times } from './steps.js';

onEachBackEnd((open) => {
  it('opens a session by its TGT and by nothing else', async () => {
    const f = await open();
    const { id, tgt, session } = await f.signIn({ userAgent: AWKWARD });
    expect(await f.sessions.find(tgt)).toEqual({ session, idle: false });
    expect(await f.sessions.peek(tgt)).toEqual(session);
    expect(await f.sessions.get(id)).toEqual({ session, lastUsedAt: f.clock.now(), visits: [] });
    for (const other of [
      id,
      newIdentifier('TGT', id),
      await grantFor(f, id),
      (await f.issue(tgt)) as string,
    ]) {
      expect(await f.sessions.find(other)).toBeUndefined();
      expect(await f.sessions.peek(other)).toBeUndefined();
      expect(await f.sessions.touch(other)).toBeUndefined();
    }
    expect(await f.issue(id)).toBeUndefined();
    expect(await f.tickets.redeemTicket(tgt)).toBeUndefined();
    expect(await f.grants.findGrant(tgt)).toBeUndefined();
  });

  it('answers "none" for identifiers of any shape', async () => {
    const f = await open();
    for (const id of ['', 'nonsense', 'S-', 'S-z}{', 'M-1x', 'M-99']) {
      expect(await f.sessions.get(id)).toBeUndefined();
      expect(await f.sessions.end(id, 'logout')).toBeUndefined();
      expect(await f.logouts.resend(id)).toBe(false);
      expect(await f.sessions.page(id, 5)).toEqual({ sessions: [], next: undefined });
    }
  });

  it('stops new tickets when idle, and still tells the apps of a later logout', async () => {
    const f = await open();
    const { id, tgt } = await f.signIn();
    f.clock.advance(IDLE - 1);
    const used = await f.visit(tgt);
    f.clock.advance(IDLE - 1);
    expect(await f.sessions.touch(tgt)).toMatchObject({ lapsed: false });
    f.clock.advance(IDLE - 1);
    expect(await f.sessions.find(tgt)).toMatchObject({ idle: false });
    f.clock.advance(1);
    expect(await f.sessions.touch(tgt)).toBeUndefined();
    expect(await f.issue(tgt)).toBeUndefined();
    expect(await f.sessions.find(tgt)).toMatchObject({ idle: true });
    expect(await pending(f)).toEqual([]);
    await f.sessions.end(id, 'logout');
    expect(ticketsOf(await pending(f))).toEqual([used]);
  });

  it('lets a remember-me session lapse until the password is typed again', async () => {
    const f = await open();
    const { tgt, session } = await f.signIn({ presence: 'hash' });
    const isRemembered = async (secret: string) =>
      (await f.tickets.redeemTicket((await f.issue(secret)) as string))?.ticket.remembered;
    expect(await isRemembered(tgt)).toBe(false);
    f.clock.advance(IDLE);
    expect(await f.sessions.find(tgt)).toMatchObject({ idle: false });
    expect([await isRemembered(tgt), await isRemembered(tgt)]).toEqual([true, true]);
    expect(await f.sessions.touch(tgt)).toMatchObject({ lapsed: true });
    const next = newIdentifier('TGT', tgt);
    await f.sessions.renew(tgt, next, { ...session, authenticatedAt: f.clock.now() });
    expect(await isRemembered(next)).toBe(false);
  });

  it('neither ends nor starts a lapse by a renewal with no password, as for a second factor', async () => {
    const f = await open();
    const remembered = () => f.signIn({ presence: 'hash' });
    const [noticed, unnoticed, plain] = [await remembered(), await remembered(), await f.signIn()];
    f.clock.advance(IDLE);
    await f.sessions.touch(noticed.tgt);
    const lapses = [noticed, unnoticed, plain, await remembered()].map(async ({ tgt, session }) => {
      const next = newIdentifier('TGT', tgt);
      await f.sessions.renew(tgt, next, { ...session, secondFactor: true });
      return (await f.sessions.touch(next))?.lapsed;
    });
    expect(await Promise.all(lapses)).toEqual([true, true, false, false]);
  });

  it('keeps visits, grants and unused tickets when an idle session is renewed', async () => {
    const f = await open();
    const { id, tgt, session } = await f.signIn();
    const used = await f.visit(tgt);
    const unused = (await f.issue(tgt, { expiresAt: f.clock.now() + DAY })) as string;
    const grant = await grantFor(f, id);
    f.clock.advance(IDLE);
    const next = newIdentifier('TGT', id);
    const renewed = { ...session, secondFactor: true, expiresAt: session.expiresAt + DAY };
    expect(await f.sessions.renew(tgt, next, renewed)).toBe(true);
    expect(await f.sessions.find(tgt)).toBeUndefined();
    expect(await f.issue(tgt)).toBeUndefined();
    expect(await f.sessions.find(next)).toEqual({ session: renewed, idle: false });
    f.clock.advance(ABSOLUTE);
    expect(await f.sessions.endExpired(10)).toEqual([]);
    expect((await f.tickets.redeemTicket(unused))?.session).toEqual(renewed);
    expect((await f.grants.findGrant(grant))?.session).toEqual(renewed);
    expect(ticketsOf((await f.sessions.get(id))?.visits)).toEqual([used, unused]);
  });

  it('renews once in a race, and never with the TGT of another session', async () => {
    const f = await open();
    const { id, tgt, session } = await f.signIn();
    const other = await f.signIn({}, newIdentifier('S', id));
    expect(await f.sessions.renew(other.tgt, newIdentifier('TGT', id), session)).toBe(false);
    const results = await times(8, () => f.sessions.renew(tgt, newIdentifier('TGT', id), session));
    expect(results.filter(Boolean)).toHaveLength(1);
  });

  it('opens nothing past the absolute limit, and then ends in batches with messages', async () => {
    const f = await open();
    const { id, tgt, session } = await f.signIn({ presence: 'hash' });
    await times(4, () => f.signIn());
    const later = await f.signIn({ expiresAt: session.expiresAt + 1 });
    const grant = await grantFor(f, id);
    await f.visit(tgt);
    f.clock.advance(ABSOLUTE - 1);
    const unused = (await f.issue(tgt)) as string;
    expect(await f.sessions.peek(tgt)).toBeDefined();
    f.clock.advance(1);
    expect(await f.sessions.find(tgt)).toBeUndefined();
    expect(await f.sessions.peek(tgt)).toBeUndefined();
    expect(await f.issue(tgt)).toBeUndefined();
    expect(await f.tickets.redeemTicket(unused)).toBeUndefined();
    expect(await f.grants.findGrant(grant)).toBeUndefined();
    expect(await f.grants.saveGrant(id, newIdentifier('PGT', id), GRANT)).toBe(false);
    expect(await f.sessions.renew(tgt, newIdentifier('TGT', id), session)).toBe(false);
    expect(await f.sessions.get(id)).toBeDefined();
    expect(await f.sessions.endExpired(3)).toHaveLength(3);
    expect((await times(3, () => f.sessions.endExpired(3))).flat()).toHaveLength(2);
    expect(await pending(f)).toMatchObject([{ reason: 'expired' }]);
    expect(await f.sessions.listByUser('alice')).toMatchObject([{ session: later.session }]);
  });

  it('lists by user, and pages through all while some end', async () => {
    const f = await open();
    const all = await times(60, (index) => f.signIn({ user: index < 3 ? 'bob' : 'bob:2' }));
    expect(await f.sessions.count()).toBe(60);
    expect((await f.sessions.listByUser('bob')).map(({ session }) => session.user)).toEqual([
      'bob',
      'bob',
      'bob',
    ]);
    expect(await f.sessions.listByUser('bo')).toEqual([]);
    const seen: string[] = [];
    let cursor: string | undefined;
    do {
      const { sessions, next } = await f.sessions.page(cursor, 7);
      expect(sessions.length).toBeLessThanOrEqual(7);
      seen.push(...sessions.map(({ session }) => session.id));
      await f.sessions.end(seen.at(-1) as string, 'administrator');
      cursor = next;
    } while (cursor !== undefined);
    expect(seen.sort()).toEqual(all.map(({ id }) => id).sort());
  });

  it('leaves out no session with a wanted visit in a filtered walk', async () => {
    const f = await open();
    const wanted: string[] = [];
    for (let index = 0; index < 20; index++) {
      const { id, tgt } = await f.signIn();
      if (index % 5 > 0) await f.visit(tgt);
      if (index % 6 === 1) await f.visit(tgt, { service: 'shop "1"' }).then(() => wanted.push(id));
    }
    const seen: string[] = [];
    let cursor: string | undefined;
    do {
      const { sessions, next } = await f.sessions.page(cursor, 3, ({ service }) => service === 'shop "1"');
      seen.push(...sessions.filter(({ visits }) => visits.length === 2).map(({ session }) => session.id));
      cursor = next;
    } while (cursor !== undefined);
    expect(seen.sort()).toEqual(wanted.sort());
  });

  it('ends once in a race between processes, and takes tickets and grants along', async () => {
    const f = await open();
    const other = await f.openAgain();
    const { id, tgt, session } = await f.signIn();
    await f.visit(tgt);
    await f.visit(tgt, { logoutUrl: null });
    const [unused, grant] = [(await f.issue(tgt)) as string, await grantFor(f, id)];
    const ended = await times(8, (index) => (index % 2 ? f : other).sessions.end(id, 'logout'));
    expect(ended.filter(Boolean)).toEqual([{ ...session, unsent: [expect.anything()] }]);
    expect(await f.tickets.redeemTicket(unused)).toBeUndefined();
    expect([await f.issue(tgt), await f.issue(grant)]).toEqual([undefined, undefined]);
    expect(await f.grants.findGrant(grant)).toBeUndefined();
    expect([await f.sessions.count(), await f.sessions.listByUser('alice')]).toEqual([0, []]);
    expect(await f.logouts.counts()).toEqual({ pending: 1, failed: 0 });
  });

  it('keeps everything durable, idle times too, across a clean restart', async () => {
    const f = await open();
    const { id, tgt } = await f.signIn();
    f.clock.advance(HOUR);
    await f.visit(tgt);
    await f.queue();
    const before = await f.sessions.get(id);
    await f.close();
    const again = await f.openAgain();
    expect(await again.sessions.get(id)).toEqual({ ...before, lastUsedAt: f.clock.now() });
    expect(await again.logouts.counts()).toEqual({ pending: 1, failed: 0 });
    await expect(again.check()).resolves.toBeUndefined();
    await expect(f.check()).rejects.toMatchObject({ name: 'UnavailableError' });
  });
});
