// What an administrative change touched. Nodes drop their caches by these, and services are told by them.

export interface Change {
  /**
   * 'everything' stands in for a change too large to list. 'nothing' is one that outdates no cache, such as a new user.
   * It has a row only so that its loss in a failover is noticed.
   */
  kind: 'user' | 'role' | 'service' | 'everything' | 'nothing';
  /** The user's key, or the name of the role or service; otherwise empty. */
  name: string;
}

export interface ChangeFeed {
  /** Reads the changes committed so far, and drops what they outdate. Call it after committing one. */
  catchUp(): Promise<void>;
  /** Resolves once the caches are recent enough to act on. Rejects with UnavailableError if the database is down. */
  fresh(): Promise<void> | undefined;
}
