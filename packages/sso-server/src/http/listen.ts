// Opens the port, and closes it without cutting off requests that are under way.
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import { SECOND } from '../clock.js';
import { InputError, messageOf } from '../errors.js';

const LIMITS = {
  // Above the URL limit, so that a long URL gets a readable answer. Node refuses what is larger still with 431.
  maxHeaderSize: 64 * 1024,
  headersTimeout: 10 * SECOND,
  requestTimeout: 15 * SECOND,
  connectionsCheckingInterval: 2 * SECOND,
  // Longer than nginx keeps an idle upstream connection, so that it never reuses one that is closing.
  keepAliveTimeout: 65 * SECOND,
};
const GRACE = 8 * SECOND;

export async function listen(
  handle: RequestListener,
  { host, port }: { host: string; port: number },
  tls: { cert: string; key: Buffer } | undefined,
): Promise<{ close(): Promise<void> }> {
  const server: Server = tls
    ? (await import('node:https')).createServer(
        { ...LIMITS, ...tls, handshakeTimeout: LIMITS.headersTimeout },
        handle,
      )
    : createServer(LIMITS, handle);
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new InputError(
      `listen (SSO_LISTEN): cannot listen on ${host}:${port} (${messageOf(error)}). Stop what uses that address, or choose another.`,
    );
  }

  return {
    async close(): Promise<void> {
      server.prependListener('request', (_request, response) => response.setHeader('Connection', 'close'));
      const sweeping = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE);
      await once(server.close(), 'close');
      clearInterval(sweeping);
      clearTimeout(deadline);
    },
  };
}
