// Takes due logout messages from the queue and sends them. Every node runs this; the queue's leases keep them apart.
import { setTimeout as sleep } from 'node:timers/promises';
import type { LogoutMessage } from '../../stores/sessions/contract.js';
import { CLAIM_LIMIT, laneOf } from '../../stores/sessions/queue-rules.js';
import { SECOND } from '../../system/clock.js';
import { type RepeatingJob, repeat } from '../../system/repeat.js';
import { type DeliveryContext, send, settle } from './attempt.js';
import { createLanes } from './lanes.js';

const POLL_INTERVAL = 150;
/** Longer than a request may take. A dead node's messages wait this long. */
const LEASE = 7 * SECOND;
const STOP_GRACE = SECOND;

export type LogoutDelivery = RepeatingJob;

export function startLogoutDelivery(context: DeliveryContext): LogoutDelivery {
  const { queue, logger } = context;
  const lanes = createLanes();
  const underWay = new Set<Promise<void>>();
  let stopped = false;

  async function deliver(message: LogoutMessage): Promise<void> {
    const lane = laneOf(message);
    lanes.enter(lane);
    const failure = await send(context, message);
    const problem = failure?.problem;
    const hasBacklog = lanes.leave(lane);
    if (stopped) return;
    if (lanes.mark(lane, problem !== undefined)) {
      const about = { service: message.service, problem };
      if (problem === undefined) logger.info(about, 'a service takes logout messages again');
      else logger.warn(about, 'a service did not take a logout message; it will be retried');
    }
    // A failing lane waits for the next poll, so that its backlog cannot fill the processor with refused connections.
    if (hasBacklog && problem === undefined) job.wake();
    await settle(context, message, failure).catch((err: unknown): void =>
      logger.warn(
        { err, id: message.id },
        'could not record a logout attempt; the message will be sent again',
      ),
    );
  }

  const job = repeat('logout delivery', POLL_INTERVAL, logger, async (): Promise<void> => {
    const messages = await queue.claim(lanes.room, LEASE);
    for (const message of messages) {
      const attempt: Promise<void> = deliver(message).finally(() => underWay.delete(attempt));
      underWay.add(attempt);
    }
    if (messages.length >= CLAIM_LIMIT) job.wake();
  });

  return {
    ...job,
    /** What has no answer by then stays queued, and is sent again when its lease runs out. */
    async stop(): Promise<void> {
      await job.stop();
      await Promise.race([Promise.all(underWay), sleep(STOP_GRACE, undefined, { ref: false })]);
      stopped = true;
    },
  };
}
