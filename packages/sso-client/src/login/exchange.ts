// One request on its way through the middleware: where it is going, and what is known of its sender.
import { withoutQuery } from '../authorization/request-path.js';
import type { Subject } from '../authorization/subject.js';
import type { Outcome } from '../http/reply.js';
import type { SsoRequest } from '../http/request.js';
import type { Session } from '../sessions/contract.js';
import type { App } from '../setup/app.js';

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
  const {
    accept = '',
    'x-requested-with': sender,
    'sec-fetch-dest': destination,
  } = exchange.request.incoming.headers;
  if (exchange.challenges !== undefined || sender === 'XMLHttpRequest') return true;
  // Android web views put X-Requested-With on ordinary page loads.
  if (/^\s*text\/html/i.test(accept)) return false;
  return sender !== undefined || destination === 'empty' || /[/+]json\b/i.test(accept);
}

export function isPageLoad(exchange: Exchange): boolean {
  const { method } = exchange.request.incoming;
  return (method === 'GET' || method === 'HEAD') && !isApiCall(exchange);
}
