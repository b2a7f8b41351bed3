// Calls to apps and to other providers. Verified TLS, limits on time and size, and no redirects.

import { createSecureContext } from 'node:tls';
import type { Dispatcher } from 'undici';
import { SECOND } from './clock.js';
import { exchange, type OutboundReply } from './exchange.js';
import type { Settings } from './settings/settings.js';
import { defaultAuthoritiesAnd } from './settings/trusted-authorities.js';

export interface OutboundRequest {
  url: string;
  method: 'GET' | 'POST';
  body?: string;
  contentType?: string;
  /** In ms, for the whole exchange. */
  timeout?: number;
}

export interface FetchOptions extends Partial<Pick<OutboundRequest, 'timeout'>> {
  method?: string;
  headers?: Record<string, string>;
  body?: string | undefined;
}

export interface Outbound {
  /** Gives the status. Rejects if there is none in time. */
  send(request: OutboundRequest): Promise<number>;
  /** As the standard `fetch`, for a caller that needs the body. It has been read whole by the time that this resolves. */
  fetch(url: string, init?: FetchOptions): Promise<Response>;
  close(): Promise<void>;
}

const TIMEOUT = 5 * SECOND;

/** `ca` is PEM text, trusted besides what Node.js trusts. */
export function createOutbound(ca: string | undefined, proxy?: Settings['outboundProxy']): Outbound {
  let dispatcher: Promise<Dispatcher> | undefined;

  async function call(
    url: string,
    { method = 'GET', headers, body, timeout = TIMEOUT }: FetchOptions,
    wantsBody: boolean,
  ): Promise<OutboundReply> {
    dispatcher ??= createDispatcher(ca, proxy);
    const { origin, pathname, search } = new URL(url);
    const options = {
      origin,
      path: pathname + search,
      method,
      body,
      headers: { 'user-agent': 'Hallpass', ...headers },
    };
    return exchange(await dispatcher, options, { timeout, wantsBody });
  }

  return {
    fetch: async (url: string, init: FetchOptions = {}): Promise<Response> =>
      responseOf(await call(url, init, true)),
    async send({ url, method, body, contentType, timeout }: OutboundRequest): Promise<number> {
      const headers = contentType === undefined ? undefined : { 'content-type': contentType };
      return (await call(url, { method, body, headers, timeout }, false)).status;
    },
    async close(): Promise<void> {
      await (await dispatcher)?.destroy();
    },
  };
}

function responseOf({ status, headers, chunks }: OutboundReply): Response {
  const pairs = Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]);
  return new Response(chunks.length > 0 ? Buffer.concat(chunks) : null, { status, headers: pairs });
}

/** Every HTTP call of the server goes through this one, so that none can miss the CAs or the proxy. */
async function createDispatcher(
  ca: string | undefined,
  proxy: Settings['outboundProxy'] | undefined,
): Promise<Dispatcher> {
  const { Agent, EnvHttpProxyAgent, Pool } = await import('undici');
  // One context for all connections, since parsing the public roots is slow.
  const trust =
    ca === undefined ? {} : { secureContext: createSecureContext({ ca: await defaultAuthoritiesAnd(ca) }) };
  // A request can be aborted only once it is connected, so each step before that needs a limit of its own.
  const connect = { ...trust, rejectUnauthorized: true, timeout: TIMEOUT - SECOND };
  if (proxy?.url === undefined) return new Agent({ connect });
  // With all three given, it reads no variable. HTTPS_PROXY is often set for other programs, and tickets must not follow it.
  return new EnvHttpProxyAgent({
    httpProxy: proxy.url,
    httpsProxy: proxy.url,
    noProxy: proxy.except.join(),
    connect,
    requestTls: connect,
    proxyTls: connect,
    // Proxies commonly allow a tunnel to port 443 alone, so plain HTTP is sent without one.
    proxyTunnel: false,
    clientFactory: (origin, options) => new Pool(origin, { ...options, headersTimeout: connect.timeout }),
  });
}
