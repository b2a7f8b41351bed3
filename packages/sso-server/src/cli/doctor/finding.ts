// One line of what `sso-server doctor` has to say.

export interface Finding {
  topic: string;
  /** A problem stops people from signing in, or will soon. A warning may be as intended. */
  level: 'ok' | 'warning' | 'problem';
  message: string;
}
