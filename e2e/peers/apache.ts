// Apache from Debian, with one CGI page under /app/ for a sign-in module to protect.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Certificates,
  type Daemon,
  isListening,
  requireProgram,
  startDaemon,
  unprivilegedAccount,
} from '@hallpass/test-rig';
import { peerFile } from './peer.js';

interface ApacheOptions {
  dir: string;
  port: number;
  /** A CGI program in files/. */
  page: string;
  /** Without these it serves plain HTTP. */
  tls?: Certificates;
}

const MODULES = ['mpm_prefork', 'authn_core', 'authz_core', 'authz_user', 'alias', 'cgi'];

export function loadModule(name: string): string {
  return `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`;
}

function siteDirectives(port: number, tls: Certificates | undefined): string {
  if (!tls) return `ServerName http://127.0.0.1:${port}\nUseCanonicalName On`;
  return `
    ${loadModule('ssl')}
    ServerName 127.0.0.1
    SSLEngine on
    SSLCertificateFile ${tls.certFile}
    SSLCertificateKeyFile ${tls.keyFile}
  `;
}

export function startApache({ dir, port, page, tls }: ApacheOptions, directives: string): Promise<Daemon> {
  const account = unprivilegedAccount();
  // Apache's workers may not be able to read the checkout.
  copyFileSync(peerFile(page), join(dir, 'page.cgi'));
  const config = `
    ${MODULES.map(loadModule).join('\n')}
    ${account ? `User #${account.uid}\nGroup #${account.gid}` : ''}
    ${siteDirectives(port, tls)}
    Listen 127.0.0.1:${port}
    PidFile httpd.pid
    DefaultRuntimeDir ${dir}
    ErrorLog error.log
    StartServers 2
    MinSpareServers 1
    ScriptAliasMatch ^/app/ ${dir}/page.cgi
    ${directives}
  `;
  writeFileSync(join(dir, 'httpd.conf'), config);
  const args = ['-d', dir, '-f', 'httpd.conf', '-D', 'FOREGROUND'];
  return startDaemon(requireProgram('apache2'), args, { ready: () => isListening(port) });
}

export function apacheLog(dir: string): string {
  return readFileSync(join(dir, 'error.log'), 'utf8');
}
