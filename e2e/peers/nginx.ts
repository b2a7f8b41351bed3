// nginx in front of a peer, on loopback.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

export function startNginx(port: number, tls: Certificates | undefined, locations: string): Promise<Daemon> {
  const dir = scratchDir();
  const tempPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (use) => `${use}_temp_path ${use};`,
  );
  const config = `
    daemon off; worker_processes 1; pid nginx.pid; error_log stderr; events {}
    http {
      access_log off; keepalive_requests 1000000; ${tempPaths.join(' ')}
      server {
        listen 127.0.0.1:${port} ${tls ? `ssl; ssl_certificate ${tls.certFile}; ssl_certificate_key ${tls.keyFile}` : ''};
        ${locations}
      }
    }`;
  writeFileSync(join(dir, 'nginx.conf'), config);
  return startDaemon(requireProgram('nginx'), ['-e', 'stderr', '-p', dir, '-c', 'nginx.conf'], {
    ready: () => isListening(port),
  });
}
