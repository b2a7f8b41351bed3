// Turns a fault into a page, or JSON, that names its cause.
import type { SsoError } from '../errors.js';
import { page } from '../http/page.js';
import type { Reply } from '../http/reply.js';
import { type Exchange, isApiCall } from './exchange.js';
import { insideApp } from './return-path.js';

export function faultReply(exchange: Exchange, error: SsoError, retryPath: string): Reply {
  const { app, request } = exchange;
  const { status, code, message } = error;
  // Malformed requests are the sender's concern, and would let anyone fill the log.
  if (status >= 500 || code === 'ticket_refused') app.report(error, request.context);
  if (isApiCall(exchange)) return { status, body: { error: code, message } };
  if (code === 'ambiguous_path') {
    return page(status, 'Bad address', message, { text: 'Home', url: app.homeUrl });
  }
  const title = exchange.path === app.callbackPath ? 'Sign-in failed' : 'This page is not available';
  return page(status, title, message, { text: 'Try again', url: app.url + insideApp(app, retryPath) });
}
