// Turns whatever a handler throws into an answer that gives nothing away.
import type Router from '@koa/router';
import type { Context, Middleware, Next } from 'koa';
import { UnavailableError } from '../system/errors.js';
import { translator } from './messages.js';
import { renderPage } from './pages.js';
import { RequestError } from './request-error.js';
import type { Site } from './site.js';

const CONNECTION_ERROR = /^(ECONN|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|HPE_|ERR_(HTTP|SSL|STREAM|TLS)_)/;

/** Logs a fault, and sets the status and headers for it. The caller writes the body. */
export function acceptError({ logger }: Pick<Site, 'logger'>, ctx: Context, thrown: unknown): RequestError {
  const unavailable = thrown instanceof UnavailableError;
  // The log gets the route's pattern, because a URL may hold a ticket.
  const route = ctx.routerPath;
  if (unavailable) logger.warn({ route }, thrown.message);
  else if (!(thrown instanceof RequestError)) logger.error({ route, err: thrown }, 'a request failed');

  const error =
    thrown instanceof RequestError ? thrown : new RequestError(unavailable ? 'unavailable' : 'internal');
  ctx.status = error.status;
  ctx.remove('Location');
  if (unavailable) ctx.set('Retry-After', '2');
  // The rest of the body is not worth reading.
  if (error.code === 'body-too-large') ctx.set('Connection', 'close');
  return error;
}

/** For what Koa itself meets: a broken connection, or a fault in a download whose headers have been sent. */
export function logLateError({ logger }: Pick<Site, 'logger'>, error: NodeJS.ErrnoException): void {
  if (CONNECTION_ERROR.test(error.code ?? '')) logger.debug({ err: error }, 'a connection failed');
  else logger.error({ err: error }, 'an answer was cut short');
}

/** For programs, whose logs are read in English. */
export function describeError({ code, words }: RequestError): string {
  return translator('en')(`error.${code}`, words);
}

/** A page for a browser, JSON for a program. Routes with a format of their own catch their errors first. */
export function errorAnswers(site: Site): Middleware {
  return async (ctx: Context, next: Next): Promise<void> => {
    try {
      await next();
    } catch (thrown) {
      const error = acceptError(site, ctx, thrown);
      if (ctx.path.startsWith(`${site.basePath}/v1/`) || ctx.accepts('html', 'json') === 'json') {
        ctx.body = { error: error.code, error_description: describeError(error) };
      } else {
        const isOutsideBase = !ctx.path.startsWith(`${site.basePath}/`);
        const data = { title: `error.${error.code}.title`, error, isOutsideBase, url: site.settings.url };
        renderPage(site, ctx, 'error', data, error.status);
      }
    }
  };
}

/** For a request that no route takes: 405 if its path has routes for other methods, and otherwise 404. */
export function refuseUnrouted(router: Router, ctx: Context): never {
  // The API's catch-all takes every method, and so says nothing about the path.
  const layers = router
    .match(ctx.path, ctx.method)
    .path.filter(({ methods }) => !methods.includes(ctx.method));
  if (layers.length === 0) throw new RequestError('not-found');
  ctx.set('Allow', [...new Set(layers.flatMap(({ methods }) => methods))].join(', '));
  throw new RequestError('method-not-allowed');
}
