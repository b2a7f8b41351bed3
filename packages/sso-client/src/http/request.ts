// A request as the SDK sees it, whatever the framework. Each adapter makes one.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';

export interface SsoRequest {
  /** The framework's own object, handed to the app's hooks: Koa's `ctx`, or Express's `req`. */
  readonly context: unknown;
  readonly incoming: IncomingMessage;
  /** Only cookies are written here. */
  readonly outgoing: ServerResponse;
  /** The path and query as they arrived, before any mount or rewrite. */
  readonly originalUrl: string;
  /** The path under which the running middleware is mounted. It is empty at the root. */
  mountPath(): string;
  /** The caller's address as the framework sees it, given the proxies that it trusts. */
  clientAddress(): string | undefined;
  /** What a body parser left, if one ran. */
  parsedBody(): unknown;
  /** Puts these where handlers and templates find them. */
  expose(subject: Subject, helpers: ViewHelpers): void;
}
