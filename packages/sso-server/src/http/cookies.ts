// The server's cookies. Each holds only a random identifier.
import type { Context } from 'koa';
import { SECOND } from '../system/clock.js';

export interface Cookie {
  read(ctx: Context): string | undefined;
  /** Without a `lifetime` in ms, it ends when the browser closes. */
  set(ctx: Context, value: string, lifetime?: number): void;
  clear(ctx: Context): void;
}

/**
 * Tabs that open at once in a browser with no cookies are each given an identifier, and of one name only the last
 * cookie stays. So each identifier is also kept under a name of its own, where its tab's form can still find it.
 */
export interface BrowserCookie extends Omit<Cookie, 'set'> {
  set(ctx: Context, value: string): void;
  /** Every identifier that this browser was given. `read` gives the last. */
  readAll(ctx: Context): string[];
}

export interface Cookies {
  /** The TGT (§3.6). */
  session: Cookie;
  /** Tells a remembered person who has closed the browser from one who has not. */
  stillOpen: Cookie;
  /** Set by a logout, so that nobody is sent unasked to a provider that would sign them in again. */
  signedOut: Cookie;
  /** Binds forms to this browser. */
  browser: BrowserCookie;
}

function fullName(plainName: string, secure: boolean, path: string): string {
  return secure ? `${path === '/' ? '__Host-' : '__Secure-'}${plainName}` : plainName;
}

/** Koa's own writer refuses `Secure` behind a proxy that ends TLS, whereas here SSO_URL decides. */
export function defineCookie(plainName: string, secure: boolean, path: string): Cookie {
  const name = fullName(plainName, secure, path);
  const attributes = `Path=${path}; HttpOnly; SameSite=Lax${secure ? '; Secure' : ''}`;
  const set = (ctx: Context, value: string, lifetime?: number): void => {
    const maxAge = lifetime === undefined ? '' : `; Max-Age=${Math.floor(lifetime / SECOND)}`;
    ctx.append('Set-Cookie', `${name}=${value}; ${attributes}${maxAge}`);
  };
  return {
    read: (ctx: Context): string | undefined => ctx.cookies.get(name) || undefined,
    set,
    clear: (ctx: Context): void => set(ctx, '', 0),
  };
}

function defineBrowserCookie(secure: boolean, path: string): BrowserCookie {
  const last = defineCookie('hallpass-browser', secure, path);
  const copy = (tag: string): Cookie => defineCookie(`hallpass-tab-${tag}`, secure, path);
  // Not through Koa's reader, which keeps a pattern for ever for each name that it is asked about.
  const pattern = new RegExp(`(?:^|;) *${fullName('hallpass-tab-', secure, path)}(\\w{4})=([\\w-]+)`, 'g');
  const copiesIn = (ctx: Context): RegExpExecArray[] => [...ctx.get('Cookie').matchAll(pattern)];
  return {
    read: last.read,
    readAll: (ctx: Context): string[] =>
      [last.read(ctx), ...copiesIn(ctx).map(([, , value]) => value)].filter((value) => value !== undefined),
    set(ctx: Context, value: string): void {
      last.set(ctx, value);
      // A POST from another site never shows its cookies, so that site could have copies pile up.
      if (ctx.method === 'GET') copy(value.slice(-4)).set(ctx, value);
    },
    clear(ctx: Context): void {
      last.clear(ctx);
      for (const [, tag = ''] of copiesIn(ctx)) copy(tag).clear(ctx);
    },
  };
}

export function defineCookies(secure: boolean, basePath: string): Cookies {
  const narrowest = basePath || '/';
  return {
    session: defineCookie('TGC-hallpass', secure, narrowest),
    stillOpen: defineCookie('hallpass-presence', secure, narrowest),
    signedOut: defineCookie('hallpass-signed-out', secure, narrowest),
    // Only a `__Host-` cookie, which needs the path "/", cannot be planted by a neighbouring subdomain.
    browser: defineBrowserCookie(secure, secure ? '/' : narrowest),
  };
}
