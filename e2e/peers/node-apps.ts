// Node apps around passport-cas, http-cas-client and our own SDK. Each is a process, so that it can trust a private CA.
import { freePort, isListening, startDaemon } from '@hallpass/test-rig';
import { type ClientOptions, originOf, type Peer, peerFile, peerOf } from './peer.js';

type Options<Protocol extends string> = ClientOptions<Protocol> & { port?: number };

async function startNodeApp(file: string, { tls, ...options }: Options<string>): Promise<Peer> {
  const port = options.port ?? (await freePort());
  const url = originOf(port, tls);
  const app = await startDaemon(process.execPath, [peerFile(file)], {
    env: {
      NODE_EXTRA_CA_CERTS: tls.caFile,
      PEER: JSON.stringify({ ...options, url, port, cert: tls.cert, key: tls.key }),
    },
    ready: () => isListening(port),
  });
  return peerOf(url, [app]);
}

/** It has no CAS 2 mode, and takes no logout messages. */
export function startPassportCas(options: Options<'CAS 1' | 'CAS 3' | 'SAML 1.1'>): Promise<Peer> {
  return startNodeApp('passport-cas.js', options);
}

/** It has no SAML mode. `validatePath` is its setting for where CAS 1 tickets are validated. */
export function startHttpCasClient(
  options: Options<'CAS 1' | 'CAS 2' | 'CAS 3'> & { validatePath?: string },
): Promise<Peer> {
  return startNodeApp('http-cas-client.js', options);
}

/** A Koa app with the SDK's default options. */
export function startSdkApp(options: Options<'CAS 3'>): Promise<Peer> {
  return startNodeApp('sdk.js', options);
}
