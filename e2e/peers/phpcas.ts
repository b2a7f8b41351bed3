// phpCAS from Debian, under PHP's own web server behind nginx, with single logout on.
import { freePort, isListening, requireProgram, scratchDir, startDaemon } from '@hallpass/test-rig';
import { proxyTo, startNginx } from './nginx.js';
import { type ClientOptions, originOf, type Peer, type Protocol, peerFile, peerOf } from './peer.js';

export interface PhpCasOptions extends ClientOptions<Protocol> {
  /** Asks for a proxy-granting ticket at /pgt. `/app/?call=URL` then adds that URL's answer as `called`. */
  proxy?: boolean;
  /** The callback URLs, latest first, of the one chain whose proxy tickets it accepts. */
  acceptChain?: string[];
}

export async function startPhpCas({ tls, ...options }: PhpCasOptions): Promise<Peer> {
  const dir = scratchDir();
  const [port, innerPort] = [await freePort(), await freePort()];
  const url = originOf(port, tls);
  const settings = [
    'display_errors=0',
    'log_errors=1',
    `session.save_path=${dir}`,
    `curl.cainfo=${tls.caFile}`,
  ];
  const args = [
    ...settings.flatMap((setting) => ['-d', setting]),
    '-S',
    `127.0.0.1:${innerPort}`,
    peerFile('phpcas.php'),
  ];
  const php = await startDaemon(requireProgram('php'), args, {
    cwd: dir,
    // The server calls /pgt while a page is still waiting for its validation.
    env: { PHP_CLI_SERVER_WORKERS: '3', PEER: JSON.stringify({ ...options, url, caFile: tls.caFile }) },
    ready: () => isListening(innerPort),
  });
  return peerOf(url, [await startNginx(port, tls, proxyTo(`127.0.0.1:${innerPort}`)), php]);
}
