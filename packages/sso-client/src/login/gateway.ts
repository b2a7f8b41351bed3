// Remembers that the server was asked about a guest, so that the `gateway` filter does not ask at every page.
import { type Reply, redirect } from '../http/reply.js';
import { type Exchange, queryOf } from './exchange.js';

/** A client that keeps no cookies, such as a crawler, gets this in its query, or it would loop. */
const ASKED_MARK = 'sso-checked';

export function isGatewayPaused(exchange: Exchange): boolean {
  return (
    exchange.app.cookies.get(exchange.request, 'gateway') !== undefined || queryOf(exchange).has(ASKED_MARK)
  );
}

export function pauseGateway({ app, request }: Exchange): void {
  app.cookies.set(request, 'gateway', '1', app.options.gatewaySeconds ?? 300);
}

export function returnAsGuest({ app, request }: Exchange, returnTo: string): Reply {
  if (app.cookies.get(request, 'gateway')) return redirect(app.url + returnTo);
  return redirect(`${app.url}${returnTo}${returnTo.includes('?') ? '&' : '?'}${ASKED_MARK}`);
}
