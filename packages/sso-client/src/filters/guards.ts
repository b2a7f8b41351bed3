// What filters and route guards require of a subject.
import { parsePermission } from '../authorization/permissions.js';
import type { Subject } from '../authorization/subject.js';
import { ConfigurationError } from '../errors.js';
import type { Outcome } from '../http/reply.js';
import type { Exchange, Step } from '../login/exchange.js';
import { identify } from '../login/session.js';
import { askToSignIn, deny } from './denials.js';

/** A permission, or a function that computes one from the request. */
export type RequiredPermission<Context> = string | ((context: Context) => string | Promise<string>);

const QUANTIFIERS = { all: 'every', any: 'some' } as const;

type Logic = keyof typeof QUANTIFIERS;

export const requireUser: Step = admitIf(() => true);

/** Shiro's `@RequiresGuest`. */
export async function requireGuest(exchange: Exchange): Promise<Outcome> {
  return (await identify(exchange)).isGuest ? undefined : deny(exchange);
}

export async function requireAuthentication(exchange: Exchange): Promise<Outcome> {
  const subject = await identify(exchange);
  return subject.isAuthenticated ? undefined : askToSignIn(exchange, subject.isRemembered);
}

export function requireRoles(roles: readonly string[], logic: Logic): Step {
  if (roles.length === 0 || roles.some((role) => typeof role !== 'string' || role === '')) {
    throw new ConfigurationError('name at least one role, each as a string');
  }
  return admitIf((subject) => roles[QUANTIFIERS[logic]]((role) => subject.hasRole(role)));
}

export function requirePermissions(wanted: readonly RequiredPermission<unknown>[], logic: Logic): Step {
  if (wanted.length === 0) throw new ConfigurationError('name at least one permission');
  for (const item of wanted) {
    if (typeof item === 'function' || (typeof item === 'string' && parsePermission(item))) continue;
    throw new ConfigurationError(`"${item}" is not a permission: write it as in doc:read`);
  }
  const isEnough = (subject: Subject, permissions: readonly string[]): boolean =>
    permissions[QUANTIFIERS[logic]]((permission) => subject.isPermitted(permission));
  if (wanted.every((item) => typeof item === 'string')) {
    return admitIf(oncePerSubject((subject) => isEnough(subject, wanted)));
  }

  return async (exchange: Exchange): Promise<Outcome> => {
    const subject = await identify(exchange);
    if (subject.isGuest) return deny(exchange);
    const computed = wanted.map(async (item) =>
      typeof item === 'string' ? item : item(exchange.request.context),
    );
    return isEnough(subject, await Promise.all(computed)) ? undefined : deny(exchange);
  };
}

/** Guests are denied before `allows` is asked. */
export function admitIf(allows: (subject: Subject, exchange: Exchange) => boolean): Step {
  return async (exchange: Exchange): Promise<Outcome> => {
    const subject = exchange.subject ?? (await identify(exchange));
    return !subject.isGuest && allows(subject, exchange) ? undefined : deny(exchange);
  };
}

/** A subject never changes, so neither does its answer to a fixed question. */
function oncePerSubject(allows: (subject: Subject) => boolean): (subject: Subject) => boolean {
  const verdicts = new WeakMap<Subject, boolean>();
  return (subject: Subject): boolean => {
    let verdict = verdicts.get(subject);
    if (verdict === undefined) {
      verdict = allows(subject);
      verdicts.set(subject, verdict);
    }
    return verdict;
  };
}
