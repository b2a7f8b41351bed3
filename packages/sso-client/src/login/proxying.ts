// This app as a proxy: it receives a proxy-granting ticket at login, and spends it on proxy tickets (§2.5.4).
import { requestProxyTicket } from '../cas/tickets.js';
import { AuthorizationError, ConfigurationError, SsoError } from '../errors.js';
import type { Reply } from '../http/reply.js';
import { type App, digest } from '../setup/app.js';
import { type Exchange, queryParameter } from './exchange.js';
import { identify } from './session.js';
import { storeFault } from './stored-session.js';

/** The server sends the ticket before it answers the validation, so the ticket waits in the store (§2.5.4). */
const HOLD_MS = 60_000;
const MAX_TICKET_LENGTH = 512;

export function proxyCallbackUrl(app: App): string | undefined {
  return app.options.requestProxyTickets ? app.url + app.proxyCallbackPath : undefined;
}

export async function receiveProxyGrant(exchange: Exchange): Promise<Reply> {
  const { app } = exchange;
  const ticket = queryParameter(exchange, 'pgtId');
  const iou = queryParameter(exchange, 'pgtIou');
  // Some servers first probe the URL with no parameters.
  if (ticket === undefined || iou === undefined) return { status: 200 };
  if (ticket.length > MAX_TICKET_LENGTH) return { status: 400 };
  // The ticket is a slice of the URL, all of which would stay in memory with it, so a copy is stored.
  await app.store.holdProxyGrant(digest(app, iou), structuredClone(ticket), HOLD_MS).catch(storeFault);
  return { status: 200 };
}

export async function claimProxyGrant(app: App, iou: string | undefined): Promise<string | undefined> {
  return iou ? app.store.takeProxyGrant(digest(app, iou)).catch(storeFault) : undefined;
}

export async function proxyTicket(exchange: Exchange, targetService: string): Promise<string> {
  const { app } = exchange;
  if (!app.options.requestProxyTickets) {
    throw new ConfigurationError('proxyTicket() needs the option requestProxyTickets: true');
  }
  if ((await identify(exchange)).isGuest) throw new AuthorizationError(401, 'A guest has no proxy tickets.');
  const grant = exchange.session?.proxyGrantingTicket;
  if (grant === undefined) {
    const hint = `allow ${proxyCallbackUrl(app)} as a proxy callback, and share one store between nodes`;
    throw new SsoError('proxy_ticket_refused', 'This sign-in came with no proxy-granting ticket.', hint);
  }
  return requestProxyTicket(app.server, grant, targetService);
}
