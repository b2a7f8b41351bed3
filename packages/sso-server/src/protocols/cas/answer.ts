// Answers in a CAS format, also when the request is malformed or a store is down.
import type { Context } from 'koa';
import { acceptError, describeError } from '../../http/errors.js';
import type { Site } from '../../http/site.js';
import { type Failure, failure } from './failure.js';
import type { Reply } from './replies.js';

/** A refusal is HTTP 200, as clients expect. A fault or a passed limit keeps its own status. */
export async function answer<T>(
  site: Pick<Site, 'logger'>,
  ctx: Context,
  operation: () => Promise<T | Failure>,
  write: (result: T | Failure) => Reply,
): Promise<void> {
  let result: T | Failure;
  try {
    result = await operation();
  } catch (thrown) {
    const error = acceptError(site, ctx, thrown);
    result = failure(error.status >= 500 ? 'INTERNAL_ERROR' : 'INVALID_REQUEST', describeError(error));
    if (error.status === 400) ctx.status = 200;
    if (error.status < 500)
      site.logger.warn({ route: ctx.routerPath, code: result.code }, result.description);
  }
  const { contentType, body } = write(result);
  ctx.set('Content-Type', contentType);
  ctx.body = body;
}
