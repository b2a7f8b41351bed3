// Starts a login, and recognises it when the browser comes back. All that must be known then travels in the
// service URL, as `state=flags.returnTo.signature`, so nothing is stored for a guest.
import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { serverLoginUrl } from '../cas/server.js';
import type { App } from '../setup/app.js';
import type { Exchange } from './exchange.js';
import { refuseLoop } from './redirect-count.js';
import { insideApp } from './return-path.js';

export interface LoginState {
  /** A path below `appUrl`, with its query. */
  readonly returnTo: string;
  readonly renew?: boolean;
  readonly gateway?: boolean;
  /** The first try came back without this browser's cookie, or without a ticket. */
  readonly isRetry?: boolean;
}

const FLAGS = { renew: 'r', gateway: 'g', isRetry: 'a' } as const;

/** Returns the server's login URL. The state is signed with a key that only this browser's cookie holds. */
export function beginLogin(exchange: Exchange, login: LoginState): string {
  const { app, request } = exchange;
  const { renew = false, gateway = false } = login;
  refuseLoop(exchange, 'logins');

  let browserKey = app.cookies.get(request, 'browser');
  if (browserKey === undefined) {
    browserKey = randomBytes(32).toString('base64url');
    app.cookies.set(request, 'browser', browserKey);
  }
  const flags = (['renew', 'gateway', 'isRetry'] as const).map((flag) => (login[flag] ? FLAGS[flag] : ''));
  const payload = `${flags.join('') || 'n'}.${Buffer.from(insideApp(app, login.returnTo)).toString('base64url')}`;
  const service = serviceUrl(app, `${payload}.${sign(browserKey, payload)}`);
  return serverLoginUrl(app.server, { service, renew, gateway });
}

/** The login that a callback belongs to. `service` is given only if this very browser started it. */
export function resumeLogin(
  { app, request }: Exchange,
  state: string,
): LoginState & { service: string | undefined } {
  const [, flags = '', path = '', signature = ''] = /^([a-z]+)\.([\w-]+)\.([\w-]{43})$/.exec(state) ?? [];
  const browserKey = app.cookies.get(request, 'browser');
  const isOurs =
    browserKey !== undefined &&
    signature !== '' &&
    timingSafeEqual(Buffer.from(signature), Buffer.from(sign(browserKey, `${flags}.${path}`)));
  return {
    returnTo: insideApp(app, Buffer.from(path, 'base64url').toString()),
    renew: flags.includes(FLAGS.renew),
    gateway: flags.includes(FLAGS.gateway),
    isRetry: flags.includes(FLAGS.isRetry),
    service: isOurs ? serviceUrl(app, state) : undefined,
  };
}

function serviceUrl(app: App, state: string): string {
  return `${app.callbackUrl}?state=${state}`;
}

function sign(browserKey: string, payload: string): string {
  return createHmac('sha256', browserKey).update(payload).digest('base64url');
}
