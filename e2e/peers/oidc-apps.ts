// Apps around other projects' OpenID Connect clients. Each serves HTTPS, and answers `{ user, attributes }` under /app/.
import { randomUUID } from 'node:crypto';
import { type Certificates, isListening, scratchDir, startDaemon } from '@hallpass/test-rig';
import { apacheLog, loadModule, startApache } from './apache.js';
import { originOf, type Peer, peerFile, peerOf } from './peer.js';

export interface OidcAppOptions {
  issuer: string;
  clientId: string;
  secret: string;
  port: number;
  tls: Certificates;
}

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
  const config = `
    ${loadModule('auth_openidc')}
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
    <Location /app/>
      AuthType openid-connect
      Require valid-user
    </Location>
  `;
  const apache = await startApache({ dir, port, tls, page: 'mod-auth-openidc.cgi' }, config);
  return { ...peerOf(url, [apache]), logs: () => apacheLog(dir) };
}
