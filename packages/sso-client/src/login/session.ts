// Starts, finds and ends the app's sessions. The cookie holds `key.secret`, and the store a hash of the secret.
import { randomBytes } from 'node:crypto';
import { GUEST, type Subject } from '../authorization/subject.js';
import { ViewHelpers } from '../authorization/view-helpers.js';
import type { Principal } from '../cas/principal.js';
import { SsoError } from '../errors.js';
import type { SessionCookie } from '../http/cookies.js';
import { type App, digest } from '../setup/app.js';
import type { LogoutEvent } from '../setup/options.js';
import type { Exchange } from './exchange.js';
import { resetRedirects } from './redirect-count.js';
import { pageToReturnTo, signInLink } from './return-path.js';

const ENDED_MARGIN_MS = 30_000;
const COOKIE_CACHE_MS = 60_000;
/** The key and the secret are each 256 bits, in base64url. */
const PART_LENGTH = 43;

/** The subject of this request. The store is asked once at most, and only if there is a cookie. */
export async function identify(exchange: Exchange): Promise<Subject> {
  if (exchange.subject !== undefined) return exchange.subject;
  const { app } = exchange;
  const cookie = readCookie(exchange);
  if (cookie === undefined) return setSubject(exchange, GUEST);
  const session = await app.store.touch(cookie.key, app.idleMs).catch(storeFault);
  const isLive = session?.secretHash === cookie.secretHash && session.expiresAt > Date.now();
  if (!isLive) return setSubject(exchange, GUEST);

  resetRedirects(exchange, 'logins');
  exchange.session = session;
  return setSubject(exchange, await app.subjects.of(session.principal, cookie.key));
}

/** Makes `subject` the one that filters, handlers and templates see. */
export function setSubject(exchange: Exchange, subject: Subject): Subject {
  const { app, request } = exchange;
  const loginUrl = (): string => signInLink(app, pageToReturnTo(exchange));
  exchange.subject = subject;
  request.expose(subject, new ViewHelpers(subject, loginUrl, app.url + app.logoutPath));
  return subject;
}

/** Replaces any session that the browser had. Starts none if this ticket's logout message came first. */
export async function startSession(
  exchange: Exchange,
  ticket: string,
  login: { principal: Principal; proxyGrantingTicket: string | undefined },
): Promise<void> {
  const { app, request } = exchange;
  const key = digest(app, ticket);
  const secret = randomBytes(32).toString('base64url');
  const session = { ...login, secretHash: digest(app, secret), expiresAt: Date.now() + app.absoluteMs };
  const previous = readCookie(exchange);
  const [isAdded] = await Promise.all([
    app.store.add(key, session, Math.min(app.idleMs, app.absoluteMs)),
    previous && app.store.end(previous.key, endedMs(app)),
  ]).catch(storeFault);
  if (!isAdded) return;

  exchange.session = session;
  try {
    const subject = setSubject(exchange, await app.subjects.of(login.principal, key));
    await app.options.onLogin?.(subject, request.context);
  } catch (error) {
    // Left in the store, the session would later run `onLogout` for a login that never happened.
    await app.store.end(key, endedMs(app)).catch((fault: unknown) => app.report(fault, request.context));
    throw error;
  }
  app.cookies.set(request, 'session', `${key}.${secret}`);
}

export async function endBrowserSession(exchange: Exchange): Promise<void> {
  const cookie = readCookie(exchange);
  exchange.app.cookies.clear(exchange.request, 'session');
  if (cookie !== undefined) await endSession(exchange, cookie.key, 'app');
}

export function endTicketSession(exchange: Exchange, ticket: string): Promise<void> {
  return endSession(exchange, digest(exchange.app, ticket), 'server');
}

export function storeFault(cause: unknown): never {
  throw new SsoError('store_unavailable', "This app's session store is not available.", cause);
}

async function endSession(
  { app, request }: Exchange,
  key: string,
  source: LogoutEvent['source'],
): Promise<void> {
  const session = await app.store.end(key, endedMs(app)).catch(storeFault);
  if (session === undefined) return;
  // The server also sends this message when a person's rights change.
  app.subjects.forget(session.principal.username);
  try {
    await app.options.onLogout?.({ ...session.principal, source }, request.context);
  } catch (error) {
    app.report(error, request.context);
  }
}

/**
 * How long the store remembers an ended session. A logout message can overtake its own login, so this outlasts
 * a callback. It is no longer than that, because anyone can send such a message.
 */
function endedMs({ server }: App): number {
  return server.timeoutMs + ENDED_MARGIN_MS;
}

function readCookie({ app, request }: Exchange): SessionCookie | undefined {
  const value = app.cookies.get(request, 'session');
  if (value?.length !== 2 * PART_LENGTH + 1) return undefined;
  const cached = app.cookieCache.get(value);
  if (cached !== undefined) return cached;
  // V8 keeps the whole Cookie header alive for as long as a slice of it is stored, so a copy is stored.
  const copy = structuredClone(value);
  const cookie = { key: copy.slice(0, PART_LENGTH), secretHash: digest(app, copy.slice(PART_LENGTH + 1)) };
  app.cookieCache.set(copy, cookie, COOKIE_CACHE_MS);
  return cookie;
}
