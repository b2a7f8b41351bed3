// nginx in front of a peer, on loopback.
import {
  type Certificates,
  type Daemon,
  isListening,
  requireProgram,
  scratchDir,
  startDaemon,
} from '@hallpass/test-rig';

export function proxyTo(upstream: string): string {
  return `location / {
    proxy_set_header Host $http_host;
    proxy_set_header X-Forwarded-Proto $scheme;
    proxy_pass http://${upstream};
  }`;
}

/** `http` is the content of that block, and must listen on `port`. */
export function startNginxWith(port: number, http: string): Promise<Daemon> {
  const tempPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (use) => `${use}_temp_path ${use};`,
  );
  const config = `
    daemon off; worker_processes 1; pid nginx.pid; error_log stderr; events {}
    http {
      access_log off; keepalive_requests 1000000; ${tempPaths.join(' ')}
      ${http}
    }`;
  const args = ['-e', 'stderr', '-p', scratchDir({ 'nginx.conf': config }), '-c', 'nginx.conf'];
  return startDaemon(requireProgram('nginx'), args, { ready: () => isListening(port) });
}

export function startNginx(port: number, tls: Certificates | undefined, locations: string): Promise<Daemon> {
  const ssl = tls ? `ssl; ssl_certificate ${tls.certFile}; ssl_certificate_key ${tls.keyFile}` : '';
  return startNginxWith(port, `server { listen 127.0.0.1:${port} ${ssl}; ${locations} }`);
}
