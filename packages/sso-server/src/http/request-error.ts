// A request that cannot be served as it is.
import type { Words } from './messages.js';

const STATUS = {
  'url-too-long': 414,
  'body-too-large': 413,
  'media-type': 415,
  'unreadable-body': 400,
  'repeated-parameter': 400,
  'missing-parameter': 400,
  'bad-parameter': 400,
  'saml-refused': 400,
  'saml-expired': 400,
  'unregistered-service': 403,
  'unknown-client': 400,
  'unknown-redirect-uri': 400,
  'outdated-request': 400,
  prefetch: 403,
  'not-found': 404,
  'method-not-allowed': 405,
  unavailable: 503,
  'logout-failed': 503,
  internal: 500,
};

/** The code is also a message key: `error.CODE`, whose blanks `words` fills. */
export class RequestError extends Error {
  override readonly name = 'RequestError';
  readonly status: number;

  constructor(
    readonly code: keyof typeof STATUS,
    readonly words: Words = {},
  ) {
    super(code);
    this.status = STATUS[code];
  }
}
