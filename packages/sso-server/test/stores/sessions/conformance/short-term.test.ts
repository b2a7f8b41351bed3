// What src/stores/sessions/contract.ts promises of short-term values, on every back end.
import { expect, it } from 'vitest';
import { MINUTE } from '../../../../src/system/clock.js';
import { onEachBackEnd } from '../../../support/back-ends.js';
import { times } from './steps.js';

onEachBackEnd((open) => {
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

  it('keeps a count when the clock is set back, but for no longer than its time', async () => {
    const { shortTerm, clock } = await open();
    await shortTerm.add('fail:a', 5, MINUTE);
    clock.advance(-60 * MINUTE);
    expect(await shortTerm.add('fail:a', 1, MINUTE)).toBe(6);
    clock.advance(MINUTE);
    expect(await shortTerm.get('fail:a')).toBeUndefined();
  });
});
