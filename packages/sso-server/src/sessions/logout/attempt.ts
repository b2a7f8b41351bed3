// One try at delivering a logout message, and what follows from it.
import type { Hallpass } from '../../hallpass.js';
import type { LogoutMessage, LogoutQueue } from '../../stores/sessions/contract.js';
import { LONGEST_PAUSE } from '../../stores/sessions/queue-rules.js';
import { DAY, SECOND } from '../../system/clock.js';
import { messageOf } from '../../system/errors.js';
import { visitNote } from './visit-notes.js';

const RETRY_PERIOD = DAY;

export interface LogoutFailure {
  problem: string;
  /** The app has answered that it will never take this message, so it is given up at once. */
  isFinal?: boolean;
}

/** The half of a protocol that tells its apps of a logout. */
export interface LogoutSender {
  /** As visits record it. Other than `cas`, it is also the field that a service has if it speaks this protocol. */
  name: string;
  /** Builds the message anew at each attempt. Undefined once the app has it. A rejection counts as a failure. */
  sendLogout?(hallpass: Hallpass, message: LogoutMessage): Promise<LogoutFailure | undefined>;
}

export interface DeliveryContext extends Hallpass {
  queue: LogoutQueue;
  protocols: readonly LogoutSender[];
}

export async function send(
  context: DeliveryContext,
  message: LogoutMessage,
): Promise<LogoutFailure | undefined> {
  const { protocol = 'cas' } = message;
  const sender = context.protocols.find(({ name }) => name === protocol);
  // During an upgrade, another node may know the protocol.
  if (sender?.sendLogout === undefined) return { problem: `this node cannot send ${protocol} messages` };
  try {
    return await sender.sendLogout(context, message);
  } catch (error) {
    return { problem: messageOf(error).slice(0, 200) };
  }
}

export async function settle(
  { queue, clock, logger, audit }: DeliveryContext,
  message: LogoutMessage,
  failure: LogoutFailure | undefined,
): Promise<void> {
  const { id, user, service, attempts, enteredAt } = message;
  if (failure === undefined) {
    audit.record({
      type: 'logout-delivered',
      user,
      service,
      detail: visitNote(`${id}: ${message.reason}`, enteredAt),
    });
    return queue.complete(message);
  }
  const { problem, isFinal } = failure;
  if (!isFinal && clock.now() - message.queuedAt < RETRY_PERIOD) {
    return queue.fail(message, problem, clock.now() + Math.min(SECOND * 2 ** attempts, LONGEST_PAUSE));
  }
  await queue.fail(message, problem, null);
  audit.record({
    type: 'logout-abandoned',
    user,
    service,
    detail: visitNote(`${id}: ${problem}`, enteredAt),
  });
  logger.error(
    { id, user, service, problem },
    `gave up on a logout message; resend it with "sso-server logouts retry ${id}"`,
  );
}
