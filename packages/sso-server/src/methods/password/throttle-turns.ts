// Lets only as many password checks run at once as there are failures left, so that parallel guesses gain nothing.
import { setTimeout as sleep } from 'node:timers/promises';
import type { ShortTermStore } from '../../stores/sessions/contract.js';
import { SECOND } from '../../system/clock.js';
import { UnavailableError } from '../../system/errors.js';
import type { Counter } from './throttle-counters.js';

/** Frees the turns of a node that died during a check. */
const TURN_LIFETIME = 30 * SECOND;
const FIRST_PAUSE = 20;
const LONGEST_WAIT = 3 * SECOND;

export type Turn = 'at-once' | 'after-waiting' | 'refused';

/** Refuses if a counter is at its limit. If the failures that are left are only held by checks under way, it waits for those. */
export async function takeTurn(store: ShortTermStore, counters: Counter[]): Promise<Turn> {
  const deadline = performance.now() + LONGEST_WAIT;
  for (let pause = FIRST_PAUSE; performance.now() < deadline; pause = Math.min(pause * 2, 300)) {
    const spent = await Promise.all(counters.map(async (one) => (await failuresOf(store, one)) >= one.limit));
    if (spent.includes(true)) return 'refused';
    if (await tryTurn(store, counters)) return pause === FIRST_PAUSE ? 'at-once' : 'after-waiting';
    await sleep(pause * (0.5 + Math.random()));
  }
  throw new UnavailableError('Too many sign-ins for one name or from one address are waiting.');
}

/** Call it after counting the failure, so that for a moment a check is counted twice rather than not at all. */
export async function endTurn(store: ShortTermStore, counters: Counter[]): Promise<void> {
  await Promise.all(counters.map(({ checking }) => store.add(checking, -1, TURN_LIFETIME)));
}

/** One counter after the other, narrowest first, so that a flood from one address holds few of a name's turns. */
async function tryTurn(store: ShortTermStore, counters: Counter[]): Promise<boolean> {
  for (const [index, counter] of counters.entries()) {
    const checking = await store.add(counter.checking, 1, TURN_LIFETIME);
    if (checking + (await failuresOf(store, counter)) > counter.limit) {
      await endTurn(store, counters.slice(0, index + 1));
      return false;
    }
  }
  return true;
}

async function failuresOf(store: ShortTermStore, { failed }: Counter): Promise<number> {
  return Number((await store.get(failed)) ?? 0);
}
