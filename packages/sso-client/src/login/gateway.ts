// Remembers that the server was asked about a guest, so that the `gateway` filter does not ask at every page.
import { type Reply, redirect } from '../http/reply.js';
import { queryOf, type Visit } from './exchange.js';

/** A client that keeps no cookies, such as a crawler, gets this in its query, or it would loop. */
const ASKED_MARK = 'sso-checked';

export function isGatewayPaused(visit: Visit): boolean {
  return visit.app.cookies.get(visit.request, 'gateway') !== undefined || queryOf(visit).has(ASKED_MARK);
}

export function pauseGateway({ app, request }: Visit): void {
  app.cookies.set(request, 'gateway', '1', app.options.gatewaySeconds ?? 300);
}

export function returnAsGuest({ app, request }: Visit, returnTo: string): Reply {
  if (app.cookies.get(request, 'gateway')) return redirect(app.url + returnTo);
  return redirect(`${app.url}${returnTo}${returnTo.includes('?') ? '&' : '?'}${ASKED_MARK}`);
}
