// Notices a browser that is being sent round in circles, so that it gets an explanation instead.
import { SsoError } from '../errors.js';
import type { Visit } from './visit.js';

const MAX_REDIRECTS = 3;
const WINDOW_SECONDS = 30;

export function countRedirect(visit: Visit): void {
  visit.app.cookies.set(visit.request, 'redirects', String(redirectsSoFar(visit) + 1), WINDOW_SECONDS);
}

export function resetRedirects({ app, request }: Visit): void {
  app.cookies.clear(request, 'redirects');
}

export function refuseLoop(visit: Visit, explanation: string): void {
  if (redirectsSoFar(visit) < MAX_REDIRECTS) return;
  resetRedirects(visit);
  throw new SsoError('redirect_loop', explanation);
}

function redirectsSoFar({ app, request }: Visit): number {
  return Number(app.cookies.get(request, 'redirects')) || 0;
}
