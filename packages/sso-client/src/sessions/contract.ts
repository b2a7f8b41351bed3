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
}

/** A session's key is a hash of the ticket that began it, so a logout message finds it with no index. */
export interface SessionStore {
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
