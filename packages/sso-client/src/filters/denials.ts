// Answers a request that a filter, a guard or a `check…` call refused.
import { GUEST } from '../authorization/subject.js';
import { AuthorizationError, SsoError } from '../errors.js';
import { page } from '../http/page.js';
import { type Reply, redirect } from '../http/reply.js';
import { textsFor } from '../http/texts.js';
import { type Exchange, isApiCall, isPageLoad, isPreflight } from '../login/exchange.js';
import { faultReply } from '../login/faults.js';
import { beginLogin } from '../login/login.js';
import { pageToReturnTo } from '../login/return-path.js';
import { setSubject } from '../login/session.js';
import { warnOfMissingGrants, warnOfRefusedPreflight } from '../setup/mistakes.js';
import type { Denial } from '../setup/options.js';

/** A guest is asked to sign in, and anyone else is forbidden. */
export function deny(exchange: Exchange): Promise<Reply> {
  return (exchange.subject ?? GUEST).isGuest ? askToSignIn(exchange) : forbid(exchange);
}

/** With `renew`, the server asks for the password even though there is an SSO session (§2.1.1). */
export function askToSignIn(exchange: Exchange, renew = false): Promise<Reply> {
  const subject = exchange.subject ?? GUEST;
  const denial: Denial = { status: 401, subject, isApiCall: isApiCall(exchange) };
  if (isPreflight(exchange.request)) warnOfRefusedPreflight(exchange.app);
  if (exchange.isSessionless) return answer(exchange, denial);
  return answer(exchange, {
    ...denial,
    loginUrl: beginLogin(exchange, { returnTo: pageToReturnTo(exchange), renew }),
  });
}

/** The caller gave a password, a token or a proxy ticket that is no good here. */
export function refuseCredentials(
  exchange: Exchange,
  status: Denial['status'],
  reason: string,
): Promise<Reply> {
  return answer(exchange, { status, subject: setSubject(exchange, GUEST), isApiCall: true, reason });
}

function forbid(exchange: Exchange): Promise<Reply> {
  const subject = exchange.subject ?? GUEST;
  warnOfMissingGrants(exchange.app, subject);
  return answer(exchange, { status: 403, subject, isApiCall: isApiCall(exchange) });
}

/** Turns an error of this package into a reply, and throws any other again. */
export async function replyToError(exchange: Exchange, error: unknown): Promise<Reply> {
  if (error instanceof SsoError) return faultReply(exchange, error, pageToReturnTo(exchange));
  // Koa leaves the request hanging when a middleware rejects with undefined.
  if (!(error instanceof AuthorizationError)) throw error ?? new Error('Rejected without a reason');
  try {
    return await deny(exchange);
  } catch (fault) {
    // A check that fails inside `onDenied` would call that hook again without end.
    if (fault instanceof AuthorizationError) throw fault;
    return replyToError(exchange, fault);
  }
}

async function answer(exchange: Exchange, denial: Denial): Promise<Reply> {
  // A WebSocket has no `ctx` or `reply` to give to the hook, and no page to show.
  const hook = exchange.socketState === undefined ? exchange.app.options.onDenied : undefined;
  const custom = await hook?.(denial, exchange.request.context);
  const reply =
    custom ?? (denial.status === 401 ? unauthenticated(exchange, denial) : forbidden(exchange, denial));
  if (reply.status !== 401 || !exchange.challenges?.length) return reply;
  return { ...reply, headers: { 'www-authenticate': exchange.challenges.join(', '), ...reply.headers } };
}

function unauthenticated(exchange: Exchange, { isApiCall, loginUrl, reason }: Denial): Reply {
  const message = reason ?? 'You need to sign in first.';
  if (isApiCall) return { status: 401, body: { error: 'unauthenticated', message, loginUrl } };
  if (loginUrl !== undefined && isPageLoad(exchange)) return redirect(loginUrl);

  const texts = textsFor(exchange.request);
  const { language } = texts;
  if (loginUrl === undefined) {
    const links = [{ text: texts.home, url: exchange.app.homeUrl }];
    return page(401, { language, title: texts.notSignedIn, message: texts.signInFirst, links });
  }
  if (isFromElsewhere(exchange)) {
    // SameSite kept the cookie back. Advice to reload would help a forged form round that.
    const links = [{ text: texts.home, url: exchange.app.homeUrl }];
    return page(401, { language, title: texts.formNotSent, message: texts.fromAnotherSite, links });
  }
  // A redirect would drop the form. This way the browser still has it, and a reload sends it again.
  const links = [{ text: texts.signInInNewTab, url: loginUrl, opensTab: true }];
  return page(401, { language, title: texts.formNotSent, message: texts.howToResend, links });
}

function isFromElsewhere({ app, request: { headers } }: Exchange): boolean {
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site === 'cross-site';
  return headers.origin !== undefined && headers.origin !== new URL(app.url).origin;
}

function forbidden({ app, path, request, session }: Exchange, { isApiCall, reason }: Denial): Reply {
  const message = reason ?? 'Your account does not have the rights for this.';
  if (isApiCall) return { status: 403, body: { error: 'forbidden', message } };

  const { unauthorizedUrl } = app.options;
  if (unauthorizedUrl !== undefined) {
    const url = new URL(unauthorizedUrl.startsWith('/') ? app.url + unauthorizedUrl : unauthorizedUrl);
    // When that page is itself forbidden, or `onLogin` refused and no session was kept, a redirect would loop.
    const wouldLoop = url.origin + url.pathname === app.url + path || path === app.callbackPath;
    if (!wouldLoop) return redirect(url.href);
  }
  const { language, accessDenied, noRights, home, signOut } = textsFor(request);
  const links = [{ text: home, url: app.homeUrl }];
  if (session !== undefined) links.push({ text: signOut, url: app.url + app.logoutPath });
  return page(403, { language, title: accessDenied, message: noRights, links });
}
