// What a session store must do. Each method is one atomic step on one key, and one round trip.
import type { Principal } from '../cas/principal.js';

/** Plain JSON that never changes once stored. */
export interface Session {
  readonly principal: Principal;
  /** The hash of the secret in the browser's cookie. */
  readonly secretHash: string;
  /** The absolute limit, in milliseconds since the epoch. The caller enforces it. */
  readonly expiresAt: number;
  readonly proxyGrantingTicket?: string | undefined;
  /** With it the app asks Hallpass what holds after a logout message. */
  readonly visitSecret?: string | undefined;
  /**
   * Set once a logout message has come, after which `principal` gives no rights. The cookie's hash moves in here, so
   * that a node which does not know this field sees no session.
   */
  readonly revoked?: {
    readonly secretHash: string;
    /** The key of the session that goes on with the new rights. Undefined until the server has answered. */
    readonly successor?: string;
  };
  /** Only in a session that an app's test has made. */
  readonly testGrants?: { readonly roles: readonly string[]; readonly permissions: readonly string[] };
}

/** A session's key is a hash of the ticket that began it, so a logout message finds it with no index. */
export interface SessionStore extends Partial<StoreExtras> {
  /** Keeps the session for `ttlMs`. False, with nothing stored, when the key is in use or was ended. */
  add(key: string, session: Session, ttlMs: number): Promise<boolean>;
  /** Returns the session and keeps it for another `ttlMs`. */
  touch(key: string, ttlMs: number): Promise<Session | undefined>;
  /** Removes and returns the session. Even if there was none, `add` refuses the key for `ttlMs`. */
  end(key: string, ttlMs: number): Promise<Session | undefined>;
  /** Holds a proxy-granting ticket until the validation that it belongs to returns, perhaps on another node. */
  holdProxyGrant(key: string, ticket: string, ttlMs: number): Promise<void>;
  /** Removes and returns the proxy-granting ticket. */
  takeProxyGrant(key: string): Promise<string | undefined>;
}

/**
 * A store has all of these or none. Without them a change of rights ends the session, `invalidateGrants` reaches one
 * process, and an open WebSocket keeps its session from going idle.
 */
export interface StoreExtras {
  /** Returns the session, and leaves its time as it is. */
  peek(key: string): Promise<Session | undefined>;
  /** Stores `next`, and leaves the time as it is. False, with nothing stored, unless the key still holds `previous`. */
  replace(key: string, previous: Session, next: Session): Promise<boolean>;
  /** Keeps a short text for every node to read. */
  putNote(key: string, text: string, ttlMs: number): Promise<void>;
  getNote(key: string): Promise<string | undefined>;
}

export type FullStore = SessionStore & StoreExtras;

export function hasExtras(store: SessionStore): store is FullStore {
  return Boolean(store.peek && store.replace && store.putNote && store.getNote);
}
