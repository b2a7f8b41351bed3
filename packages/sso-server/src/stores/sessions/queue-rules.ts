// What the logout queues of both back ends agree on.
import { DAY, MINUTE } from '../../system/clock.js';
import type { Disclosure } from './contract.js';

export const CLAIM_LIMIT = 500;
/** `endExpired` stops early once it has moved this many visits, since nothing else runs meanwhile. */
export const EXPIRY_VISIT_BUDGET = 5000;
export const FAILED_RETENTION = 30 * DAY;
/** Between two attempts. No lease is longer. */
export const LONGEST_PAUSE = 5 * MINUTE;
/** A message that is due later than this was scheduled before the clock was set back. Nodes' clocks may differ a little. */
export const HORIZON = LONGEST_PAUSE + MINUTE;

/**
 * Messages wait in one lane for each service and host, since a pattern can match many apps, of which one may hang.
 * Empty if the service takes no messages.
 */
export function laneOf({ service, logoutUrl }: Pick<Disclosure, 'service' | 'logoutUrl'>): string {
  if (logoutUrl === null) return '';
  const host = /^\w+:\/\/([^/?#\s]*)/.exec(logoutUrl)?.[1] ?? '';
  return `${host.toLowerCase()} ${service}`;
}
