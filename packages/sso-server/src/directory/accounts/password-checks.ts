// What this node knows of its own password checks. The throttle keeps it.

export interface PasswordChecks {
  /** Whether each attempt that is under way will turn out right. */
  underWay: Map<string, Promise<boolean>>;
  /** In ms. */
  lastFailureTook: number;
}

export function noPasswordChecks(): PasswordChecks {
  return { underWay: new Map(), lastFailureTook: 0 };
}
