// The callback URL: where browsers bring tickets, and where the server sends logout messages.
import { ticketInLogoutMessage } from '../cas/logout-message.js';
import { validateServiceTicket } from '../cas/tickets.js';
import { SsoError } from '../errors.js';
import { readBody } from '../http/body.js';
import { type Outcome, type Reply, redirect } from '../http/reply.js';
import { queryParameter, type Visit } from './exchange.js';
import { faultReply } from './faults.js';
import { returnAsGuest } from './gateway.js';
import { beginLogin, type Login, resumeLogin } from './login.js';
import { claimProxyGrant, proxyCallbackUrl, receiveProxyGrant } from './proxying.js';
import { countRedirect } from './redirect-count.js';
import { endTicketSession, identify, startSession } from './session.js';

export function callback(visit: Visit): Outcome | Promise<Reply> {
  const { app, path } = visit;
  if (path === app.proxyCallbackPath && app.options.requestProxyTickets) return receiveProxyGrant(visit);
  if (path !== app.callbackPath) return undefined;
  const { method } = visit.request.incoming;
  if (method === 'GET') return receiveBrowser(visit);
  return method === 'POST' ? receiveLogoutMessage(visit) : { status: 405, headers: { allow: 'GET, POST' } };
}

async function receiveBrowser(visit: Visit): Promise<Reply> {
  const state = queryParameter(visit, 'state');
  if (state === undefined) {
    // This is a sign-in link, or a portal's link with a ticket that the app did not ask for.
    return redirect(beginLogin(visit, { returnTo: queryParameter(visit, 'returnTo') ?? '/' }));
  }

  const login = resumeLogin(visit, state);
  const ticket = queryParameter(visit, 'ticket');
  try {
    if (login.service !== undefined && ticket !== undefined) {
      return await signIn(visit, login, login.service, ticket);
    }
    if (login.gateway) return returnAsGuest(visit, login.returnTo);
    return startAgain(visit, login, login.service !== undefined);
  } catch (error) {
    if (!(error instanceof SsoError)) throw error;
    if (!login.gateway) return faultReply(visit, error, login.returnTo);
    // A gateway page is public, so a failed sign-in must not hide it.
    visit.app.report(error, visit.request.context);
    return returnAsGuest(visit, login.returnTo);
  }
}

async function signIn(visit: Visit, login: Login, service: string, ticket: string): Promise<Reply> {
  const { app, request } = visit;
  const { renew = false } = login;
  // A server may trim the ticket. Its logout message would then miss a session kept under the untrimmed one.
  if (/[^!-~]/.test(ticket)) throw new SsoError('ticket_refused', 'The ticket in this address is malformed.');
  const validation = await validateServiceTicket(app.server, {
    service,
    ticket,
    renew,
    pgtUrl: proxyCallbackUrl(app),
  });
  if (validation.ok) {
    const proxyGrantingTicket = await claimProxyGrant(app, validation.proxyGrantIou);
    await startSession(visit, ticket, { principal: validation.principal, proxyGrantingTicket });
    app.cookies.clear(request, 'gateway');
    countRedirect(visit, 'logins');
    return redirect(app.url + login.returnTo);
  }
  // The back button brings a used ticket from someone who is already in.
  if (!renew && !(await identify(visit)).isGuest) return redirect(app.url + login.returnTo);
  const { code, description } = validation;
  throw new SsoError(
    'ticket_refused',
    `The sign-in server did not accept the ticket (${code}).`,
    description,
  );
}

/** A ticket that another browser asked for signs nobody in, or anyone could plant their own account here. */
function startAgain(visit: Visit, login: Login, isOurs: boolean): Reply {
  if (!login.isRetry) return redirect(beginLogin(visit, { ...login, isRetry: true }));
  if (isOurs) throw new SsoError('ticket_refused', 'The sign-in server sent you back without a ticket.');
  throw new SsoError(
    'cookie_refused',
    `Your browser did not send back this app's cookie. Allow cookies for ${visit.app.url}, and open it at that address.`,
  );
}

async function receiveLogoutMessage(visit: Visit): Promise<Reply> {
  const ticket = await ticketInLogoutMessage(await readBody(visit.request));
  if (ticket === undefined) {
    throw new SsoError(
      'invalid_logout_message',
      'Expected a LogoutRequest with one SessionIndex and no DTD.',
    );
  }
  await endTicketSession(visit, ticket);
  return { status: 200 };
}
