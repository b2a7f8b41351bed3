// What an app may pass to `createSso`. `Context` is the framework's request, such as Koa's `ctx`.
import type { Realm } from '../authorization/grants.js';
import type { Rules } from '../authorization/rule-syntax.js';
import type { Subject } from '../authorization/subject.js';
import type { Principal } from '../cas/principal.js';
import type { Reply } from '../http/reply.js';
import type { SessionStore } from '../sessions/contract.js';

type MaybePromise<Value> = Value | Promise<Value>;

export interface SsoOptions<Context> {
  /** The CAS server's base URL, such as `https://sso.example.test/cas`. */
  serverUrl: string;
  /** This app's public base URL. Every URL is built from it, and every path is relative to it. */
  appUrl: string;
  /** The first match wins. No match means `user`. */
  rules?: Rules | undefined;
  /** The app's own filters, by the name that rules use. */
  filters?: Readonly<Record<string, CustomFilter<Context>>> | undefined;

  /** The CAS protocol version to validate tickets with. Default 3. */
  casVersion?: 1 | 2 | 3 | undefined;
  /** Where this process reaches the server, when that is not `serverUrl`. */
  backChannelUrl?: string | undefined;
  /** PEM certificates to trust for calls to the server, in place of Node's own. */
  ca?: string | Buffer | (string | Buffer)[] | undefined;
  /** The time limit of each call to the server, and of reading a logout message. Default 5. */
  timeoutSeconds?: number | undefined;
  /** Accept `http://` beyond loopback, where tickets and cookies can be read on the way. */
  allowInsecureHttp?: boolean | undefined;
  /** Whether a reverse proxy removes the path of `appUrl`. By default it is judged from each request. */
  proxyStripsPath?: boolean | undefined;
  /** Patterns of the paths that may hold `%2F` or `;`, such as `/packages/**`. Elsewhere those get 400. */
  opaquePaths?: readonly string[] | undefined;
  /** Origins, besides that of `appUrl`, whose pages may open a WebSocket as the user. */
  webSocketOrigins?: readonly string[] | undefined;

  /** Where browsers bring tickets and the server sends logout messages. Default `/callback`. */
  callbackPath?: string | undefined;
  /** Defaults for `logout()` and the `logout` filter. */
  logout?: LogoutOptions | undefined;
  /** The path to land on after a login that began at no page. Default `/`. */
  successUrl?: string | undefined;
  /** Where a signed-in person without the right is sent, in place of the 403 page. A path or a URL. */
  unauthorizedUrl?: string | undefined;

  /** The attribute, or several, that holds the roles. Default `roles`. */
  rolesAttribute?: string | readonly string[] | undefined;
  /** The attribute, or several, that holds the permissions. Default `permissions`. */
  permissionsAttribute?: string | readonly string[] | undefined;
  /** The app's own source of roles and permissions, in place of those attributes. */
  realm?: Realm | undefined;
  /** How long the realm's answer is kept. Default 60; with 0 it is asked at every request. */
  realmCacheSeconds?: number | undefined;

  /** Where sessions are kept. Several nodes must share one store. Default `memoryStore()`. */
  store?: SessionStore | undefined;
  /** A session ends after this long without a request. Default 2 hours. */
  idleSeconds?: number | undefined;
  /** A session ends this long after its login, however busy. Default 12 hours. */
  absoluteSeconds?: number | undefined;
  /** The default is derived from `appUrl`, so that apps on one host do not share cookies. */
  cookieName?: string | undefined;
  /** How long `gateway` waits before asking the server about a guest again. Default 300. */
  gatewaySeconds?: number | undefined;

  /** The `aud` that `authcBearer` accepts. Default `appUrl`, with or without a trailing slash. */
  tokenAudience?: string | readonly string[] | undefined;
  /** Ask for a proxy-granting ticket at login, so that `proxyTicket()` works. */
  requestProxyTickets?: boolean | undefined;
  /** The chains that `authcProxy` accepts: each lists proxy callback URLs, the nearest proxy first. */
  proxyChains?: readonly (readonly string[])[] | undefined;

  /** Runs before the browser gets its cookie. Throwing stops the login. */
  onLogin?: ((subject: Subject, context: Context) => unknown) | undefined;
  /** Runs once a session has ended by logout. Throwing does not undo that. */
  onLogout?: ((event: LogoutEvent, context: Context) => unknown) | undefined;
  /** Return a reply to replace the standard one. */
  onDenied?: ((denial: Denial, context: Context) => MaybePromise<Reply | undefined>) | undefined;
  /** Hears of faults and refused tickets. Default: `console.error`. */
  onError?: ((error: unknown, context: Context) => void) | undefined;
}

export const LOGOUT_SCOPES = ['local', 'central', 'both'] as const;

export interface LogoutOptions {
  /** The path that logs out. Default `/logout`. */
  path?: string | undefined;
  /** End this app's session, the server's, or both (the default). */
  scope?: 'local' | 'central' | 'both' | undefined;
  /** The path to land on. Default `/`, or after a local logout a page that offers to sign in. */
  returnTo?: string | undefined;
}

export interface LogoutEvent extends Principal {
  /** `app`: the person logged out here. `server`: a logout message arrived. */
  readonly source: 'app' | 'server';
}

export interface Denial {
  /** 401: sign in first. 403: signed in, without the right. */
  readonly status: 401 | 403;
  readonly subject: Subject;
  /** The caller is a program, which expects JSON. */
  readonly isApiCall: boolean;
  /** Given when signing in with a browser would help. */
  readonly loginUrl?: string;
  /** Why a password, token or proxy ticket was refused, in words that are fit to show to the caller. */
  readonly reason?: string;
}

export interface FilterInput<Context> {
  readonly subject: Subject;
  /** What the rule has between the brackets. */
  readonly args: readonly string[];
  readonly context: Context;
}

/** True lets the request go on, a reply answers it, and anything else denies it. */
export type CustomFilter<Context> = (input: FilterInput<Context>) => MaybePromise<boolean | Reply>;
