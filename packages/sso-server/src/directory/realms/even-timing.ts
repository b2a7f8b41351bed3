// Makes failed sign-ins equally slow, although realms and old hashes are not. Otherwise the time would tell who exists.
import { setTimeout as sleep } from 'node:timers/promises';

const LONGEST_PAUSE = 1500;
const MOST_KINDS = 100;

/** Takes the kind of work that a failure did, and when it began by `performance.now`. */
export type EvenOut = (kind: string, began: number) => Promise<void>;

export function createEvenTiming(): EvenOut {
  const usualTimes = new Map<string, number>();

  return async (kind: string, began: number): Promise<void> => {
    // The estimate falls at once but rises slowly, so that it follows the work itself and not a wait in a queue.
    const usual = Math.min(
      performance.now() - began,
      (usualTimes.get(kind) ?? Number.POSITIVE_INFINITY) * 1.1,
    );
    if (usualTimes.has(kind) || usualTimes.size < MOST_KINDS) usualTimes.set(kind, usual);
    const pause = Math.min(Math.max(...usualTimes.values()) - usual, LONGEST_PAUSE);
    if (pause >= 1) await sleep(pause);
  };
}
