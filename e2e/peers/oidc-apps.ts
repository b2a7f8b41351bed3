// Apps around other projects' OpenID Connect clients. Each serves HTTPS, and answers `{ user, attributes }` under /app/.
import { randomUUID } from 'node:crypto';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Certificates,
  isListening,
  requireProgram,
  scratchDir,
  startDaemon,
  unprivilegedAccount,
} from '@hallpass/test-rig';
import { originOf, type Peer, peerFile, peerOf } from './peer.js';

export interface OidcAppOptions {
  issuer: string;
  clientId: string;
  secret: string;
  port: number;
  tls: Certificates;
}

const MODULES = [
  'mpm_prefork',
  'authn_core',
  'authz_core',
  'authz_user',
  'alias',
  'cgi',
  'ssl',
  'auth_openidc',
];

/** `file` is a program in files/, in JavaScript or Python. */
export async function startOidcApp(file: string, { tls, ...options }: OidcAppOptions): Promise<Peer> {
  const url = originOf(options.port, tls);
  const app = await startDaemon(
    file.endsWith('.py') ? '/usr/bin/python3' : process.execPath,
    [peerFile(file)],
    {
      env: {
        NODE_EXTRA_CA_CERTS: tls.caFile,
        REQUESTS_CA_BUNDLE: tls.caFile,
        PEER: JSON.stringify({ ...options, ...tls, url }),
      },
      ready: () => isListening(options.port),
    },
  );
  return peerOf(url, [app]);
}

export async function startModAuthOpenidc({
  issuer,
  clientId,
  secret,
  port,
  tls,
}: OidcAppOptions): Promise<Peer> {
  const dir = scratchDir();
  const url = originOf(port, tls);
  const account = unprivilegedAccount();
  // Apache's workers may not be able to read the checkout.
  copyFileSync(peerFile('mod-auth-openidc.cgi'), join(dir, 'page.cgi'));
  const config = `
    ${MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join('\n')}
    ${account ? `User #${account.uid}\nGroup #${account.gid}` : ''}
    ServerName 127.0.0.1
    Listen 127.0.0.1:${port}
    PidFile httpd.pid
    DefaultRuntimeDir ${dir}
    ErrorLog error.log
    StartServers 2
    MinSpareServers 1
    SSLEngine on
    SSLCertificateFile ${tls.certFile}
    SSLCertificateKeyFile ${tls.keyFile}
    OIDCProviderMetadataURL ${issuer}/.well-known/openid-configuration
    OIDCCABundlePath ${tls.caFile}
    OIDCClientID ${clientId}
    OIDCClientSecret ${secret}
    OIDCRedirectURI ${url}/app/callback
    OIDCCryptoPassphrase ${randomUUID()}
    OIDCScope "openid profile email"
    OIDCPKCEMethod S256
    OIDCRemoteUserClaim preferred_username
    OIDCPassClaimsAs environment
    OIDCSessionType server-cache
    OIDCCookie openidc_${port}
    ScriptAliasMatch ^/app/ ${dir}/page.cgi
    <Location /app/>
      AuthType openid-connect
      Require valid-user
    </Location>
  `;
  writeFileSync(join(dir, 'httpd.conf'), config);
  const apache = await startDaemon(
    requireProgram('apache2'),
    ['-d', dir, '-f', 'httpd.conf', '-D', 'FOREGROUND'],
    {
      ready: () => isListening(port),
    },
  );
  return { ...peerOf(url, [apache]), logs: () => readFileSync(join(dir, 'error.log'), 'utf8') };
}
