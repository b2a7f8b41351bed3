// Apache with mod_auth_cas from Debian, with single logout on.
import { chownSync } from 'node:fs';
import { freePort, scratchDir, unprivilegedAccount } from '@hallpass/test-rig';
import { apacheLog, loadModule, startApache } from './apache.js';
import { type ClientOptions, originOf, type Peer, type Protocol, peerOf } from './peer.js';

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

  const config = `
    ${loadModule('auth_cas')}
    CASCookiePath ${cookies}/
    CASCertificatePath ${tls.caFile}
    CASRootProxiedAs ${url}
    CASLoginURL ${casUrl}/login
    CASValidateURL ${casUrl}${VALIDATION[protocol]}
    CASSSOEnabled On
    CASAttributeDelimiter |
    <Location /app/>
      AuthType CAS
      CASAuthNHeader X-User
      CASScrubRequestHeaders On
      Require valid-user
    </Location>
  `;
  const apache = await startApache({ dir, port, tls, page: 'mod-auth-cas.cgi' }, config);
  return { ...peerOf(url, [apache]), logs: () => apacheLog(dir) };
}
