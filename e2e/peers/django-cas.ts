// django-cas-server from Debian: nginx, gunicorn, and SQLite in WAL mode without fsync, its fastest store here.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Certificates,
  freePort,
  requireProgram,
  runOrThrow,
  scratchDir,
  startDaemon,
} from '@hallpass/test-rig';
import { proxyTo, startNginx } from './nginx.js';
import { originOf, type PeerServer, peerFile, peerOf } from './peer.js';

export interface DjangoOptions {
  /** Serves HTTPS, and trusts this authority when it sends logout messages. */
  tls?: Certificates;
  workers?: number;
}

/** Every loopback URL is a registered service. */
export async function startDjangoCas({ tls, workers = 2 }: DjangoOptions = {}): Promise<PeerServer> {
  const cwd = scratchDir();
  const socket = join(cwd, 'app.sock');
  const env = {
    DJANGO_SETTINGS_MODULE: 'settings',
    DJANGO_SECRET_KEY: randomUUID(),
    PYTHONPATH: peerFile('django'),
    PYTHONDONTWRITEBYTECODE: '1',
    REQUESTS_CA_BUNDLE: tls?.caFile,
  };
  // Only Debian's own Python sees Debian's packages.
  await runOrThrow('/usr/bin/python3', ['-m', 'prepare'], { cwd, env });
  const args = ['--workers', `${workers}`, '--preload', '--bind', `unix:${socket}`];
  const gunicorn = await startDaemon(
    requireProgram('gunicorn'),
    [...args, 'django.core.wsgi:get_wsgi_application()'],
    {
      cwd,
      env,
      ready: () => existsSync(socket),
    },
  );
  const port = await freePort();
  const nginx = await startNginx(port, tls, proxyTo(`unix:${socket}`));
  return { ...peerOf(`${originOf(port, tls)}/cas`, [nginx, gunicorn]), username: 'test', password: 'test' };
}
