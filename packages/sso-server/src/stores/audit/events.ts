// What the audit log records.

export type ActivityType =
  | 'login'
  | 'login-failed'
  | 'access-denied'
  | 'validation'
  | 'validation-failed'
  | 'token'
  | 'logout'
  | 'revocation'
  | 'logout-delivered'
  | 'logout-abandoned'
  | 'logout-unsent'
  | 'dropped';

/** An administrative change, such as `user.update` or `service.delete`. */
export type ChangeType =
  `${'user' | 'role' | 'service' | 'session' | 'message' | 'token' | 'key' | 'import'}.${string}`;

/** No field ever holds a password, cookie, token or whole ticket. */
export interface AuditEvent {
  type: ActivityType | ChangeType;
  /** Who made a change: a user's key, `token:NAME` or `cli:OS-USER`. */
  actor?: string;
  /** The key of the user concerned. */
  user?: string;
  service?: string;
  address?: string;
  /** For a refusal: a fixed reason, and then, after a colon, anything that varies. */
  detail?: string;
}

export interface Audit {
  /**
   * Queues the event for the next batch. Administrative changes are written in their own transaction instead.
   * Repeats of what a stranger can cause are counted in one row (see refusals.ts), so callers need no limit of their own.
   */
  record(event: AuditEvent): void;
}
