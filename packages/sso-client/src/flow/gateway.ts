// The `gateway` filter: signs in those who have an SSO session, and never prompts the rest (§2.1.1).
import { type Outcome, type Reply, redirect } from './exchange.js';
import { beginLogin } from './login.js';
import { identify } from './session.js';
import { isPageLoad, type Visit } from './visit.js';

/** A client that keeps no cookies, such as a crawler, gets this in its query, or it would loop. */
const ASKED_MARK = 'sso-checked';

export async function gateway(visit: Visit): Promise<Outcome> {
  const { app, request, target, path } = visit;
  const { isGuest } = await identify(visit);
  if (!isGuest || visit.isSessionless || !isPageLoad(visit)) return undefined;
  if (app.cookies.get(request, 'gateway') || new URLSearchParams(target.slice(path.length)).has(ASKED_MARK)) {
    return undefined;
  }
  pauseGateway(visit);
  return redirect(beginLogin(visit, { returnTo: target, gateway: true }));
}

export function pauseGateway({ app, request }: Visit): void {
  app.cookies.set(request, 'gateway', '1', app.options.gatewaySeconds ?? 300);
}

export function returnAsGuest({ app, request }: Visit, returnTo: string): Reply {
  if (app.cookies.get(request, 'gateway')) return redirect(app.url + returnTo);
  return redirect(`${app.url}${returnTo}${returnTo.includes('?') ? '&' : '?'}${ASKED_MARK}`);
}
