// One try at delivering a logout message, and what follows from it.
import type { Logger } from 'pino';
import type { Audit } from '../audit/events.js';
import { type Clock, DAY, SECOND } from '../clock.js';
import { messageOf } from '../errors.js';
import type { Outbound } from '../outbound.js';
import type { ServiceIndex } from '../services/registry.js';
import type { LogoutMessage, LogoutQueue } from '../sessions/contract.js';
import { LONGEST_PAUSE } from '../sessions/queue-rules.js';
import { logoutRequestBody } from './request-body.js';

const RETRY_PERIOD = DAY;

export interface DeliveryContext {
  queue: LogoutQueue;
  clock: Clock;
  logger: Logger;
  audit: Audit;
  outbound: Pick<Outbound, 'send'>;
  registry: Pick<ServiceIndex, 'match'>;
}

/** A service's `logoutUrl` that was corrected applies to the messages that still wait. */
function destinationOf({ registry }: DeliveryContext, message: LogoutMessage): string {
  const target = registry.match(message.url);
  if (target?.service.name !== message.service) return message.logoutUrl;
  return target.service.logoutUrl ?? (target.isWeb ? message.url : message.logoutUrl);
}

/** Resolves with what went wrong, or undefined once the app has the message. */
export async function send(context: DeliveryContext, message: LogoutMessage): Promise<string | undefined> {
  try {
    const status = await context.outbound.send({
      url: destinationOf(context, message),
      method: 'POST',
      body: logoutRequestBody(message, context.clock.now()),
      contentType: 'application/x-www-form-urlencoded',
    });
    // mod_auth_cas answers a logout that worked with a redirect.
    return status < 400 ? undefined : `HTTP ${status}`;
  } catch (error) {
    return messageOf(error).slice(0, 200);
  }
}

export async function settle(
  { queue, clock, logger, audit }: DeliveryContext,
  message: LogoutMessage,
  problem: string | undefined,
): Promise<void> {
  const { id, user, service, attempts } = message;
  if (problem === undefined) {
    audit.record({ type: 'logout-delivered', user, service, detail: message.reason });
    return queue.complete(message);
  }
  if (clock.now() - message.queuedAt < RETRY_PERIOD) {
    return queue.fail(message, problem, clock.now() + Math.min(SECOND * 2 ** attempts, LONGEST_PAUSE));
  }
  await queue.fail(message, problem, null);
  audit.record({ type: 'logout-abandoned', user, service, detail: `${id}: ${problem}` });
  logger.error(
    { id, user, service, problem },
    `gave up on a logout message; resend it with "sso-server logouts retry ${id}"`,
  );
}
