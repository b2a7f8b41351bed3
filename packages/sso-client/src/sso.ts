// Puts the flow together for one app, behind the interface that every framework gets.
import type { ServerResponse } from 'node:http';
import type { Rules } from './authorization/rule-syntax.js';
import { compileRules, type Rule } from './authorization/rules.js';
import type { List } from './authorization/subject.js';
import { ConfigurationError } from './errors.js';
import { createFilter } from './filters/catalogue.js';
import {
  requireAuthentication,
  requirePermissions,
  requireRoles,
  requireUser,
  type Wanted,
} from './filters/guards.js';
import { security } from './filters/security.js';
import type { Outcome } from './http/reply.js';
import type { SsoRequest } from './http/request.js';
import { callback } from './login/callback.js';
import { beginVisit, type Step, type Visit } from './login/exchange.js';
import { logout } from './login/logout.js';
import { proxyTicket } from './login/proxying.js';
import { signInLink } from './login/return-path.js';
import { createApp } from './setup/app.js';
import {
  refuseUseAsMiddleware,
  warnOfPastedUrls,
  warnOfUnusedRules,
  warnOfWrongMount,
} from './setup/mistakes.js';
import { checkLogoutOptions } from './setup/option-checks.js';
import type { LogoutOptions, SsoOptions } from './setup/options.js';

type WantedList<Context> = (Wanted<Context> | readonly Wanted<Context>[])[];

export interface Sso<Context, Middleware> {
  /** Serves `/callback`: tickets, and logout messages from the server. */
  callback(): Middleware;
  /** Serves `/logout`: by default it ends this app's session, then the server's. */
  logout(options?: LogoutOptions): Middleware;
  /** Applies the rules, and gives every request a subject. */
  security(): Middleware;

  /** Admits anyone who is authenticated or remembered. */
  requireUser(): Middleware;
  /** Sends someone who is only remembered to give the password again. */
  requireAuthentication(): Middleware;
  /** Admits someone who has all of the roles. */
  requireRoles(...roles: List): Middleware;
  requireAnyRole(...roles: List): Middleware;
  /** Admits someone who has all of the permissions. A function computes one from the request. */
  requirePermissions(...permissions: WantedList<Context>): Middleware;
  requireAnyPermission(...permissions: WantedList<Context>): Middleware;

  /** Replaces the rules at once. If they are faulty it throws, and the old ones stay. */
  setRules(rules: Rules): void;
  /** Drops this process's cached realm answers for one user, or for all. */
  invalidateGrants(username?: string): void;
  /** A link that signs a guest in and then opens `returnTo`, a path in this app. */
  loginUrl(returnTo?: string): string;
  /** A ticket, good for one call, with which this app acts for the user at `targetService`. */
  proxyTicket(context: Context, targetService: string): Promise<string>;
}

/** The request's visit, which the first middleware to see it begins. */
export type VisitOf<Context> = (context: Context, response: ServerResponse) => Visit;

export interface Adapter<Context, Middleware> {
  toRequest(context: Context, response: ServerResponse): SsoRequest;
  toMiddleware(step: Step, visitOf: VisitOf<Context>): Middleware;
}

export function assemble<Context extends object, Middleware>(
  options: SsoOptions<Context>,
  adapter: Adapter<Context, Middleware>,
): { sso: Sso<Context, Middleware>; visitOf: VisitOf<Context> } {
  // The flow only hands a context back to the hooks that were typed for it.
  const app = createApp(options as SsoOptions<unknown>);
  const compile = (source: Rules): Rule<Step>[] => compileRules(source, (call) => createFilter(app, call));
  let rules = compile(options.rules ?? []);
  let areRulesUsed = false;
  let hasServed = false;
  warnOfPastedUrls(app);

  // Only at the first request is the app's middleware known to be complete.
  function checkThenServeCallback(visit: Visit): Outcome | Promise<Outcome> {
    if (!hasServed) {
      hasServed = true;
      warnOfWrongMount(app, visit.request.mountPath());
      if (!areRulesUsed) warnOfUnusedRules(app);
    }
    return callback(visit);
  }

  const slot = Symbol('visit');
  type Visited = Context & { [slot]?: Visit };
  function visitOf(context: Visited, response: ServerResponse): Visit {
    const visit = context[slot] ?? beginVisit(app, adapter.toRequest(context, response));
    context[slot] = visit as Visited[typeof slot];
    return visit;
  }
  const use = (step: Step): Middleware => adapter.toMiddleware(step, visitOf);

  const sso: Sso<Context, Middleware> = {
    callback(...args: unknown[]): Middleware {
      refuseUseAsMiddleware('callback', args);
      return use(checkThenServeCallback);
    },
    logout(logoutOptions: LogoutOptions = {}, ...args: unknown[]): Middleware {
      refuseUseAsMiddleware('logout', args);
      checkLogoutOptions(logoutOptions);
      const path = logoutOptions.path ?? app.logoutPath;
      return use((visit) => (visit.path === path ? logout(visit, logoutOptions) : undefined));
    },
    security(...args: unknown[]): Middleware {
      refuseUseAsMiddleware('security', args);
      areRulesUsed = true;
      return use((visit) => security(visit, rules));
    },
    requireUser(...args: unknown[]): Middleware {
      refuseUseAsMiddleware('requireUser', args);
      return use(requireUser);
    },
    requireAuthentication(...args: unknown[]): Middleware {
      refuseUseAsMiddleware('requireAuthentication', args);
      return use(requireAuthentication);
    },
    requireRoles: (...roles) => use(requireRoles(roles.flat(), 'all')),
    requireAnyRole: (...roles) => use(requireRoles(roles.flat(), 'any')),
    requirePermissions: (...wanted) => use(requirePermissions(wanted.flat() as Wanted<unknown>[], 'all')),
    requireAnyPermission: (...wanted) => use(requirePermissions(wanted.flat() as Wanted<unknown>[], 'any')),
    setRules(source: Rules): void {
      rules = compile(source);
    },
    invalidateGrants: app.subjects.forget,
    loginUrl: (returnTo = '/') => signInLink(app, returnTo),
    async proxyTicket(context: Visited, targetService: string): Promise<string> {
      const visit = context[slot];
      if (visit !== undefined) return proxyTicket(visit, targetService);
      throw new ConfigurationError(
        'proxyTicket(): give the ctx or req of a request behind security() or a guard',
      );
    },
  };
  return { sso, visitOf };
}
