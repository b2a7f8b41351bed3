// The `gateway` filter: signs in those who have an SSO session, and never prompts the rest (§2.1.1).

import { type Outcome, redirect } from '../http/reply.js';
import { type Exchange, isPageLoad, isPrefetch, REFUSED_PREFETCH } from '../login/exchange.js';
import { isGatewayPaused, pauseGateway } from '../login/gateway.js';
import { beginLogin } from '../login/login.js';
import { identify } from '../login/session.js';

export async function gateway(exchange: Exchange): Promise<Outcome> {
  const { isGuest } = await identify(exchange);
  if (!isGuest || exchange.isSessionless || !isPageLoad(exchange) || isGatewayPaused(exchange))
    return undefined;
  // The page would be kept as a guest's, and shown after the click.
  if (isPrefetch(exchange)) return REFUSED_PREFETCH;
  pauseGateway(exchange);
  return redirect(beginLogin(exchange, { returnTo: exchange.target, gateway: true }));
}
