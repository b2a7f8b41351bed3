// The server's three cookies. Each holds only a random identifier.
import type { Context } from 'koa';
import { SECOND } from '../clock.js';

export interface Cookie {
  read(ctx: Context): string | undefined;
  /** Without a `lifetime` in ms, it ends when the browser closes. */
  set(ctx: Context, value: string, lifetime?: number): void;
  clear(ctx: Context): void;
}

export interface Cookies {
  /** The TGT (§3.6). */
  session: Cookie;
  /** Tells a remembered person who has closed the browser from one who has not. */
  presence: Cookie;
  /** Binds forms to this browser. */
  browser: Cookie;
}

/** Koa's own writer refuses `Secure` behind a proxy that ends TLS, whereas here SSO_URL decides. */
function defineCookie(plainName: string, secure: boolean, path: string): Cookie {
  const name = secure ? `${path === '/' ? '__Host-' : '__Secure-'}${plainName}` : plainName;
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

export function defineCookies(secure: boolean, basePath: string): Cookies {
  const narrowest = basePath || '/';
  return {
    session: defineCookie('TGC-hallpass', secure, narrowest),
    presence: defineCookie('hallpass-presence', secure, narrowest),
    // Only a `__Host-` cookie, which needs the path "/", cannot be planted by a neighbouring subdomain.
    browser: defineCookie('hallpass-browser', secure, secure ? '/' : narrowest),
  };
}
