// What src/stores/sessions/contract.ts promises of grants, on every back end.
import { expect, it } from 'vitest';
import { newIdentifier } from '../../../../src/system/identifiers.js';
import { IDLE, onEachBackEnd } from '../../../support/back-ends.js';
import { GRANT, grantFor, times } from './steps.js';

onEachBackEnd((open) => {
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
