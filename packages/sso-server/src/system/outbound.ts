// Calls to apps: logout messages and proxy callbacks. Verified TLS, a time limit, no redirects, and no body is kept.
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

export interface Outbound {
  /** Gives the status. Rejects if there is none in time. */
  send(request: OutboundRequest): Promise<number>;
  close(): Promise<void>;
}

const TIMEOUT = 5 * SECOND;
const MAX_REPLY_BYTES = 64 * 1024;

/** `ca` is PEM text, trusted besides what Node.js trusts. */
export function createOutbound(ca: string | undefined, proxy?: Settings['outboundProxy']): Outbound {
  let dispatcher: Promise<Dispatcher> | undefined;

  return {
    async send({ url, method, body, contentType, timeout = TIMEOUT }: OutboundRequest): Promise<number> {
      dispatcher ??= createDispatcher(ca, proxy);
      const { origin, pathname, search } = new URL(url);
      const reply = await (await dispatcher).request({
        origin,
        path: pathname + search,
        method,
        body,
        headers: { 'user-agent': 'Hallpass', 'content-type': contentType },
        signal: AbortSignal.timeout(timeout),
      });
      // The status is the answer. A body that is slow or broken changes nothing.
      reply.body.dump({ limit: MAX_REPLY_BYTES }).catch((): void => undefined);
      return reply.statusCode;
    },
    async close(): Promise<void> {
      await (await dispatcher)?.destroy();
    },
  };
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
