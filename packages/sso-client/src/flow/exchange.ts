// The small request and response types that the flow works on, whatever the framework.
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

export interface Reply {
  readonly status: number;
  readonly headers?: Readonly<Record<string, string>>;
  /** A string is sent as HTML and an object as JSON, unless `headers` gives a Content-Type. */
  readonly body?: string | object;
}

/** A reply ends the request; undefined passes it on. */
export type Outcome = Reply | undefined;

export function redirect(location: string): Reply {
  return { status: 302, headers: { location } };
}

/** The reply as it goes on the wire. */
export function serialize(reply: Reply): { status: number; headers: Record<string, string>; body: string } {
  const { status, body = '' } = reply;
  const isText = typeof body === 'string';
  const headers: Record<string, string> = {
    'cache-control': 'no-store',
    'content-type': `${isText ? 'text/html' : 'application/json'}; charset=utf-8`,
  };
  for (const [name, value] of Object.entries(reply.headers ?? {})) headers[name.toLowerCase()] = value;
  return { status, headers, body: isText ? body : JSON.stringify(body) };
}
