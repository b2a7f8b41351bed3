// A request as the SDK sees it, whatever the framework. Each adapter makes one.
import type { IncomingHttpHeaders } from 'node:http';
import type { Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';

export interface SsoRequest {
  /** The framework's own object, handed to the app's hooks, such as Koa's `ctx` or Express's `req`. */
  readonly context: unknown;
  /** The names are in lower case. */
  readonly headers: Readonly<IncomingHttpHeaders>;
  readonly method: string;
  /** The path and query as they arrived, before any mount or rewrite. */
  readonly originalUrl: string;
  /** The path and query that the router will see. */
  readonly routedUrl: string;
  /** Whether it reached this process over TLS. */
  readonly isEncrypted: boolean;
  /** The app may drop the cookies of a request that the SDK does not answer itself. */
  readonly mayLoseCookies?: boolean;
  /** The path under which the running middleware is mounted. It is empty at the root. */
  mountPath(): string;
  /** The caller's address as the framework sees it, given the proxies that it trusts. */
  clientAddress(): string | undefined;
  /** Undefined once something else has read it. Leaving it half read must not close the connection. */
  unreadBody(): AsyncIterator<Uint8Array | string> | undefined;
  /** What a body parser left, if one ran. */
  parsedBody(): unknown;
  /** Adds a `Set-Cookie` header to the answer, whoever gives it. */
  setCookie(header: string): void;
  /** Puts these where handlers and templates find them. */
  expose(subject: Subject, helpers: ViewHelpers): void;
  /** Keeps the framework's own session, if it has one, to whoever `owner` names when it is used. */
  tieFrameworkSession?(owner: () => SessionOwner): void;
}

export interface SessionOwner {
  /** Undefined for a guest. */
  readonly username: string | undefined;
  /** False for a caller with a token or a password, for whom no session should be made. */
  readonly mayClaim: boolean;
}
