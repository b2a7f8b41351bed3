// Calls to apps: logout messages and proxy callbacks. Verified TLS, a time limit, no redirects, and no body is kept.
import { rootCertificates } from 'node:tls';
import type { Agent } from 'undici';
import { SECOND } from './clock.js';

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

/** `ca` is PEM text, trusted besides the public roots. */
export function createOutbound(ca: string | undefined): Outbound {
  let agent: Promise<Agent> | undefined;

  async function createAgent(): Promise<Agent> {
    const { Agent } = await import('undici');
    const trust = ca === undefined ? {} : { ca: [...rootCertificates, ca] };
    return new Agent({ connect: { ...trust, rejectUnauthorized: true, timeout: TIMEOUT - SECOND } });
  }

  return {
    async send({ url, method, body, contentType, timeout = TIMEOUT }: OutboundRequest): Promise<number> {
      agent ??= createAgent();
      const { origin, pathname, search } = new URL(url);
      const reply = await (await agent).request({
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
      await (await agent)?.destroy();
    },
  };
}
