// Logs a person out of this app, of the server, or of both.
import { logoutUrl } from '../cas/server.js';
import { SsoError } from '../errors.js';
import { page } from '../http/page.js';
import { type Reply, redirect } from '../http/reply.js';
import type { LogoutOptions } from '../setup/options.js';
import { isApiCall, type Visit } from './exchange.js';
import { pauseGateway } from './gateway.js';
import { resetRedirects } from './redirect-count.js';
import { signInLink } from './return-path.js';
import { endBrowserSession } from './session.js';

export async function logout(visit: Visit, options: LogoutOptions): Promise<Reply> {
  const { app } = visit;
  const scope = options.scope ?? app.options.logout?.scope ?? 'both';
  const returnTo = options.returnTo ?? app.options.logout?.returnTo;
  const returnUrl = returnTo === undefined ? undefined : new URL(app.url + returnTo).href;
  resetRedirects(visit, 'logins');
  if (scope === 'local') return logoutLocally(visit, returnUrl);

  if (scope === 'both') {
    await endBrowserSession(visit).catch((error: unknown) => {
      if (!(error instanceof SsoError)) throw error;
      // The server's logout message will end the stored session once the store is back.
      app.report(error, visit.request.context);
    });
  }
  const url = logoutUrl(app.server, returnUrl ?? `${app.url}/`);
  // A script cannot follow a redirect to another site, so it is told where to send the browser.
  return isApiCall(visit) ? { status: 200, body: { logoutUrl: url } } : redirect(url);
}

async function logoutLocally(visit: Visit, returnUrl: string | undefined): Promise<Reply> {
  const { app } = visit;
  await endBrowserSession(visit);
  // The SSO session lives on, so a gateway or a guarded page would sign the person straight back in.
  pauseGateway(visit);
  if (isApiCall(visit)) return { status: 200, body: {} };
  if (returnUrl !== undefined) return redirect(returnUrl);
  const link = { text: 'Sign in again', url: signInLink(app, '/') };
  return page(
    200,
    'Signed out',
    'You have signed out of this app. You are still signed in to the others.',
    link,
  );
}
