// The `gateway` filter: signs in those who have an SSO session, and never prompts the rest (§2.1.1).

import { type Outcome, redirect } from '../http/reply.js';
import { isPageLoad, type Visit } from '../login/exchange.js';
import { isGatewayPaused, pauseGateway } from '../login/gateway.js';
import { beginLogin } from '../login/login.js';
import { identify } from '../login/session.js';

export async function gateway(visit: Visit): Promise<Outcome> {
  const { isGuest } = await identify(visit);
  if (!isGuest || visit.isSessionless || !isPageLoad(visit) || isGatewayPaused(visit)) return undefined;
  pauseGateway(visit);
  return redirect(beginLogin(visit, { returnTo: visit.target, gateway: true }));
}
