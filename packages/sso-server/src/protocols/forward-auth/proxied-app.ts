// An app behind a proxy: its service, its cookies, and the addresses on its host that a browser may be sent to.
import type { ServiceIndex, Target } from '../../directory/services/registry.js';
import { isUnder, parseServiceUrl } from '../../directory/services/service-url.js';
import { type Cookie, defineCookie } from '../../http/cookies.js';
import { hashOf } from '../../system/identifiers.js';

export const PROTOCOL = 'forwardAuth';
/** The prefixes of the one-use ticket, and of the cookie that it buys. */
export const TICKET = 'FT';
export const PASS = 'FA';

/** Past this, the way back would not fit in the login page's URL, and the person returns to the app's first page. */
const LONGEST_PATH = 2000;

export interface ProxiedApp {
  target: Target;
  origin: string;
  /** Where the ticket arrives. The proxy asks about it like any other path, so the app never sees it. */
  callbackPath: string;
  /** Stands for one person's visit to this service. */
  pass: Cookie;
  /** Ties a ticket to the browser that asked for it. Tabs share it. */
  state: Cookie;
}

/** The name comes from the proxy's configuration. No header chooses the service, since a browser can forge some. */
export function findProxiedApp(registry: Pick<ServiceIndex, 'byName'>, name: string): ProxiedApp | undefined {
  const service = registry.byName(name);
  if (!service?.forwardAuth || service.disabled || service.url === undefined) return undefined;
  const { origin, pathname } = new URL(service.url);
  const secure = origin.startsWith('https:');
  return {
    target: { service, url: service.url, isWeb: true },
    origin,
    callbackPath: `${pathname.replace(/\/$/, '')}/.hallpass/callback`,
    // Cookies ignore ports and these ignore paths, so each service on a host needs a name of its own.
    pass: defineCookie(`hallpass-pass-${hashOf(name).slice(0, 8)}`, secure, '/'),
    state: defineCookie('hallpass-state', secure, '/'),
  };
}

/** `path` comes from a browser. Anything but a page of the app leads to the app's own URL. */
export function returnUrl({ origin, target, callbackPath }: ProxiedApp, path: string): string {
  const url =
    path.startsWith('/') && path.length <= LONGEST_PATH ? parseServiceUrl(origin + path) : undefined;
  return url && url.path !== callbackPath && isUnder(url, target.url) ? url.text : target.url;
}
