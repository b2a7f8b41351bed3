// Lets only as many password checks run at once as there are failures left, so that parallel guesses gain nothing.
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../clock.js';
import { UnavailableError } from '../errors.js';
import type { ShortTermStore } from '../sessions/contract.js';
import type { Counter } from './throttle-counters.js';

/** Frees the turns of a node that died during a check. */
const TURN_LIFETIME = 30 * SECOND;
const LONGEST_WAIT = 3 * SECOND;

/** False if one of the counters is at its limit. While the turns are only taken, not lost, it waits for one. */
export async function takeTurn(store: ShortTermStore, counters: Counter[]): Promise<boolean> {
  const deadline = performance.now() + LONGEST_WAIT;
  for (let pause = 20; performance.now() < deadline; pause = Math.min(pause * 2, 300)) {
    const spent = await Promise.all(counters.map(async (one) => (await failuresOf(store, one)) >= one.limit));
    if (spent.includes(true)) return false;
    if (await tryTurn(store, counters)) return true;
    await sleep(pause * (0.5 + Math.random()));
  }
  throw new UnavailableError('Too many sign-ins for one name or from one address are waiting.');
}

/** Count a failure first. In this order a check is, for a moment, counted twice rather than not at all. */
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
