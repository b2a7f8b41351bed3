// Apache with mod_auth_cas from Debian, with single logout on.
import { chownSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  freePort,
  isListening,
  requireProgram,
  scratchDir,
  startDaemon,
  unprivilegedAccount,
} from '@hallpass/test-rig';
import { type ClientOptions, originOf, type Peer, type Protocol, peerFile, peerOf } from './peer.js';

const MODULES = ['mpm_prefork', 'authn_core', 'authz_core', 'authz_user', 'alias', 'cgi', 'ssl', 'auth_cas'];

const VALIDATION: Record<Protocol, string> = {
  'CAS 1': '/validate\nCASVersion 1',
  'CAS 2': '/serviceValidate',
  'CAS 3': '/p3/serviceValidate',
  'SAML 1.1': '/samlValidate\nCASValidateSAML On',
};

/** Attribute names come out in lower case, as they pass through request headers. */
export async function startModAuthCas({ casUrl, protocol, tls }: ClientOptions<Protocol>): Promise<Peer> {
  const [dir, cookies] = [scratchDir(), scratchDir()];
  const port = await freePort();
  const url = originOf(port, tls);
  const account = unprivilegedAccount();
  if (account) chownSync(cookies, account.uid, account.gid);
  // Apache's workers may not be able to read the checkout.
  copyFileSync(peerFile('mod-auth-cas.cgi'), join(dir, 'page.cgi'));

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
    CASCookiePath ${cookies}/
    CASCertificatePath ${tls.caFile}
    CASRootProxiedAs ${url}
    CASLoginURL ${casUrl}/login
    CASValidateURL ${casUrl}${VALIDATION[protocol]}
    CASSSOEnabled On
    CASAttributeDelimiter |
    ScriptAliasMatch ^/app/ ${dir}/page.cgi
    <Location /app/>
      AuthType CAS
      CASAuthNHeader X-User
      CASScrubRequestHeaders On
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
