// Starts a login. What must outlast the trip travels in the service URL, so nothing is stored for a guest.
import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { loginUrl } from '../cas/server.js';
import type { App } from './app.js';
import { refuseLoop } from './redirect-count.js';
import { isPageLoad, type Visit } from './visit.js';

export interface Login {
  /** A path below `appUrl`, with its query. */
  readonly returnTo: string;
  readonly renew?: boolean;
  readonly gateway?: boolean;
  /** The first try came back without this browser's cookie. */
  readonly isRetry?: boolean;
}

const FLAGS = { renew: 'r', gateway: 'g', isRetry: 'a' } as const;

/** Encoded, it still fits the 8 KB that servers allow a URL. */
const MAX_RETURN_LENGTH = 5000;

/** The server's login URL for this browser. The state is `flags.returnTo.signature`, signed with its cookie. */
export function beginLogin(visit: Visit, login: Login): string {
  const { app, request } = visit;
  const { renew = false, gateway = false } = login;
  refuseLoop(visit, 'logins');

  let browserKey = app.cookies.get(request, 'browser');
  if (browserKey === undefined) {
    browserKey = randomBytes(32).toString('base64url');
    app.cookies.set(request, 'browser', browserKey);
  }
  const flags = (['renew', 'gateway', 'isRetry'] as const).map((flag) => (login[flag] ? FLAGS[flag] : ''));
  const payload = `${flags.join('') || 'n'}.${Buffer.from(insideApp(app, login.returnTo)).toString('base64url')}`;
  const service = serviceUrl(app, `${payload}.${sign(browserKey, payload)}`);
  return loginUrl(app.server, { service, renew, gateway });
}

/** The login that a callback belongs to. `service` is given only if this very browser started it. */
export function resumeLogin({ app, request }: Visit, state: string): Login & { service: string | undefined } {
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

/** The page asked for. A form post or an API call cannot be repeated by a redirect, so the page that made it. */
export function pageToReturnTo(visit: Visit): string {
  if (isPageLoad(visit)) return visit.target;
  const { referer = '' } = visit.request.incoming.headers;
  return referer.startsWith(`${visit.app.url}/`) ? referer.slice(visit.app.url.length) : '/';
}

/** A link that signs a guest in and then opens `returnTo`. */
export function signInLink(app: App, returnTo: string): string {
  return `${app.url}${app.callbackPath}?returnTo=${encodeURIComponent(returnTo)}`;
}

/** `path` if it is a page of this app to which a login may lead, and else `/`. */
export function insideApp(app: App, path: string): string {
  if (!/^\/(?![/\\])/.test(path)) return '/';
  const resolved = new URL(app.url + path);
  const page = resolved.origin + resolved.pathname;
  if (!page.startsWith(`${app.url}/`) || page === app.url + app.callbackPath) return '/';
  const printable = /^[!-~]+$/.test(path) ? path : resolved.href.slice(app.url.length);
  const choices = [printable, page.slice(app.url.length)];
  return choices.find((choice) => choice.length <= MAX_RETURN_LENGTH) ?? '/';
}

function serviceUrl(app: App, state: string): string {
  return `${app.url}${app.callbackPath}?state=${state}`;
}

function sign(browserKey: string, payload: string): string {
  return createHmac('sha256', browserKey).update(payload).digest('base64url');
}
