// The protocol's error codes (§2.5.3, §2.7.3).

export type FailureCode =
  | 'INVALID_REQUEST'
  | 'INVALID_TICKET'
  | 'INVALID_TICKET_SPEC'
  | 'INVALID_SERVICE'
  | 'INVALID_PROXY_CALLBACK'
  | 'UNAUTHORIZED_SERVICE'
  | 'UNAUTHORIZED_SERVICE_PROXY'
  | 'INTERNAL_ERROR';

export interface Failure {
  ok: false;
  code: FailureCode;
  /** Sent to the caller, who may be anyone. */
  description: string;
  /** Only logged. */
  detail?: string;
}

export function failure(code: FailureCode, description: string, detail?: string): Failure {
  return { ok: false, code, description, detail };
}
