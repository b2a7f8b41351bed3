// Ends sessions that have reached their absolute limit, so that their apps are told.
import type { Logger } from 'pino';
import { SECOND } from '../../system/clock.js';
import { type RepeatingJob, repeat } from '../../system/repeat.js';
import { announceEnd, type EndingContext } from './end-session.js';

/** Small enough that requests get their turn between batches. */
const BATCH = 100;

export function startExpiry(context: EndingContext & { logger: Logger }): RepeatingJob {
  return repeat('session expiry', SECOND, context.logger, async (stopping): Promise<void> => {
    let ended = BATCH;
    while (ended === BATCH && !stopping.aborted) {
      const sessions = await context.stores.sessions.endExpired(BATCH);
      for (const session of sessions) announceEnd(context, session, 'expired');
      ended = sessions.length;
    }
  });
}
