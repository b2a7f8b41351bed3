// The callback URL: where browsers bring tickets, and where the server sends logout messages.
import { ticketInLogoutMessage } from '../cas/logout-message.js';
import { ticketRefusedMessage, validateServiceTicket } from '../cas/tickets.js';
import { SsoError } from '../errors.js';
import { readBody } from '../http/body.js';
import { andClose, type Outcome, type Reply, redirect } from '../http/reply.js';
import { type Exchange, isPrefetch, queryParameter, REFUSED_PREFETCH } from './exchange.js';
import { faultReply } from './faults.js';
import { returnAsGuest } from './gateway.js';
import { beginLogin, type LoginState, resumeLogin } from './login.js';
import { claimProxyGrant, proxyCallbackUrl, receiveProxyGrant } from './proxying.js';
import { countRedirect } from './redirect-count.js';
import { revokeSession } from './renewal.js';
import { identify, startSession } from './session.js';

export function callback(exchange: Exchange): Outcome | Promise<Reply> {
  const { app, path } = exchange;
  if (path === app.proxyCallbackPath && app.options.requestProxyTickets) return receiveProxyGrant(exchange);
  if (path !== app.callbackPath) return undefined;
  const { method } = exchange.request;
  if (method === 'GET') return receiveBrowser(exchange);
  return method === 'POST'
    ? receiveLogoutMessage(exchange)
    : andClose({ status: 405, headers: { allow: 'GET, POST' } });
}

async function receiveBrowser(exchange: Exchange): Promise<Reply> {
  const state = queryParameter(exchange, 'state');
  if (state === undefined) {
    if (isPrefetch(exchange)) return REFUSED_PREFETCH;
    // This is a sign-in link, or a portal's link with a ticket that the app did not ask for.
    return redirect(
      beginLogin(exchange, { returnTo: queryParameter(exchange, 'returnTo') ?? exchange.app.successPath }),
    );
  }

  const login = resumeLogin(exchange, state);
  const ticket = queryParameter(exchange, 'ticket');
  try {
    if (login.service !== undefined && ticket !== undefined) {
      return await signIn(exchange, login, login.service, ticket);
    }
    if (login.gateway) return returnAsGuest(exchange, login.returnTo);
    return startAgain(exchange, login, login.service !== undefined);
  } catch (error) {
    if (!(error instanceof SsoError)) throw error;
    if (!login.gateway) return faultReply(exchange, error, login.returnTo);
    // A gateway page is public, so a failed sign-in must not hide it.
    exchange.app.report(error, exchange.request.context);
    return returnAsGuest(exchange, login.returnTo);
  }
}

async function signIn(
  exchange: Exchange,
  login: LoginState,
  service: string,
  ticket: string,
): Promise<Reply> {
  const { app, request } = exchange;
  const { renew = false } = login;
  // A server may trim the ticket. Its logout message would then miss a session kept under the untrimmed one.
  if (/[^!-~]/.test(ticket)) throw new SsoError('ticket_refused', 'The ticket in this address is malformed.');
  const query = { service, ticket, renew, pgtUrl: proxyCallbackUrl(app) };
  const validation = await validateServiceTicket(app.server, query, app.fullStore !== undefined);
  if (validation.ok) {
    const proxyGrantingTicket = await claimProxyGrant(app, validation.proxyGrantIou);
    const { principal, visitSecret } = validation;
    await startSession(exchange, ticket, { principal, proxyGrantingTicket, visitSecret });
    app.cookies.clear(request, 'gateway');
    countRedirect(exchange, 'logins');
    return redirect(app.url + login.returnTo);
  }
  // The back button brings a used ticket from someone who is already in.
  if (!renew && !(await identify(exchange)).isGuest) return redirect(app.url + login.returnTo);
  const { code, description } = validation;
  throw new SsoError('ticket_refused', ticketRefusedMessage(code), description);
}

/** A ticket that another browser asked for signs nobody in, or anyone could plant their own account here. */
function startAgain(exchange: Exchange, login: LoginState, isOurs: boolean): Reply {
  if (!login.isRetry) return redirect(beginLogin(exchange, { ...login, isRetry: true }));
  if (isOurs) throw new SsoError('ticket_refused', 'The sign-in server sent you back without a ticket.');
  throw new SsoError(
    'cookie_refused',
    `Your browser did not send back this app's cookie. Allow cookies for ${exchange.app.url}, and open it at that address.`,
  );
}

async function receiveLogoutMessage(exchange: Exchange): Promise<Reply> {
  const ticket = await ticketInLogoutMessage(await readBody(exchange.request, exchange.app.server.timeoutMs));
  if (ticket === undefined) {
    throw new SsoError(
      'invalid_logout_message',
      'Expected a LogoutRequest with one SessionIndex and no DTD.',
    );
  }
  await revokeSession(exchange, ticket);
  return { status: 200 };
}
