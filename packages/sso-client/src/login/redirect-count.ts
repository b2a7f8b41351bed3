// Notices a browser that is being sent round in circles, so that it gets an explanation instead.
import { SsoError } from '../errors.js';
import type { Exchange } from './exchange.js';
import { storeFault } from './stored-session.js';

const MAX_REDIRECTS = 3;
const WINDOW_SECONDS = 30;

const EXPLANATIONS = {
  logins:
    'You were signed in, but the session was not kept. Either its cookie is being dropped, ' +
    'or this app runs on several nodes that do not share a session store.',
  moves:
    'This app cannot tell how it was reached. Its reverse proxy must send X-Forwarded-Proto and X-Forwarded-Port.',
};

type RedirectKind = keyof typeof EXPLANATIONS;

export function countRedirect(exchange: Exchange, kind: RedirectKind): void {
  exchange.app.cookies.set(
    exchange.request,
    kind,
    String(redirectsSoFar(exchange, kind) + 1),
    WINDOW_SECONDS,
  );
}

export function resetRedirects({ app, request }: Exchange, kind: RedirectKind): void {
  app.cookies.clear(request, kind);
}

/** The last login led somewhere. Where the count's cookie may outlive this answer, the store remembers that. */
export function noteSessionKept(exchange: Exchange, key: string): Promise<void> | undefined {
  const { app, request } = exchange;
  resetRedirects(exchange, 'logins');
  if (!request.mayLoseCookies || app.cookies.get(request, 'logins') === undefined) return undefined;
  return app.fullStore?.putNote(`kept:${key}`, '1', WINDOW_SECONDS * 1000).catch(storeFault);
}

/** Call it for a cookie whose session is gone. If that session was ever used, there is no loop. */
export async function forgiveEarlierLogins(exchange: Exchange, key: string): Promise<void> {
  const { app, request } = exchange;
  if (!request.mayLoseCookies || redirectsSoFar(exchange, 'logins') === 0) return;
  if (!(await app.fullStore?.getNote(`kept:${key}`).catch(storeFault))) return;
  exchange.areLoginsForgiven = true;
  resetRedirects(exchange, 'logins');
}

export function refuseLoop(exchange: Exchange, kind: RedirectKind): void {
  if (redirectsSoFar(exchange, kind) < MAX_REDIRECTS) return;
  resetRedirects(exchange, kind);
  throw new SsoError('redirect_loop', EXPLANATIONS[kind]);
}

function redirectsSoFar({ app, request, areLoginsForgiven }: Exchange, kind: RedirectKind): number {
  if (kind === 'logins' && areLoginsForgiven) return 0;
  return Number(app.cookies.get(request, kind)) || 0;
}
