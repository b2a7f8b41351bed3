// What src/sessions/contract.ts promises, on every back end.
import { describe, expect, it } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../src/clock.js';
import { newIdentifier } from '../../src/identifiers.js';
import type { LogoutMessage } from '../../src/sessions/contract.js';
import { CLAIM_LIMIT, laneOf } from '../../src/sessions/queue-rules.js';
import { ABSOLUTE, type Fixture, IDLE, onEachBackEnd } from './back-ends.js';

const GRANT = {
  service: 'portal',
  url: 'https://portal.test/',
  remembered: false,
  proxies: ['https://portal.test/cb'],
};
const AWKWARD = 'Zoë "李" \\ \n\t\u0001 \ud800 {x} 007';

const times = <T>(count: number, make: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const pending = (f: Fixture) => f.logouts.list('pending', 1000);
const ticketsOf = (list: { ticket: string }[] = []) => list.map(({ ticket }) => ticket);
const claimOne = async (f: Fixture) => (await f.logouts.claim(() => 1, SECOND))[0] as LogoutMessage;

async function grantFor(f: Fixture, sessionId: string) {
  const secret = newIdentifier('PGT', sessionId);
  expect(await f.grants.saveGrant(sessionId, secret, GRANT)).toBe(true);
  return secret;
}

onEachBackEnd((open) => {
  describe('sessions', () => {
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

    it('ends once in a race between processes, and takes tickets and grants along', async () => {
      const f = await open();
      const other = await f.openAgain();
      const { id, tgt, session } = await f.signIn();
      await f.visit(tgt);
      await f.visit(tgt, { logoutUrl: null });
      const [unused, grant] = [(await f.issue(tgt)) as string, await grantFor(f, id)];
      const ended = await times(8, (index) => (index % 2 ? f : other).sessions.end(id, 'logout'));
      expect(ended.filter(Boolean)).toEqual([session]);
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

  describe('tickets', () => {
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
      expect(await pending(f)).toMatchObject([
        { ticket: amended, username: 'A. Liddell', reason: 'revoked' },
      ]);
      expect(ticketsOf((await f.sessions.get(id))?.visits)).toEqual([kept]);
    });
  });

  describe('grants', () => {
    it('rotates once in a race, after which only the new grant issues tickets', async () => {
      const f = await open();
      const { id, session } = await f.signIn();
      const first = await grantFor(f, id);
      const candidates = await times(6, async () => newIdentifier('RT', id));
      const results = await Promise.all(candidates.map((next) => f.grants.rotateGrant(first, next)));
      expect(results.toSorted()).toEqual(['rotated', ...Array(5).fill('spent')]);
      const next = candidates[results.indexOf('rotated')] as string;
      expect(await f.grants.findGrant(first)).toEqual({ grant: GRANT, session, spent: true });
      expect(await f.grants.findGrant(next)).toEqual({ grant: GRANT, session, spent: false });
      expect(await f.grants.findGrant(candidates[results.indexOf('spent')] as string)).toBeUndefined();
      expect(await f.issue(first)).toBeUndefined();
      expect(await f.issue(next)).toBeDefined();
    });

    it('follows the idle rules', async () => {
      const f = await open();
      const plain = await f.signIn();
      const remembered = await f.signIn({ presence: 'hash' });
      const [first, lapsing] = [await grantFor(f, plain.id), await grantFor(f, remembered.id)];
      const [second, lapsed] = [newIdentifier('RT', first), newIdentifier('RT', lapsing)];
      f.clock.advance(IDLE - 1);
      expect(await f.grants.rotateGrant(first, second)).toBe('rotated');
      f.clock.advance(1);
      expect(await f.sessions.find(plain.tgt)).toMatchObject({ idle: false });
      expect(await f.grants.rotateGrant(lapsing, lapsed)).toBe('rotated');
      expect((await f.grants.findGrant(lapsed))?.grant).toEqual({ ...GRANT, remembered: true });
      f.clock.advance(IDLE);
      expect(await f.grants.rotateGrant(second, newIdentifier('RT', first))).toBe('gone');
      expect(await f.grants.rotateGrant(first, newIdentifier('RT', first))).toBe('spent');
    });

    it('drops the oldest past the limit', async () => {
      const f = await open({ limits: { idleTimeout: IDLE, maxVisits: 2 } });
      const { id } = await f.signIn();
      const secrets = [await grantFor(f, id), await grantFor(f, id), await grantFor(f, id)];
      expect((await Promise.all(secrets.map(f.grants.findGrant))).map(Boolean)).toEqual([false, true, true]);
    });
  });

  describe('the logout queue', () => {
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
      expect(claimed.map(({ service, logoutUrl }) => `${service} ${new URL(logoutUrl).host}`).sort()).toEqual(
        ['mail room wiki.test', 'wiki other.test', ...Array(3).fill('wiki wiki.test')],
      );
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
  });

  describe('short-term values', () => {
    it('counts racing calls, never below zero, for a time that starts with the first', async () => {
      const { shortTerm, clock } = await open();
      const sums = await times(40, () => shortTerm.add('fail:a', 1, MINUTE));
      expect(new Set(sums).size).toBe(40);
      clock.advance(MINUTE - 1);
      expect(await shortTerm.get('fail:a')).toBe('40');
      expect(await shortTerm.add('fail:a', -50, MINUTE)).toBe(0);
      expect(await shortTerm.add('fail:a', 2, MINUTE)).toBe(2);
      clock.advance(1);
      expect(await shortTerm.get('fail:a')).toBeUndefined();
      expect(await shortTerm.add('fail:a', 1, MINUTE)).toBe(1);
    });

    it('gives a value to one taker, and to none once it has expired', async () => {
      const { shortTerm, clock } = await open();
      await shortTerm.put('step:a', 'Zoë\n1 2', MINUTE);
      await shortTerm.put('step:b', '', MINUTE);
      expect((await times(5, () => shortTerm.take('step:a'))).filter(Boolean)).toEqual(['Zoë\n1 2']);
      expect(await shortTerm.get('step:b')).toBe('');
      clock.advance(MINUTE);
      expect(await shortTerm.take('step:b')).toBeUndefined();
    });
  });
});
