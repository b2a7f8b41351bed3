// The limit on the length of a URL. It is checked before any route runs, unless that route declares otherwise.
import type { Context, Next } from 'koa';
import { RequestError } from './request-error.js';

const MAX_URL_BYTES = 8 * 1024;

export function isUrlTooLong(ctx: Context): boolean {
  return ctx.url.length > MAX_URL_BYTES;
}

export function urlTooLong(): RequestError {
  return new RequestError('url-too-long', { limit: MAX_URL_BYTES / 1024 });
}

/**
 * Put before a route's handler, it declares that the route refuses a long URL itself, because its errors have a format of
 * their own or because something must happen first. `readQuery` makes the check for it.
 */
export function ownUrlCheck(_ctx: unknown, next: Next): Promise<unknown> {
  return next();
}
