// The `gateway` filter: signs in those who have an SSO session, and never prompts the rest (§2.1.1).

import { isGatewayPaused, pauseGateway } from './gateway.js';
import { beginLogin } from './login.js';
import { type Outcome, redirect } from './reply.js';
import { identify } from './session.js';
import { isPageLoad, type Visit } from './visit.js';

export async function gateway(visit: Visit): Promise<Outcome> {
  const { isGuest } = await identify(visit);
  if (!isGuest || visit.isSessionless || !isPageLoad(visit) || isGatewayPaused(visit)) return undefined;
  pauseGateway(visit);
  return redirect(beginLogin(visit, { returnTo: visit.target, gateway: true }));
}
