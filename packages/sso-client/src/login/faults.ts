// Turns a fault into a page, or JSON, that names its cause.
import type { SsoError } from '../errors.js';
import { page } from '../http/page.js';
import { andClose, type Reply } from '../http/reply.js';
import { textsFor } from '../http/texts.js';
import { type Exchange, isApiCall } from './exchange.js';
import { insideApp } from './return-path.js';

export function faultReply(exchange: Exchange, error: SsoError, retryPath: string): Reply {
  const { status, code, message } = error;
  // Malformed requests are the sender's concern, and would let anyone fill the log.
  if (status >= 500 || code === 'ticket_refused') exchange.app.report(error, exchange.request.context);
  const reply = isApiCall(exchange)
    ? { status, body: { error: code, message } }
    : faultPage(exchange, error, retryPath);
  return code === 'body_too_large' || code === 'body_too_slow' ? andClose(reply) : reply;
}

function faultPage(
  { app, request, path }: Exchange,
  { status, code, message }: SsoError,
  retryPath: string,
): Reply {
  const texts = textsFor(request);
  const { language, faults } = texts;
  const cause = faults ? { language, message: faults[code], detail: message } : { language, message };
  if (code === 'ambiguous_path') {
    return page(status, {
      ...cause,
      title: texts.badAddress,
      links: [{ text: texts.home, url: app.homeUrl }],
    });
  }
  return page(status, {
    ...cause,
    title: path === app.callbackPath ? texts.signInFailed : texts.notAvailable,
    links: [{ text: texts.tryAgain, url: app.url + insideApp(app, retryPath) }],
  });
}
