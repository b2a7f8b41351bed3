// Applies the rules to a WebSocket: at its handshake, and for as long as it is open.
import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import { SsoError } from '../errors.js';
import { NodeRequest } from '../http/node-request.js';
import { type Outcome, type Reply, serialize } from '../http/reply.js';
import { beginExchange, type Exchange, type Step } from '../login/exchange.js';
import type { App } from '../setup/app.js';

/** Another node may end the session, and only the store can tell. */
const CHECK_EVERY_MS = 1000;
/** How long a password or a proxy ticket keeps a socket open: as long as an access token would. */
const ONE_CHECK_LASTS_MS = 5 * 60_000;

class UpgradeRequest extends NodeRequest<IncomingMessage> {
  setCookie(): void {
    // The handshake's answer belongs to the WebSocket library.
  }

  expose(subject: Subject, sso: ViewHelpers): void {
    // A socket that is about to close keeps its last subject, for the app's `close` listener.
    if (!subject.isGuest || !('subject' in this.context)) Object.assign(this.context, { subject, sso });
  }
}

export async function authorizeUpgrade(
  app: App,
  applyRules: Step,
  req: IncomingMessage,
  socket: Duplex,
): Promise<Subject | undefined> {
  // Node leaves an upgraded socket with no listener, so a reset would end the process.
  socket.on('error', () => socket.destroy());
  const request = new UpgradeRequest(req, req, undefined);
  const begin = (socketState: Exchange['socketState']): Exchange => ({
    ...beginExchange(app, request),
    socketState,
    isSessionless: true,
    challenges: [],
  });

  const opening = begin('opening');
  const refusal = checkHandshake(app, req) ?? (await judge(opening, applyRules));
  if (refusal !== undefined) return refuse(socket, refusal);
  if (socket.destroyed) return undefined;

  watch(socket, opening, async () => {
    if (opening.isCheckedOnce) return undefined;
    const again = begin('open');
    const isAllowed = (await judge(again, applyRules)) === undefined;
    return isAllowed && again.subject?.username === opening.subject?.username ? again : undefined;
  });
  return opening.subject;
}

/** Browsers send cookies with a WebSocket that any page of the same site opens, and always name that page's origin. */
function checkHandshake({ url, options }: App, { headers: { upgrade, origin } }: IncomingMessage): Outcome {
  if (upgrade === undefined) {
    const message = "This is not a WebSocket handshake. With socket.io, set transports: ['websocket'].";
    return { status: 400, body: { error: 'not_an_upgrade', message } };
  }
  if (origin === undefined || origin === new URL(url).origin || options.webSocketOrigins?.includes(origin)) {
    return undefined;
  }
  const message = "The page's origin is neither that of appUrl nor in webSocketOrigins.";
  return { status: 403, body: { error: 'forbidden', message } };
}

/** Nothing would catch a rejection in an `upgrade` listener, so every fault becomes a refusal. */
async function judge(exchange: Exchange, applyRules: Step): Promise<Outcome> {
  try {
    return await applyRules(exchange);
  } catch (error) {
    const status = error instanceof SsoError ? error.status : 500;
    if (status >= 500) exchange.app.report(error, exchange.request.context);
    return { status, body: error instanceof SsoError ? { error: error.code, message: error.message } : '' };
  }
}

function refuse(socket: Duplex, reply: Reply): undefined {
  const { status, headers, body } = serialize(reply);
  const fields = Object.entries({
    ...headers,
    connection: 'close',
    'content-length': Buffer.byteLength(body),
  })
    .map(([name, value]) => `${name}: ${value}`.replace(/[\r\n]/g, ' '))
    .join('\r\n');
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\n${fields}\r\n\r\n${body}`, () =>
    socket.destroy(),
  );
  return undefined;
}

/** `judgeAgain` never rejects, and gives undefined when the socket must close. */
function watch(socket: Duplex, last: Exchange, judgeAgain: () => Promise<Exchange | undefined>): void {
  const { app, sessionKey = '', isCheckedOnce } = last;
  const timer = setTimeout(check, isCheckedOnce ? ONE_CHECK_LASTS_MS : CHECK_EVERY_MS).unref();
  app.sessionEvents.on(sessionKey, check);
  socket.on('close', stop);

  function stop(): void {
    clearTimeout(timer);
    app.sessionEvents.off(sessionKey, check);
    socket.off('close', stop);
  }

  async function check(): Promise<void> {
    stop();
    const again = await judgeAgain();
    if (again === undefined) socket.destroy();
    else if (!socket.destroyed) watch(socket, again, judgeAgain);
  }
}
