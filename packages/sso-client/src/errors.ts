// The three kinds of error: a wrong set-up, a fault while serving, and a failed check.

/** Thrown at start, or by `setRules`, which then changes nothing. */
export class ConfigurationError extends Error {
  override readonly name = 'ConfigurationError';
}

const STATUS = {
  ambiguous_path: 400,
  cookie_refused: 400,
  invalid_logout_message: 400,
  ticket_refused: 401,
  body_too_slow: 408,
  body_too_large: 413,
  redirect_loop: 500,
  proxy_ticket_refused: 502,
  server_reply_invalid: 502,
  server_unavailable: 503,
  store_unavailable: 503,
  realm_unavailable: 503,
} as const;

export type SsoErrorCode = keyof typeof STATUS;

/** `message` is fit to show to anyone; `cause` is for the log. */
export class SsoError extends Error {
  override readonly name = 'SsoError';
  readonly code: SsoErrorCode;
  readonly status: number;

  constructor(code: SsoErrorCode, message: string, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.status = STATUS[code];
  }
}

/** Thrown by `checkRole` and its like. A framework's own error handler reads `status` and `expose`. */
export class AuthorizationError extends Error {
  override readonly name = 'AuthorizationError';
  readonly status: 401 | 403;
  /** The name that NestJS reads. */
  readonly statusCode: 401 | 403;
  readonly expose = true;

  constructor(status: 401 | 403, message: string) {
    super(message);
    this.status = status;
    this.statusCode = status;
  }

  /** Hono answers with this. */
  getResponse(): Response {
    return new Response(this.message, { status: this.status });
  }
}
