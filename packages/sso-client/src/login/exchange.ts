// One request on its way through the middleware: where it is going, and what is known of its sender.
import { withoutQuery } from '../authorization/request-path.js';
import type { Subject } from '../authorization/subject.js';
import type { Outcome, Reply } from '../http/reply.js';
import type { SsoRequest } from '../http/request.js';
import type { Session } from '../sessions/contract.js';
import type { App } from '../setup/app.js';

const PURPOSE_HEADERS = ['sec-purpose', 'purpose', 'x-purpose', 'x-moz'];
const NEXT_ROUTER_HEADERS = [
  'next-router-prefetch',
  'x-middleware-prefetch',
  'x-nextjs-data',
  'next-url',
  'rsc',
];

export interface Exchange {
  readonly app: App;
  readonly request: SsoRequest;
  /** The path and query below `appUrl`, spelt as they came. */
  readonly target: string;
  /** The same without the query. */
  readonly path: string;
  /** Undefined until `identify` has looked for a session, or a filter has checked credentials. */
  subject: Subject | undefined;
  session: Session | undefined;
  /** Set by `noSessionCreation` and the credential filters. A denial then starts no login. */
  isSessionless: boolean;
  /** The schemes that a 401 offers in `WWW-Authenticate`. Undefined until a credential filter has run. */
  challenges: string[] | undefined;
  /** The key of `session` in the store. After a change of rights it is not the cookie's. */
  sessionKey: string | undefined;
  isFrameworkSessionTied: boolean;
  /** The cookie that counts logins is out of date. */
  areLoginsForgiven: boolean;
  /** Set for a WebSocket: `opening` at the handshake, and `open` each time that it is judged again. */
  socketState: 'opening' | 'open' | undefined;
  /** Set by a filter whose credentials cannot be checked again and again: a password or a proxy ticket. */
  isCheckedOnce: boolean;
}

export type Step = (exchange: Exchange) => Outcome | Promise<Outcome>;

export function beginExchange(app: App, request: SsoRequest): Exchange {
  const target = app.options.proxyStripsPath ? request.originalUrl : belowBasePath(app, request.originalUrl);
  const path = withoutQuery(target);
  return {
    app,
    request,
    target,
    path,
    subject: undefined,
    session: undefined,
    isSessionless: false,
    challenges: undefined,
    sessionKey: undefined,
    isFrameworkSessionTied: false,
    areLoginsForgiven: false,
    socketState: undefined,
    isCheckedOnce: false,
  };
}

/** Removes the path of `appUrl` if it is there. Mounts ignore letter case, so this does too. */
export function belowBasePath({ basePath }: App, url: string): string {
  if (basePath === '' || url.slice(0, basePath.length).toLowerCase() !== basePath.toLowerCase()) return url;
  const rest = url.slice(basePath.length);
  if (rest === '' || rest.startsWith('?')) return `/${rest}`;
  return rest.startsWith('/') ? rest : url;
}

export function queryOf({ target, path }: Exchange): URLSearchParams {
  return new URLSearchParams(target.slice(path.length));
}

/** Undefined when it is missing, empty or given twice. */
export function queryParameter(exchange: Exchange, name: string): string | undefined {
  const values = queryOf(exchange).getAll(name);
  return (values.length === 1 && values[0]) || undefined;
}

export function isApiCall(exchange: Exchange): boolean {
  const { accept = '', 'x-requested-with': sender, 'sec-fetch-dest': destination } = exchange.request.headers;
  if (exchange.challenges !== undefined || sender === 'XMLHttpRequest') return true;
  // Android web views put X-Requested-With on ordinary page loads.
  if (/^\s*text\/html/i.test(accept)) return false;
  return sender !== undefined || destination === 'empty' || /[/+]json\b/i.test(accept);
}

export function isPageLoad(exchange: Exchange): boolean {
  const { method } = exchange.request;
  return (method === 'GET' || method === 'HEAD') && !isApiCall(exchange);
}

/**
 * The browser or the framework asks for a link that nobody may ever click. Next.js hides its prefetch header from its
 * own proxy, so all that its router sends counts. After a click, the router takes a refusal as a reason to load the page.
 */
export function isPrefetch({ request: { method, headers } }: Exchange): boolean {
  if (method !== 'GET' && method !== 'HEAD') return false;
  return (
    PURPOSE_HEADERS.some((name) => /prefetch|prerender|preview/i.test(String(headers[name]))) ||
    NEXT_ROUTER_HEADERS.some((name) => headers[name] !== undefined)
  );
}

export const REFUSED_PREFETCH: Reply = { status: 403, body: 'This address cannot be prefetched.' };

export function isPreflight({ method, headers }: Pick<SsoRequest, 'method' | 'headers'>): boolean {
  return method === 'OPTIONS' && headers['access-control-request-method'] !== undefined;
}
