// Chooses the page that a person lands on after a login, and keeps it inside the app.
import type { App } from '../setup/app.js';
import { type Exchange, isPageLoad } from './exchange.js';

/** A path of this length, once encoded in the login URL, still fits the 8 KB that web servers allow. */
const MAX_RETURN_LENGTH = 5000;

/** A redirect cannot repeat a form post or an API call, so those return to the page that made them. */
export function pageToReturnTo(exchange: Exchange): string {
  if (isPageLoad(exchange)) return exchange.target;
  const { referer = '' } = exchange.request.headers;
  return referer.startsWith(exchange.app.homeUrl)
    ? referer.slice(exchange.app.url.length)
    : exchange.app.successPath;
}

/** A link that signs a guest in and then opens `returnTo`. */
export function signInLink(app: App, returnTo: string): string {
  return `${app.callbackUrl}?returnTo=${encodeURIComponent(returnTo)}`;
}

/** Gives `/` in place of a path that leaves the app or leads to the callback. One that is too long loses its query. */
export function insideApp(app: App, path: string): string {
  if (!/^\/(?![/\\])/.test(path)) return '/';
  const resolved = new URL(app.url + path);
  const page = resolved.origin + resolved.pathname;
  if (!page.startsWith(app.homeUrl) || page === app.callbackUrl) return '/';
  const printable = /^[!-~]+$/.test(path) ? path : resolved.href.slice(app.url.length);
  const choices = [printable, page.slice(app.url.length)];
  return choices.find((choice) => choice.length <= MAX_RETURN_LENGTH) ?? '/';
}
