// The app's cookies. Their values are identifiers and counts, which need no escaping.
import type { SsoRequest } from './request.js';

/**
 * - `session`: the session's key and secret.
 * - `browser`: ties a login to the browser that started it.
 * - `gateway`: the server was asked about this guest a short while ago.
 * - `logins`, `moves`: count the logins, and the `ssl` or `port` redirects, that led nowhere.
 */
type CookieKind = 'session' | 'browser' | 'gateway' | 'logins' | 'moves';

/** What the store knows a session cookie by. */
export interface SessionCookie {
  readonly key: string;
  readonly secretHash: string;
}

export interface CookieJar {
  /** As a browser sends it. */
  pair(kind: CookieKind, value: string): string;
  get(request: SsoRequest, kind: CookieKind): string | undefined;
  /** With no age, it lasts until the browser closes. */
  set(request: SsoRequest, kind: CookieKind, value: string, maxAgeSeconds?: number): void;
  clear(request: SsoRequest, kind: CookieKind): void;
}

export function createCookieJar(name: string, appUrl: URL): CookieJar {
  const isSecure = appUrl.protocol === 'https:';
  const securePrefix = appUrl.pathname === '/' ? '__Host-' : '__Secure-';
  const base = isSecure ? securePrefix + name : name;
  const attributes = `Path=${appUrl.pathname}; HttpOnly; SameSite=Lax${isSecure ? '; Secure' : ''}`;
  const starts: Record<CookieKind, string> = {
    session: `${base}=`,
    browser: `${base}.browser=`,
    gateway: `${base}.gateway=`,
    logins: `${base}.logins=`,
    moves: `${base}.moves=`,
  };

  function get({ headers }: SsoRequest, kind: CookieKind): string | undefined {
    const header = headers.cookie ?? '';
    const start = starts[kind];
    for (let at = header.indexOf(start); at !== -1; at = header.indexOf(start, at + 1)) {
      const beginsCookie = at === 0 || header[at - 1] === ';' || header.startsWith('; ', at - 2);
      if (!beginsCookie) continue;
      const end = header.indexOf(';', at);
      return header.slice(at + start.length, end === -1 ? undefined : end) || undefined;
    }
    return undefined;
  }

  function set(request: SsoRequest, kind: CookieKind, value: string, maxAgeSeconds?: number): void {
    const age = maxAgeSeconds === undefined ? '' : `; Max-Age=${Math.ceil(maxAgeSeconds)}`;
    request.setCookie(`${starts[kind]}${value}; ${attributes}${age}`);
  }

  function clear(request: SsoRequest, kind: CookieKind): void {
    if (get(request, kind) !== undefined) set(request, kind, '', 0);
  }

  return { pair: (kind, value) => starts[kind] + value, get, set, clear };
}
