// Changes a person's rights in place. A logout message first revokes the session, so that its rights are never used
// again. The server is then asked what holds. If the person may stay, a successor is stored under the new visit's
// ticket, where the next logout message will look for it, and the revoked session leads the cookie there.
import { renewVisit } from '../cas/tickets.js';
import type { FullStore, Session } from '../sessions/contract.js';
import { digest } from '../setup/app.js';
import type { Exchange } from './exchange.js';
import { endSession, storeFault } from './stored-session.js';

export interface KeptSession {
  readonly key: string;
  readonly session: Session;
}

/** How often to ask again when the rights change once more while the server's answer is on its way. */
const MAX_RENEWALS = 3;

/** Acts on a logout message. If it throws, the server sends the message again. */
export async function revokeSession(exchange: Exchange, ticket: string): Promise<void> {
  const { app } = exchange;
  const store = app.fullStore;
  const key = digest(app, ticket);
  const session = await store?.peek(key).catch(storeFault);
  if (store === undefined || session?.visitSecret === undefined) return endSession(exchange, key, 'server');

  if (session.revoked !== undefined) {
    // The message has come twice.
    if (session.revoked.successor === undefined) await settle(exchange, store, { key, session });
    return;
  }
  const revoked = { ...session, secretHash: '', revoked: { secretHash: session.secretHash } };
  if (!(await store.replace(key, session, revoked).catch(storeFault))) return revokeSession(exchange, ticket);
  app.subjects.forget(session.principal.username);
  app.sessionEvents.emit(key);
  await settle(exchange, store, { key, session: revoked });
}

/** The session that has taken the place of a revoked one. It waits for the server's answer if there is none yet. */
export async function findSuccessor(
  exchange: Exchange,
  first: KeptSession,
  read: (key: string) => Promise<Session | undefined>,
): Promise<KeptSession | undefined> {
  const store = exchange.app.fullStore;
  if (store === undefined) return undefined;
  let { key, session }: { key: string; session: Session | undefined } = first;
  while (session?.revoked !== undefined) {
    const { successor }: NonNullable<Session['revoked']> = session.revoked;
    key = successor ?? key;
    session = await (successor === undefined ? settle(exchange, store, { key, session }) : read(key));
  }
  if (session === undefined) return undefined;

  // After many changes, the way stays one step long.
  const { revoked } = first.session;
  if (revoked?.successor !== undefined && revoked.successor !== key) {
    const shortcut = { ...first.session, revoked: { ...revoked, successor: key } };
    await store.replace(first.key, first.session, shortcut).catch(storeFault);
  }
  return { key, session };
}

/** Resolves with what the key holds afterwards. Requests that come meanwhile share the one call to the server. */
function settle(exchange: Exchange, store: FullStore, revoked: KeptSession): Promise<Session | undefined> {
  const { renewals } = exchange.app;
  const { key } = revoked;
  const renewal =
    renewals.get(key) ??
    renewOrEnd(exchange, store, revoked)
      .then(() => store.peek(key).catch(storeFault))
      .finally(() => renewals.delete(key));
  renewals.set(key, renewal);
  return renewal;
}

async function renewOrEnd(
  exchange: Exchange,
  store: FullStore,
  { key, session }: KeptSession,
): Promise<void> {
  const secretHash = session.revoked?.secretHash ?? '';
  const successor = await storeSuccessor(exchange, { ...session, secretHash });
  if (successor === undefined) return endSession(exchange, key, 'server');
  const isFirst = await store
    .replace(key, session, { ...session, revoked: { secretHash, successor } })
    .catch(storeFault);
  // Another node was quicker, or the person has logged out.
  if (!isFirst) await endSession(exchange, successor);
}

/** Returns its key, or undefined if the person may not stay. */
async function storeSuccessor(
  { app }: Exchange,
  { revoked: _, ...session }: Session,
): Promise<string | undefined> {
  const { username, remembered } = session.principal;
  let secret = session.visitSecret ?? '';
  for (let count = 0; count < MAX_RENEWALS; count++) {
    const visit = await renewVisit(app.server, secret);
    // Under another name they are another person to the app.
    if (visit?.username !== username) return undefined;
    const { attributes, ticket, visitSecret } = visit;
    const key = digest(app, ticket);
    const successor = { ...session, principal: { username, attributes, remembered }, visitSecret };
    if (await app.store.add(key, successor, Math.min(app.idleMs, app.absoluteMs)).catch(storeFault))
      return key;
    secret = visitSecret;
  }
  return undefined;
}
