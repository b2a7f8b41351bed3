// Waiting for the database's one write lock without blocking the event loop.
import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE } from '../../system/clock.js';
import { UnavailableError } from '../../system/errors.js';

/** Long enough to sit out the import of 100,000 users by another process. */
const PATIENCE = MINUTE;

/** Prisma's own limits would cut a large import short. Waiting is bounded here instead. */
export const TRANSACTION_OPTIONS = { maxWait: 2 * PATIENCE, timeout: 60 * MINUTE };

export const BUSY = Symbol('busy');

export async function whenFree<T>(
  attempt: () => T | typeof BUSY | Promise<T | typeof BUSY>,
  since: number = performance.now(),
): Promise<T> {
  for (let pause = 2; ; pause = Math.min(pause * 2, 100)) {
    const result = await attempt();
    if (result !== BUSY) return result;
    if (performance.now() - since > PATIENCE) {
      throw new UnavailableError(
        'Another process has been changing the database for a minute. Try again later.',
      );
    }
    await sleep(pause * (0.5 + Math.random()));
  }
}
