// Runs a few jobs at once and lets a bounded number wait, so that a flood of logins is shed rather than stored.
import { UnavailableError } from '../../errors.js';

export type Queue = <T>(job: () => Promise<T>) => Promise<T>;

export function createQueue(concurrency: number, maxWaiting: number): Queue {
  const waiting = new Set<() => void>();
  let running = 0;

  return async <T>(job: () => Promise<T>): Promise<T> => {
    if (running < concurrency) running++;
    else if (waiting.size < maxWaiting) await new Promise<void>((start) => waiting.add(start));
    else throw new UnavailableError('Too many sign-ins are waiting.');
    try {
      return await job();
    } finally {
      const [next] = waiting;
      if (next) {
        waiting.delete(next);
        next();
      } else running--;
    }
  };
}
