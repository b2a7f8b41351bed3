// Spreads XML work over the event loop. Reading a message can take milliseconds, and a flood of them must not hold up the hops.
import { UnavailableError } from '../../system/errors.js';

/** A few seconds of work. */
const MOST_WAITING = 500;

export type InTurn = <T>(work: () => T | Promise<T>) => Promise<T>;

export function refuseIfTooMany(waiting: number): void {
  if (waiting >= MOST_WAITING) throw new UnavailableError('Too many SAML messages are waiting.');
}

/** One piece of work starts in each round of the loop, so every other socket is served between any two. */
export function createTurns(): InTurn {
  const waiting: (() => void)[] = [];

  function startNext(): void {
    waiting.shift()?.();
    if (waiting.length > 0) setImmediate(startNext);
  }

  return async <T>(work: () => T | Promise<T>): Promise<T> => {
    refuseIfTooMany(waiting.length);
    await new Promise<void>((start) => {
      if (waiting.push(start) === 1) setImmediate(startNext);
    });
    return work();
  };
}
