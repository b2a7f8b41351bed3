// Ends a session in the store, and tells those who need to know.
import { SsoError } from '../errors.js';
import type { App } from '../setup/app.js';
import type { LogoutEvent } from '../setup/options.js';
import type { Exchange } from './exchange.js';

const ENDED_MARGIN_MS = 30_000;

export function storeFault(cause: unknown): never {
  throw new SsoError('store_unavailable', "This app's session store is not available.", cause);
}

/** Ends the session under `key`, and any that took its place. With a `source`, it runs `onLogout`. */
export async function endSession(
  exchange: Exchange,
  key: string,
  source?: LogoutEvent['source'],
): Promise<void> {
  const { app, request } = exchange;
  const session = await app.store.end(key, endedMs(app)).catch(storeFault);
  if (session === undefined) return;
  app.sessionEvents.emit(key);
  const successor = session.revoked?.successor;
  if (successor !== undefined) return endSession(exchange, successor, source);
  if (source === undefined) return;

  // The server also sends a logout message when a person's rights change.
  app.subjects.forget(session.principal.username);
  try {
    await app.options.onLogout?.({ ...session.principal, source }, request.context);
  } catch (error) {
    app.report(error, request.context);
  }
}

/**
 * How long the store remembers an ended session. A logout message can overtake its own login, so this outlasts
 * a callback. It is no longer than that, because anyone can send such a message.
 */
function endedMs({ server }: App): number {
  return server.timeoutMs + ENDED_MARGIN_MS;
}
