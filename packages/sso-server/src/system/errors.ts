// The faults that callers tell apart. Expected outcomes, such as a wrong password, are typed results instead.

/** A store or realm is down, or the server is shedding load. Requests answer 503. */
export class UnavailableError extends Error {
  override readonly name = 'UnavailableError';
}

/** The operator's input is wrong. The message says what, where and how to fix it, and is shown without a stack. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export function messageOf(error: unknown): string {
  // Connecting to a host with several addresses fails with an AggregateError that has no message of its own.
  if (error instanceof AggregateError && error.message === '') return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
