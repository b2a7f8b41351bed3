// How an administrative operation ends: with a value, or with a refusal that the CLI, API and console each show their way.

export interface Problem {
  /** The field at fault, such as `['roles', 0]`. Empty if it is the request as a whole. */
  path: (string | number)[];
  message: string;
}

export type RefusalReason =
  'invalid' | 'forbidden' | 'not-found' | 'exists' | 'conflict' | 'last-administrator';

export interface Refusal {
  ok: false;
  reason: RefusalReason;
  problems: Problem[];
}

export type Outcome<T> = { ok: true; value: T } | Refusal;

export function done<T>(value: T): Outcome<T> {
  return { ok: true, value };
}

export function refuse(reason: RefusalReason, message: string, path: Problem['path'] = []): Refusal {
  return { ok: false, reason, problems: [{ path, message }] };
}

export function invalid(problems: Problem[]): Refusal {
  return { ok: false, reason: 'invalid', problems };
}

export function under(prefix: Problem['path'], problems: Problem[]): Problem[] {
  return problems.map(({ path, message }) => ({ path: [...prefix, ...path], message }));
}

/** Such as `users.alice.roles[0]: there is no role "x"`. */
export function describeProblem({ path, message }: Problem): string {
  const where = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return where === '' ? message : `${where.replace(/^\./, '')}: ${message}`;
}
