// Starts, finds and ends the app's sessions. The cookie holds `key.secret`, and the store a hash of the secret.
import { randomBytes } from 'node:crypto';
import { GUEST, Subject } from '../authorization/subject.js';
import { ViewHelpers } from '../authorization/view-helpers.js';
import type { SessionCookie } from '../http/cookies.js';
import type { Session } from '../sessions/contract.js';
import { type App, digest } from '../setup/app.js';
import type { Exchange } from './exchange.js';
import { forgiveEarlierLogins, noteSessionKept } from './redirect-count.js';
import { findSuccessor } from './renewal.js';
import { pageToReturnTo, signInLink } from './return-path.js';
import { subjectFor } from './shared-grants.js';
import { endSession, storeFault } from './stored-session.js';

const COOKIE_CACHE_MS = 60_000;
/** The key and the secret are each 256 bits, in base64url. */
const PART_LENGTH = 43;

/** The subject of this request. The store is asked only if there is a cookie, and only the first time. */
export async function identify(exchange: Exchange): Promise<Subject> {
  if (exchange.subject !== undefined) return exchange.subject;
  const cookie = readCookie(exchange);
  if (cookie === undefined) return setSubject(exchange, GUEST);

  let { key } = cookie;
  let session = await readSession(exchange, key);
  if (session?.revoked?.secretHash === cookie.secretHash && session.expiresAt > Date.now()) {
    const successor = await findSuccessor(exchange, { key, session }, (next) => readSession(exchange, next));
    key = successor?.key ?? key;
    session = successor?.session;
  }
  if (session?.secretHash !== cookie.secretHash || !isUsable(session)) {
    await forgiveEarlierLogins(exchange, cookie.key);
    return setSubject(exchange, GUEST);
  }

  const noting = noteSessionKept(exchange, cookie.key);
  if (noting !== undefined) await noting;
  exchange.session = session;
  exchange.sessionKey = key;
  const { principal, testGrants } = session;
  return setSubject(
    exchange,
    testGrants ? new Subject(principal, testGrants) : await subjectFor(exchange.app, principal, key),
  );
}

/** Makes `subject` the one that filters, handlers and templates see. */
export function setSubject(exchange: Exchange, subject: Subject): Subject {
  const { app, request } = exchange;
  const loginUrl = (): string => signInLink(app, pageToReturnTo(exchange));
  exchange.subject = subject;
  request.expose(subject, new ViewHelpers(subject, loginUrl, app.url + app.logoutPath));
  // A guest may be the owner on the way back to the login, so their turn comes only when the rules let them pass.
  if (!subject.isGuest) tieFrameworkSession(exchange);
  return subject;
}

export function tieFrameworkSession(exchange: Exchange): void {
  if (exchange.isFrameworkSessionTied) return;
  exchange.isFrameworkSessionTied = true;
  exchange.request.tieFrameworkSession?.(() => ({
    username: exchange.subject?.username,
    mayClaim: exchange.session !== undefined,
  }));
}

type NewSession = Omit<Session, 'secretHash' | 'expiresAt'>;

/** Replaces any session that the browser had. Starts none if this ticket's logout message came first. */
export async function startSession(exchange: Exchange, ticket: string, login: NewSession): Promise<void> {
  const { app, request } = exchange;
  const previous = readCookie(exchange);
  const [added] = await Promise.all([
    addSession(app, ticket, login),
    previous && endSession(exchange, previous.key),
  ]);
  if (added === undefined) return;

  exchange.session = added.session;
  try {
    const subject = setSubject(exchange, await subjectFor(app, login.principal, added.key));
    await app.options.onLogin?.(subject, request.context);
  } catch (error) {
    // Left in the store, the session would later run `onLogout` for a login that never happened.
    await endSession(exchange, added.key).catch((fault: unknown) => app.report(fault, request.context));
    throw error;
  }
  app.cookies.set(request, 'session', added.cookie);
}

export async function addSession(
  app: App,
  ticket: string,
  login: NewSession,
): Promise<{ key: string; session: Session; cookie: string } | undefined> {
  const key = digest(app, ticket);
  const secret = randomBytes(32).toString('base64url');
  const session = { ...login, secretHash: digest(app, secret), expiresAt: Date.now() + app.absoluteMs };
  const isAdded = await app.store.add(key, session, Math.min(app.idleMs, app.absoluteMs)).catch(storeFault);
  return isAdded ? { key, session, cookie: `${key}.${secret}` } : undefined;
}

export async function endBrowserSession(exchange: Exchange): Promise<void> {
  const cookie = readCookie(exchange);
  exchange.app.cookies.clear(exchange.request, 'session');
  if (cookie !== undefined) await endSession(exchange, cookie.key, 'app');
}

/** Watching over an open WebSocket is no use of the session. */
function readSession({ app, socketState }: Exchange, key: string): Promise<Session | undefined> {
  const peeked = socketState === 'open' ? app.fullStore?.peek(key) : undefined;
  return (peeked ?? app.store.touch(key, app.idleMs)).catch(storeFault);
}

/** A test that was pointed at the store of a live app signs nobody in there. */
function isUsable({ expiresAt, testGrants }: Session): boolean {
  return expiresAt > Date.now() && (testGrants === undefined || process.env.NODE_ENV !== 'production');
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
