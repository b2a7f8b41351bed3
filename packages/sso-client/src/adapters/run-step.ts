// Runs a step for a framework that goes on by a callback.
import { replyToError } from '../filters/denials.js';
import type { Outcome, Reply } from '../http/reply.js';
import type { Exchange, Step } from '../login/exchange.js';

export async function outcomeOf(step: Step, exchange: Exchange): Promise<Outcome> {
  try {
    return await step(exchange);
  } catch (error) {
    return replyToError(exchange, error);
  }
}

/** Calls `send` with a reply, or else `next`: with nothing to go on, or with an error. */
export function finishStep(
  outcome: Promise<Outcome>,
  send: (reply: Reply) => void,
  next: (error?: Error) => void,
): void {
  // A hook may reject with anything, and Express takes `next(undefined)` and `next('route')` to mean "go on".
  const fail = (error: unknown): void =>
    next(error instanceof Error ? error : new Error('A hook failed', { cause: error }));
  outcome.then((reply) => {
    if (reply === undefined) return next();
    try {
      send(reply);
    } catch (error) {
      fail(error);
    }
  }, fail);
}
