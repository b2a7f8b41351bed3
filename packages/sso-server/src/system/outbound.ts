// Calls to apps and to other providers. Verified TLS, limits on time and size, and no redirects.
import { createSecureContext } from 'node:tls';
import type { Dispatcher } from 'undici';
import { SECOND } from './clock.js';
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
const MAX_REPLY_BYTES = 64 * 1024;
const MAX_FETCHED_BYTES = 1024 * 1024;

/** `ca` is PEM text, trusted besides what Node.js trusts. */
export function createOutbound(ca: string | undefined, proxy?: Settings['outboundProxy']): Outbound {
  let dispatcher: Promise<Dispatcher> | undefined;

  async function request(
    url: string,
    { method = 'GET', headers, body, timeout = TIMEOUT }: FetchOptions,
  ): Promise<Dispatcher.ResponseData> {
    dispatcher ??= createDispatcher(ca, proxy);
    const { origin, pathname, search } = new URL(url);
    return (await dispatcher).request({
      origin,
      path: pathname + search,
      method,
      body,
      headers: { 'user-agent': 'Hallpass', ...headers },
      signal: AbortSignal.timeout(timeout),
    });
  }

  return {
    fetch: async (url: string, init: FetchOptions = {}): Promise<Response> =>
      responseOf(await request(url, init)),
    async send({ url, method, body, contentType, timeout }: OutboundRequest): Promise<number> {
      const headers = contentType === undefined ? undefined : { 'content-type': contentType };
      const reply = await request(url, { method, body, headers, timeout });
      // The status is the answer. A body that is slow or broken changes nothing.
      reply.body.dump({ limit: MAX_REPLY_BYTES }).catch((): void => undefined);
      return reply.statusCode;
    },
    async close(): Promise<void> {
      await (await dispatcher)?.destroy();
    },
  };
}

async function responseOf({ statusCode, headers, body }: Dispatcher.ResponseData): Promise<Response> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > MAX_FETCHED_BYTES)
      throw new Error(`The answer is larger than ${MAX_FETCHED_BYTES / 2 ** 20} MB.`);
    chunks.push(chunk);
  }
  const pairs = Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]);
  return new Response(size > 0 ? Buffer.concat(chunks) : null, { status: statusCode, headers: pairs });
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
  // undici heeds a request's signal only once it is connected, so each step before that needs a limit of its own.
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
