// The URIs at which an OpenID Connect client takes its answers (RFC 9700 §2.1, §4.1.3; RFC 8252 §7).
import { isLoopback } from '../../system/settings/settings.js';

/** A browser runs or opens these itself, so no app can be behind them. */
const BROWSER_SCHEME = /^(javascript|vbscript|data|blob|file|filesystem|about|view-source|ftp|wss?):/i;
const LOOPBACK_PORT = /^(https?:\/\/(?:127\.0\.0\.1|\[::1\]|localhost))(?::\d{1,5})?(?=[/?]|$)/;

export function redirectUriProblem(text: string): string | undefined {
  const url = /^[!-[\]-~]+$/.test(text) ? URL.parse(text) : null;
  const isWeb = /^https?:/i.test(text);
  if (url === null || BROWSER_SCHEME.test(text) || (isWeb && !/^https?:\/\/[^/?#@]+([/?#]|$)/i.test(text))) {
    return 'write a whole URI, such as https://app.example.org/callback, in ASCII and with no space, "\\" or user name';
  }
  if (text.includes('#')) return 'leave out the "#" and what follows it';
  if (text.includes('*')) return 'it is matched exactly and takes no "*": list each URI';
  if (url.protocol === 'http:' && !isLoopback(url.hostname)) {
    return 'use https://, since anyone on the way can read http://; only localhost and 127.0.0.1 may go without';
  }
  return undefined;
}

/** Any program on a device can listen on loopback, or register another's scheme (RFC 8252 §8.6). */
export function isOpenToAnyProgram(uri: string): boolean {
  const { protocol, hostname } = new URL(uri);
  return protocol !== 'https:' || isLoopback(hostname);
}

/** Exact text. Only on loopback may the port differ, as a desktop app listens on whichever is free. */
export function isRegisteredUri(registered: readonly string[] | undefined, uri: string): boolean {
  if (registered === undefined) return false;
  if (registered.includes(uri)) return true;
  if (!LOOPBACK_PORT.test(uri) || URL.parse(uri) === null) return false;
  const portless = uri.replace(LOOPBACK_PORT, '$1');
  return registered.some((one) => one.replace(LOOPBACK_PORT, '$1') === portless);
}
