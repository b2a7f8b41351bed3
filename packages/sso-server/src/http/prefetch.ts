// Refuses what a browser asks for ahead of a click. In CAS a GET can sign someone out, issue a ticket or use one up.
import type { Context, Next } from 'koa';
import { RequestError } from './request-error.js';

/** The standard header, then those of older browsers and of Turbo. */
const PURPOSE_HEADERS = ['sec-purpose', 'purpose', 'x-purpose', 'x-moz', 'x-sec-purpose'];

function isPrefetch({ req: { headers } }: Context): boolean {
  return (
    headers['next-router-prefetch'] !== undefined ||
    PURPOSE_HEADERS.some(
      (name) => name in headers && /^(prefetch|prerender|preview)\b/i.test(String(headers[name])),
    )
  );
}

/**
 * A browser discards any answer but a success, and asks again at the click. The status is 403 and not the usual 503,
 * which a load balancer would count against this node.
 */
export function refusePrefetch(ctx: Context, next: Next): Promise<void> {
  if (isPrefetch(ctx)) throw new RequestError('prefetch');
  return next();
}
