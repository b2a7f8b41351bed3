// Notices a browser that is being sent round in circles, so that it gets an explanation instead.
import { SsoError } from '../errors.js';
import type { Visit } from './exchange.js';

const MAX_REDIRECTS = 3;
const WINDOW_SECONDS = 30;

const EXPLANATIONS = {
  logins:
    'You were signed in, but the session was not kept. Either its cookie is being dropped, ' +
    'or this app runs on several nodes that do not share a session store.',
  moves:
    'This app cannot tell how it was reached. Its reverse proxy must send X-Forwarded-Proto and X-Forwarded-Port.',
};

type Circle = keyof typeof EXPLANATIONS;

export function countRedirect(visit: Visit, circle: Circle): void {
  visit.app.cookies.set(visit.request, circle, String(redirectsSoFar(visit, circle) + 1), WINDOW_SECONDS);
}

export function resetRedirects({ app, request }: Visit, circle: Circle): void {
  app.cookies.clear(request, circle);
}

export function refuseLoop(visit: Visit, circle: Circle): void {
  if (redirectsSoFar(visit, circle) < MAX_REDIRECTS) return;
  resetRedirects(visit, circle);
  throw new SsoError('redirect_loop', EXPLANATIONS[circle]);
}

function redirectsSoFar({ app, request }: Visit, circle: Circle): number {
  return Number(app.cookies.get(request, circle)) || 0;
}
