// The demands that filters and route guards make of a subject.
import { parsePermission } from '../authorization/permissions.js';
import type { Subject } from '../authorization/subject.js';
import { ConfigurationError } from '../errors.js';
import type { Outcome } from '../http/reply.js';
import type { Step, Visit } from '../login/exchange.js';
import { identify } from '../login/session.js';
import { askToSignIn, deny } from './denials.js';

/** A permission, or a function that computes one from the request. */
export type Wanted<Context> = string | ((context: Context) => string | Promise<string>);

type Logic = 'all' | 'any';

export const requireUser: Step = demand(() => true);

export async function requireAuthentication(visit: Visit): Promise<Outcome> {
  const subject = await identify(visit);
  return subject.isAuthenticated ? undefined : askToSignIn(visit, subject.isRemembered);
}

export function requireRoles(roles: readonly string[], logic: Logic): Step {
  if (roles.length === 0 || roles.some((role) => typeof role !== 'string' || role === '')) {
    throw new ConfigurationError('name at least one role, each as a string');
  }
  const test = logic === 'all' ? 'every' : 'some';
  return demand((subject) => roles[test]((role) => subject.hasRole(role)));
}

export function requirePermissions(wanted: readonly Wanted<unknown>[], logic: Logic): Step {
  if (wanted.length === 0) throw new ConfigurationError('name at least one permission');
  for (const item of wanted) {
    if (typeof item === 'function' || (typeof item === 'string' && parsePermission(item))) continue;
    throw new ConfigurationError(`"${item}" is not a permission: write it as in doc:read`);
  }
  const isEnough = (subject: Subject, permissions: readonly string[]): boolean =>
    permissions[logic === 'all' ? 'every' : 'some']((permission) => subject.isPermitted(permission));
  if (wanted.every((item) => typeof item === 'string')) {
    return demand(oncePerSubject((subject) => isEnough(subject, wanted)));
  }

  return async (visit: Visit): Promise<Outcome> => {
    const subject = await identify(visit);
    if (subject.isGuest) return deny(visit);
    const computed = wanted.map(async (item) =>
      typeof item === 'string' ? item : item(visit.request.context),
    );
    return isEnough(subject, await Promise.all(computed)) ? undefined : deny(visit);
  };
}

/** Guests are denied before `allows` is asked. */
export function demand(allows: (subject: Subject, visit: Visit) => boolean): Step {
  return async (visit: Visit): Promise<Outcome> => {
    const subject = visit.subject ?? (await identify(visit));
    return !subject.isGuest && allows(subject, visit) ? undefined : deny(visit);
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
