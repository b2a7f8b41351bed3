// An app with no sign-in behind nginx or Caddy, each run with the configuration in deploy/.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import {
  type Certificates,
  type Daemon,
  freePort,
  isListening,
  requireProgram,
  scratchDir,
  startDaemon,
} from '@hallpass/test-rig';
import { startNginxWith } from './nginx.js';
import type { Peer } from './peer.js';

interface ProxyOptions {
  /** Hallpass, over plain HTTP. */
  ssoPort: number;
  service: string;
  tls: Certificates;
}

type Placed = ProxyOptions & { port: number; config(file: string): string };

function nginx({ port, tls, config }: Placed): Promise<Daemon> {
  const http = config('nginx.conf')
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace('/etc/ssl/files/fullchain.pem', tls.certFile)
    .replace('/etc/ssl/files/key.pem', tls.keyFile);
  return startNginxWith(port, http);
}

function caddy({ port, tls, config }: Placed): Promise<Daemon> {
  const site = config('Caddyfile').replace(
    'files.example.org {',
    `https://:${port} {\nbind 127.0.0.1\ntls ${tls.certFile} ${tls.keyFile}`,
  );
  const cwd = scratchDir({ Caddyfile: `{\nadmin off\nauto_https off\nocsp_stapling off\n}\n${site}` });
  const env = { XDG_CONFIG_HOME: cwd, XDG_DATA_HOME: cwd };
  return startDaemon(requireProgram('caddy'), ['run'], { cwd, env, ready: () => isListening(port) });
}

/** The app answers every request with its method, its URL and the `remote` headers that reached it, as JSON. */
export async function startProxiedApp(proxy: 'nginx' | 'caddy', options: ProxyOptions): Promise<Peer> {
  const [port, appPort] = [await freePort(), await freePort()];
  const app = createServer(({ method, url, headers }, response): void => {
    const identity = Object.entries(headers).filter(([name]) => name.startsWith('remote'));
    response
      .setHeader('Content-Type', 'text/plain')
      .end(JSON.stringify({ method, url, ...Object.fromEntries(identity) }));
  });
  await once(app.listen(appPort, '127.0.0.1'), 'listening');
  const config = (file: string): string =>
    readFileSync(new URL(`../../deploy/forward-auth.${file}`, import.meta.url), 'utf8')
      .replaceAll('127.0.0.1:8080', `127.0.0.1:${options.ssoPort}`)
      .replaceAll('127.0.0.1:3000', `127.0.0.1:${appPort}`)
      .replace('/forward-auth/files', `/forward-auth/${options.service}`);
  const daemon = await { nginx, caddy }[proxy]({ ...options, port, config });
  return {
    url: `https://localhost:${port}`,
    logs: daemon.logs,
    async stop(): Promise<void> {
      await daemon.stop();
      app.close().closeAllConnections();
    },
  };
}
