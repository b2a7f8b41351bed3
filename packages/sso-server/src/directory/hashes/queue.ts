// Runs a few jobs at once and lets a bounded number wait, so that a flood of logins is shed rather than stored.
import { UnavailableError } from '../../system/errors.js';

export interface Queue {
  run<T>(job: () => Promise<T>): Promise<T>;
  isFull(): boolean;
}

export function createQueue(concurrency: number, maxWaiting: number): Queue {
  const waiting = new Set<() => void>();
  let running = 0;

  const isFull = (): boolean => running >= concurrency && waiting.size >= maxWaiting;

  async function run<T>(job: () => Promise<T>): Promise<T> {
    if (isFull()) throw new UnavailableError('Too many sign-ins are waiting.');
    if (running < concurrency) running++;
    else await new Promise<void>((start) => waiting.add(start));
    try {
      return await job();
    } finally {
      const [next] = waiting;
      if (next) {
        waiting.delete(next);
        next();
      } else running--;
    }
  }
  return { run, isFull };
}
