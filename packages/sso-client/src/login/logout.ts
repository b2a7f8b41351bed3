// Logs a person out of this app, of the server, or of both.
import { serverLogoutUrl } from '../cas/server.js';
import { SsoError } from '../errors.js';
import { page } from '../http/page.js';
import { type Reply, redirect } from '../http/reply.js';
import { textsFor } from '../http/texts.js';
import type { LogoutOptions } from '../setup/options.js';
import { type Exchange, isApiCall, isPrefetch, REFUSED_PREFETCH } from './exchange.js';
import { pauseGateway } from './gateway.js';
import { resetRedirects } from './redirect-count.js';
import { signInLink } from './return-path.js';
import { endBrowserSession } from './session.js';

export async function logout(exchange: Exchange, options: LogoutOptions): Promise<Reply> {
  // A WebSocket is no more a wish to leave than a prefetch is.
  if (isPrefetch(exchange) || exchange.socketState !== undefined) return REFUSED_PREFETCH;
  const { app } = exchange;
  const scope = options.scope ?? app.options.logout?.scope ?? 'both';
  const returnTo = options.returnTo ?? app.options.logout?.returnTo;
  const returnUrl = returnTo === undefined ? undefined : new URL(app.url + returnTo).href;
  resetRedirects(exchange, 'logins');
  if (scope === 'local') return logoutLocally(exchange, returnUrl);

  if (scope === 'both') {
    await endBrowserSession(exchange).catch((error: unknown) => {
      if (!(error instanceof SsoError)) throw error;
      // The server's logout message will end the stored session once the store is back.
      app.report(error, exchange.request.context);
    });
  }
  const url = serverLogoutUrl(app.server, returnUrl ?? app.homeUrl);
  // A script cannot follow a redirect to another site, so it is told where to send the browser.
  return isApiCall(exchange) ? { status: 200, body: { logoutUrl: url } } : redirect(url);
}

async function logoutLocally(exchange: Exchange, returnUrl: string | undefined): Promise<Reply> {
  const { app } = exchange;
  await endBrowserSession(exchange);
  // The SSO session lives on, so a gateway or a guarded page would sign the person straight back in.
  pauseGateway(exchange);
  if (isApiCall(exchange)) return { status: 200, body: {} };
  if (returnUrl !== undefined) return redirect(returnUrl);
  const { language, signedOut, signedOutHere, signInAgain } = textsFor(exchange.request);
  const links = [{ text: signInAgain, url: signInLink(app, app.successPath) }];
  return page(200, { language, title: signedOut, message: signedOutHere, links });
}
