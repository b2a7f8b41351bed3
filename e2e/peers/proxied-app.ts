// An app with no sign-in behind nginx, Caddy or Traefik, each run with the configuration in deploy/.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import {
  type Certificates,
  createBrowser,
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

function traefik({ port, tls, config }: Placed): Promise<Daemon> {
  const routes = config('traefik.yaml').replace('files.example.org', 'localhost');
  const certificates = `tls: { certificates: [{ certFile: ${tls.certFile}, keyFile: ${tls.keyFile} }] }`;
  const cwd = scratchDir({ 'routes.yaml': `${routes}${certificates}\n` });
  const flags = [
    '--global.checkNewVersion=false',
    '--global.sendAnonymousUsage=false',
    `--entryPoints.https.address=127.0.0.1:${port}`,
    '--providers.file.filename=routes.yaml',
  ];
  // It listens before it has read its routes and certificates.
  const hasCertificate = (): Promise<boolean> =>
    createBrowser({ ca: tls.ca })
      .fetch(`https://localhost:${port}`)
      .then(
        () => true,
        () => false,
      );
  return startDaemon(requireProgram('traefik'), flags, { cwd, ready: hasCertificate });
}

const PROXIES = { nginx, caddy, traefik };

/** The app answers every request with its method, its URL and the `remote` headers that reached it, as JSON. */
export async function startProxiedApp(proxy: keyof typeof PROXIES, options: ProxyOptions): Promise<Peer> {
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
  const daemon = await PROXIES[proxy]({ ...options, port, config });
  return {
    url: `https://localhost:${port}`,
    logs: daemon.logs,
    async stop(): Promise<void> {
      await daemon.stop();
      app.close().closeAllConnections();
    },
  };
}
