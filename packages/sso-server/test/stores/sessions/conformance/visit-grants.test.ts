// What src/stores/sessions/contract.ts promises of visits' grants, on every back end.
import { expect, it } from 'vitest';
import { newIdentifier } from '../../../../src/system/identifiers.js';
import { ABSOLUTE, IDLE, onEachBackEnd } from '../../../support/back-ends.js';

async function granted(f, { id, tgt }, service = 'app') {
  const ticket = await f.visit(tgt, { service, protocol: 'oidc', logoutUrl: null });
  return { ticket, ...(await f.visitGrants.save(id, { ticket, service }, 'first')) };
}

onEachBackEnd((open) => {
  it('is seen by another process, and replaced once in a race', async () => {
    const f = await open();
    const login = await f.signIn();
    const { ticket } = await granted(f, login);
    const other = (await f.openAgain()).visitGrants;
    expect(await other.find(ticket)).toEqual({ session: login.session, record: 'first' });
    const won = await Promise.all(
      [0, 1, 2, 3].map((n) => (n % 2 ? other : f.visitGrants).replace(ticket, 'first', `by ${n}`)),
    );
    expect(won.filter(Boolean)).toHaveLength(1);
    expect((await other.find(ticket)).record).toBe(`by ${won.indexOf(true)}`);
  });

  it.each([
    ['is revoked', (f, { id }, ticket) => f.tickets.revokeVisits(id, [ticket])],
    ['is forgotten', (f, { id }, ticket) => f.tickets.forgetVisit(id, ticket)],
    ['ends with its session', (f, { id }) => f.sessions.end(id, 'logout')],
    ['is pushed out', (f, { tgt }) => Promise.all(Array.from({ length: 12 }, () => f.visit(tgt)))],
  ])('dies when its visit %s, and cannot be put back', async (_how, end) => {
    const f = await open();
    const login = await f.signIn();
    const { ticket } = await granted(f, login);
    await end(f, login, ticket);
    expect(await f.visitGrants.replace(ticket, 'first', 'second')).toBe(false);
    expect(await f.visitGrants.save(login.id, { ticket, service: 'app' }, 'again')).toBeUndefined();
    expect(await f.visitGrants.find(ticket)).toBeUndefined();
  });

  it('leaves the idle time alone, and lasts through a new sign-in until the absolute limit', async () => {
    const f = await open();
    const login = await f.signIn();
    const { ticket } = await granted(f, login);
    f.clock.advance(IDLE - 1);
    await f.visitGrants.find(ticket);
    await f.visitGrants.replace(ticket, 'first', 'second');
    f.clock.advance(1);
    expect((await f.sessions.find(login.tgt)).idle).toBe(true);
    expect(await f.sessions.renew(login.tgt, newIdentifier('TGT', login.id), login.session)).toBe(true);
    expect((await f.visitGrants.find(ticket)).record).toBe('second');
    f.clock.advance(ABSOLUTE - IDLE);
    expect(await f.visitGrants.find(ticket)).toBeUndefined();
  });

  it("names a service's own oldest visits as surplus, before it can push out another's", async () => {
    const f = await open();
    const login = await f.signIn();
    const quiet = await granted(f, login, 'quiet');
    const busy = [];
    for (let count = 0; count < 30; count++) {
      const { ticket, surplus } = await granted(f, login, 'busy');
      busy.push(ticket);
      expect(surplus).toEqual(busy.splice(0, surplus.length));
      await f.tickets.revokeVisits(login.id, surplus);
      expect(busy.length).toBeLessThanOrEqual(6);
    }
    expect(await f.visitGrants.find(quiet.ticket)).toBeDefined();
  });
});
