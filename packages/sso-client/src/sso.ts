// Puts the SDK together for one app, behind the interface that every framework gets.
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Rules } from './authorization/rule-syntax.js';
import { compileRules, type Rule } from './authorization/rules.js';
import type { RequestSubject, StringList } from './authorization/subject.js';
import { ConfigurationError } from './errors.js';
import { createFilter } from './filters/catalogue.js';
import {
  type RequiredPermission,
  requireAuthentication,
  requirePermissions,
  requireRoles,
  requireUser,
} from './filters/guards.js';
import { applyRules, security } from './filters/security.js';
import { authorizeUpgrade } from './filters/web-sockets.js';
import type { Outcome } from './http/reply.js';
import type { SsoRequest } from './http/request.js';
import { callback } from './login/callback.js';
import { beginExchange, type Exchange, type Step } from './login/exchange.js';
import { logout } from './login/logout.js';
import { proxyTicket } from './login/proxying.js';
import { signInLink } from './login/return-path.js';
import { invalidateGrants } from './login/shared-grants.js';
import { type App, createApp } from './setup/app.js';
import {
  refuseUseAsMiddleware,
  warnOfPastedUrls,
  warnOfUnusedRules,
  warnOfWrongMount,
} from './setup/mistakes.js';
import { checkLogoutOptions } from './setup/option-checks.js';
import type { LogoutOptions, SsoOptions } from './setup/options.js';

type RequiredPermissions<Context> = (RequiredPermission<Context> | readonly RequiredPermission<Context>[])[];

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
  requireRoles(...roles: StringList): Middleware;
  requireAnyRole(...roles: StringList): Middleware;
  /** Admits someone who has all of the permissions. A function computes one from the request. */
  requirePermissions(...permissions: RequiredPermissions<Context>): Middleware;
  requireAnyPermission(...permissions: RequiredPermissions<Context>): Middleware;

  /** Replaces the rules at once. If they are faulty it throws, and the old ones stay. */
  setRules(rules: Rules): void;
  /** Drops the cached realm answers for one user, or for all, on every node that shares the store. */
  invalidateGrants(username?: string): Promise<void>;
  /** A link that signs a guest in and then opens `returnTo`, a path in this app. */
  loginUrl(returnTo?: string): string;
  /** A ticket, good for one call, with which this app acts for the user at `targetService`. */
  proxyTicket(context: Context, targetService: string): Promise<string>;
  /**
   * For the server's `upgrade` listener. Undefined: it has refused, and has answered the socket. Otherwise it closes
   * the socket when the session ends or the path's rule no longer holds, and keeps `req.subject` up to date.
   */
  authorizeUpgrade(req: IncomingMessage, socket: Duplex): Promise<RequestSubject | undefined>;
}

/** Where `/testing` finds the app behind what `createSso` returned. */
export const APP = Symbol('app');

/** The request's exchange, which the first middleware to see it begins. */
export type ExchangeOf<Context, Res> = (context: Context, response: Res) => Exchange;

export interface Adapter<Context, Res, Middleware> {
  toRequest(context: Context, response: Res): SsoRequest;
  toMiddleware(step: Step, exchangeOf: ExchangeOf<Context, Res>): Middleware;
}

export interface Assembly<Context, Res, Middleware> {
  readonly sso: Sso<Context, Middleware>;
  readonly exchangeOf: ExchangeOf<Context, Res>;
  /** The callback, the logout and the rules in one step, for an adapter that installs all three. */
  serveAll(exchange: Exchange): Outcome | Promise<Outcome>;
}

export function assemble<Context extends object, Res, Middleware>(
  options: SsoOptions<Context>,
  adapter: Adapter<Context, Res, Middleware>,
): Assembly<Context, Res, Middleware> {
  // The SDK only hands a context back to the hooks that were typed for it.
  const app = createApp(options as SsoOptions<unknown>);
  const compile = (source: Rules): Rule<Step>[] => compileRules(source, (call) => createFilter(app, call));
  let rules = compile(options.rules ?? []);
  let areRulesUsed = false;
  let hasServed = false;
  warnOfPastedUrls(app);

  // Only at the first request is the app's middleware known to be complete.
  function checkThenServeCallback(exchange: Exchange): Outcome | Promise<Outcome> {
    if (!hasServed) {
      hasServed = true;
      warnOfWrongMount(app, exchange.request.mountPath());
      if (!areRulesUsed) warnOfUnusedRules(app);
    }
    return callback(exchange);
  }

  const slot = Symbol('exchange');
  type WithExchange = Context & { [slot]?: Exchange };
  function exchangeOf(context: WithExchange, response: Res): Exchange {
    const begun = context[slot];
    if (begun !== undefined) return begun;
    const exchange = beginExchange(app, adapter.toRequest(context, response));
    context[slot] = exchange as WithExchange[typeof slot];
    return exchange;
  }
  const use = (step: Step): Middleware => adapter.toMiddleware(step, exchangeOf);

  function serveAll(exchange: Exchange): Outcome | Promise<Outcome> {
    return exchange.path === app.logoutPath ? logout(exchange, {}) : security(exchange, rules);
  }

  const sso: Sso<Context, Middleware> & { [APP]: App } = {
    [APP]: app,
    callback(...args: unknown[]): Middleware {
      refuseUseAsMiddleware('callback', args);
      return use(checkThenServeCallback);
    },
    logout(logoutOptions: LogoutOptions = {}, ...args: unknown[]): Middleware {
      refuseUseAsMiddleware('logout', args);
      checkLogoutOptions(logoutOptions);
      const path = logoutOptions.path ?? app.logoutPath;
      return use((exchange) => (exchange.path === path ? logout(exchange, logoutOptions) : undefined));
    },
    security(...args: unknown[]): Middleware {
      refuseUseAsMiddleware('security', args);
      areRulesUsed = true;
      return use((exchange) => security(exchange, rules));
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
    requirePermissions: (...wanted) =>
      use(requirePermissions(wanted.flat() as RequiredPermission<unknown>[], 'all')),
    requireAnyPermission: (...wanted) =>
      use(requirePermissions(wanted.flat() as RequiredPermission<unknown>[], 'any')),
    setRules(source: Rules): void {
      rules = compile(source);
    },
    invalidateGrants: (username) => invalidateGrants(app, username),
    loginUrl: (returnTo = app.successPath) => signInLink(app, returnTo),
    async proxyTicket(context: WithExchange, targetService: string): Promise<string> {
      const exchange = context[slot];
      if (exchange !== undefined) return proxyTicket(exchange, targetService);
      throw new ConfigurationError(
        'proxyTicket(): give the ctx or req of a request behind security() or a guard',
      );
    },
    async authorizeUpgrade(req: IncomingMessage, socket: Duplex): Promise<RequestSubject | undefined> {
      const subject = await authorizeUpgrade(app, (exchange) => applyRules(exchange, rules), req, socket);
      return subject as RequestSubject | undefined;
    },
  };
  return { sso, exchangeOf, serveAll };
}
