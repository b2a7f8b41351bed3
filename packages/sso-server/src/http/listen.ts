// Opens the port, and closes it without cutting off requests that are under way.
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { Logger } from 'pino';
import { SECOND } from '../system/clock.js';
import { InputError, messageOf } from '../system/errors.js';
import type { TlsPair } from '../system/settings/setting-files.js';

export interface Listener {
  /** For connections from here on. Those that are open stay so. */
  useCertificate(pair: TlsPair): void;
  close(): Promise<void>;
}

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

const FIXES: Record<string, string> = {
  EADDRINUSE: 'Stop what uses that address, or choose another',
  EACCES: 'A port below 1024 needs the capability CAP_NET_BIND_SERVICE. Grant it, or choose a higher port',
};

export async function listen(
  handle: RequestListener,
  { host, port }: { host: string; port: number },
  tls: TlsPair | undefined,
  logger: Logger,
): Promise<Listener> {
  const secure =
    tls &&
    (await import('node:https')).createServer(
      { ...LIMITS, ...tls, handshakeTimeout: LIMITS.headersTimeout },
      handle,
    );
  const server: Server = secure ?? createServer(LIMITS, handle);
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const fix = FIXES[(error as NodeJS.ErrnoException).code ?? ''] ?? 'Give an address that this machine has';
    throw new InputError(
      `listen (SSO_LISTEN): cannot listen on ${host}:${port} (${messageOf(error)}). ${fix}.`,
    );
  }
  // Such as when the system is short of memory. Unheard, the event would end the process.
  server.on('error', (error) => logger.error({ err: error }, 'a connection could not be accepted'));

  return {
    useCertificate: (pair: TlsPair): void => secure?.setSecureContext(pair),
    async close(): Promise<void> {
      server.prependListener('request', (_request, response) => response.setHeader('Connection', 'close'));
      const sweeping = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout((): void => {
        logger.warn(`requests that were still under way after ${GRACE / SECOND} s were cut off`);
        server.closeAllConnections();
      }, GRACE);
      await once(server.close(), 'close');
      clearInterval(sweeping);
      clearTimeout(deadline);
    },
  };
}
