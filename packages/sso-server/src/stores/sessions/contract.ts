// What every back end must do for sessions, tickets, logout messages and short-lived values.
//
// Secrets (TGTs, unused tickets, grants) are passed whole and kept only as hashes. All identifiers of one session share
// its shard. A method that cannot reach its store rejects with UnavailableError within about two seconds. A write is
// resolved only once it would survive `kill -9` of the server; idle times, unused tickets and short-lived values are exempt.

/** Fixed between two sign-ins: whatever changes it also replaces the TGT. */
export interface Session {
  /** `S-…`. Names the session in lists and logs, opens nothing, and stays when the TGT is replaced. */
  id: string;
  /** The account's key. */
  user: string;
  realm: string;
  /** The account's stamp at sign-in. */
  stamp: string;
  createdAt: number;
  authenticatedAt: number;
  /** Another provider did not say when the person signed in there, so that may be long before `authenticatedAt`. */
  isUndated?: true | undefined;
  /** The absolute limit. From then on only `get`, the listings and the endings see the session. */
  expiresAt: number;
  /** With remember-me: the hash of a cookie that ends when the browser closes. Otherwise null. Releases store it under this name. */
  presence: string | null;
  secondFactor: boolean;
  /** What was proved, in order. Left out for a password, with a TOTP code if `secondFactor` is set. */
  methods?: readonly string[] | undefined;
  warn: boolean;
  address: string;
  userAgent: string;
}

/** What a service is told at validation, and where its logout message goes. */
export interface Disclosure {
  /** The service's name in the registry. */
  service: string;
  /** The URL that the ticket was issued for. */
  url: string;
  /** Null if the service takes no logout messages. */
  logoutUrl: string | null;
  /** The user name as released. */
  username: string;
  /** A fingerprint of the released name and attributes. */
  digest: string;
  /** Left out for CAS. */
  protocol?: string | undefined;
  /** What that protocol needs for its logout message. */
  facts?: Record<string, string> | undefined;
}

export interface Ticket extends Disclosure {
  expiresAt: number;
  fromNewLogin: boolean;
  remembered: boolean;
  /** Empty for a service ticket. For a proxy ticket: the callback URLs, latest first. */
  proxies: string[];
  /** What its protocol checks or repeats when it is redeemed. It is not kept with the visit. */
  terms?: Record<string, string> | undefined;
}

export interface Visit extends Disclosure {
  /** The used ticket, whole: it is the logout message's SessionIndex, and opens nothing any more. */
  ticket: string;
  at: number;
}

/** A visit that ended with no message, because it has no logout URL. */
export type UnsentVisit = Omit<Visit, 'ticket'>;

export interface EndedSession extends Session {
  /** Left out if there are none. */
  unsent?: UnsentVisit[];
}

export interface SessionDetail {
  session: Session;
  lastUsedAt: number;
  /** Oldest first. */
  visits: Visit[];
}

export type VisitFilter = (visit: Disclosure) => boolean;

export interface SessionPage {
  sessions: SessionDetail[];
  next: string | undefined;
}

/** A long-lived secret that stands for a session, and dies with it: a PGT, a refresh token or a visit secret. */
export interface Grant {
  /** The name and URL of the service that holds it. */
  service: string;
  url: string;
  remembered: boolean;
  proxies: string[];
  /** For a visit secret: the ticket that names the visit. */
  visit?: string;
}

export type EndReason = 'logout' | 'expired' | 'replaced' | 'account' | 'administrator' | 'token-reuse';
export type LogoutReason = EndReason | 'revoked' | 'visit-limit';

export interface SessionLimits {
  idleTimeout: number;
  /** Bounds a session's visits, and separately its grants. */
  maxVisits: number;
}

export interface SessionStore {
  create(tgt: string, session: Session): Promise<void>;
  /**
   * Atomically swaps the TGT and the record of session `session.id`, and restarts its idle time. Visits, grants and
   * unused tickets stay. False, changing nothing, if `oldTgt` no longer opens that session. A remember-me session that has
   * lapsed stays so, unless `authenticatedAt` changes.
   */
  renew(oldTgt: string, tgt: string, session: Session): Promise<boolean>;
  /** The session that a TGT opens, without touching it. `idle` is never true with remember-me. */
  find(tgt: string): Promise<{ session: Session; idle: boolean } | undefined>;
  /** Like `find`, but may answer from memory with a session that has since ended. `issueTicket` has the last word. */
  peek(tgt: string): Promise<Session | undefined>;
  /** Restarts the idle time under the rules of `issueTicket`, for the server's own pages. */
  touch(tgt: string): Promise<{ session: Session; lapsed: boolean } | undefined>;
  get(id: string): Promise<SessionDetail | undefined>;
  /** From an index, never a scan. */
  listByUser(user: string): Promise<SessionDetail[]>;
  /**
   * Walks all sessions. Those alive for the whole walk appear at least once. A page may be short before the end. With
   * `isWanted`, a store may leave out the sessions that have no such visit.
   */
  page(cursor: string | undefined, limit: number, isWanted?: VisitFilter): Promise<SessionPage>;
  count(): Promise<number>;
  /**
   * Atomically ends a session, with its tickets and grants, and queues a message for each visit that has a logout URL.
   * Of racing calls, exactly one gets the session.
   */
  end(id: string, reason: EndReason): Promise<EndedSession | undefined>;
  /** Ends up to `limit` sessions that are past `expiresAt`, as `end` does, and returns them. */
  endExpired(limit: number): Promise<EndedSession[]>;
}

export interface TicketStore {
  /**
   * Atomically checks that `secret`, a TGT or a grant, opens a session that is not idle, restarts the idle time and stores
   * the ticket. A remember-me session is never idle: once it goes unused for that long it has *lapsed* until `renew`,
   * and its tickets are stored with `remembered: true`. With `isBackground` no person is asking: an idle session will
   * do, and the idle time stays as it is.
   */
  issueTicket(secret: string, id: string, ticket: Ticket, isBackground?: boolean): Promise<boolean>;
  /**
   * Atomically uses up a ticket and records its visit. Of racing calls, exactly one gets it. Undefined if the ticket is
   * unknown or expired, or its session is over. Past `maxVisits`, the same step moves the oldest visit to the logout queue.
   */
  redeemTicket(id: string): Promise<{ ticket: Ticket; session: Session } | undefined>;
  /** Replaces what a visit says was disclosed. False if the visit is gone. */
  amendVisit(sessionId: string, ticket: string, disclosure: Disclosure): Promise<boolean>;
  /** Drops a visit with no message, when validation was refused after all. */
  forgetVisit(sessionId: string, ticket: string): Promise<void>;
  /** Atomically drops visits and queues their messages, as `end` does. The session stays. Returns how many it dropped. */
  revokeVisits(sessionId: string, tickets: string[]): Promise<number>;
}

export interface GrantStore {
  /** False if the session is over. Past `maxVisits` grants, spent ones included, the oldest is dropped. */
  saveGrant(sessionId: string, secret: string, grant: Grant): Promise<boolean>;
  /** Finds spent grants too, so that reuse can be seen. */
  findGrant(secret: string): Promise<{ grant: Grant; session: Session; spent: boolean } | undefined>;
  /**
   * Atomically marks `secret` as spent, saves the same grant under `next`, and restarts the idle time under the rules of
   * `issueTicket` (a lapsed session makes the new grant `remembered`). Of racing calls, one gets 'rotated' and the others
   * 'spent'. 'gone' means unknown, idle or over. A spent grant issues no tickets.
   */
  rotateGrant(secret: string, next: string): Promise<'rotated' | 'spent' | 'gone'>;
}

/**
 * A visit's grant is one record that its protocol writes and reads, such as the hashes of an app's tokens. It is named by
 * the visit's ticket, and dies with the visit. It issues no tickets, and nothing here restarts the idle time.
 */
export interface VisitGrantStore {
  /**
   * Undefined if the visit or its session is over. `surplus` names this service's oldest visits once it holds more than
   * its share of the session's. The caller revokes them, so that no service can push out the visits of others.
   */
  save(
    sessionId: string,
    visit: Pick<Visit, 'ticket' | 'service'>,
    record: string,
  ): Promise<{ surplus: string[] } | undefined>;
  /** Finds that of an idle session too. */
  find(ticket: string): Promise<{ session: Session; record: string } | undefined>;
  /** Atomically swaps the record, if it is still `expected`. Of racing calls that change it, exactly one succeeds. */
  replace(ticket: string, expected: string, record: string): Promise<boolean>;
}

export interface LogoutMessage extends Pick<Disclosure, 'protocol' | 'facts'> {
  /** Opaque, and safe to show. */
  id: string;
  service: string;
  url: string;
  logoutUrl: string;
  username: string;
  /** The account's key. */
  user: string;
  ticket: string;
  reason: LogoutReason;
  /** The time of the visit. An older release queued messages without it. */
  enteredAt?: number | undefined;
  queuedAt: number;
  attempts: number;
  nextAttemptAt: number;
  lastError: string | null;
  state: 'pending' | 'failed';
}

export interface LogoutQueue {
  /**
   * Atomically takes due messages, at most `room(lane)` for each lane (see `laneOf`), and hides them for `lease`
   * ms, after which any node may take them. One lane's backlog never hides another's messages. One call takes at most
   * `CLAIM_LIMIT`. A message beyond `HORIZON` counts as due, and starts a new retry period.
   */
  claim(room: (lane: string) => number, lease: number): Promise<LogoutMessage[]>;
  complete(message: LogoutMessage): Promise<void>;
  /** Counts the attempt. With `nextAttemptAt: null` the message is given up: it becomes 'failed', and is kept 30 days. */
  fail(message: LogoutMessage, error: string, nextAttemptAt: number | null): Promise<void>;
  list(state: LogoutMessage['state'], limit: number): Promise<LogoutMessage[]>;
  /** In either state. It scans the queue, since an index would slow every logout. */
  listByUser(user: string): Promise<LogoutMessage[]>;
  counts(): Promise<{ pending: number; failed: number }>;
  /** Makes a pending or failed message due now, with a new retry period. False if there is none with that id. */
  resend(id: string): Promise<boolean>;
  /** Deletes the messages that were given up by then. Until that, older ones are only hidden, as the clock may be wrong. */
  forgetFailed(until: number): Promise<void>;
}

/**
 * Throttling counters and half-finished sign-ins. Bounded, and not durable when embedded. Start each key with a fixed word
 * and a colon, as in `captcha:…`: a flood of one kind never pushes out another, and high counts outlast low ones.
 * If the clock is set back, a value lasts at most `ttl` from its next use.
 */
export interface ShortTermStore {
  /** Atomically adds `by`, which may be negative, and returns the sum, never below 0. `ttl` starts with the first call. */
  add(key: string, by: number, ttl: number): Promise<number>;
  put(key: string, value: string, ttl: number): Promise<void>;
  /** Counters read as decimal text. */
  get(key: string): Promise<string | undefined>;
  /** Atomically reads and deletes. */
  take(key: string): Promise<string | undefined>;
}

/** One value that is saved and restored with the sessions: how far they have followed the database's changes. */
export interface Bookmark {
  read(): Promise<string | undefined>;
  save(value: string): Promise<void>;
}

export interface Stores {
  sessions: SessionStore;
  tickets: TicketStore;
  grants: GrantStore;
  visitGrants: VisitGrantStore;
  logouts: LogoutQueue;
  shortTerm: ShortTermStore;
  bookmark: Bookmark;
  /** Rejects with UnavailableError unless the store can take a write now. */
  check(): Promise<void>;
  close(): Promise<void>;
}
