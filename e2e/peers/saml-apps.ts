// Shibboleth SP and mod_auth_mellon from Debian. Their pages under /app/ are protected, and list what the SP was told.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, requireProgram, runOrThrow, scratchDir, startDaemon } from '@hallpass/test-rig';
import { apacheLog, loadModule, startApache } from './apache.js';
import { type Peer, peerOf } from './peer.js';

export interface SamlApp extends Peer {
  metadataUrl: string;
  logoutUrl: string;
}

const PAGE = 'saml-page.cgi';

async function prepare(idpMetadata: string): Promise<{ dir: string; port: number; url: string }> {
  const dir = scratchDir({ 'idp.xml': idpMetadata });
  const files = ['-keyout', join(dir, 'sp.key'), '-out', join(dir, 'sp.crt')];
  await runOrThrow('openssl', [...'req -x509 -newkey rsa:2048 -nodes -subj /CN=sp'.split(' '), ...files]);
  const port = await freePort();
  return { dir, port, url: `http://127.0.0.1:${port}` };
}

/** It signs its requests. /app/force asks for ForceAuthn. */
export async function startShibboleth(idpMetadata: string, binding: 'Redirect' | 'POST'): Promise<SamlApp> {
  const { dir, port, url } = await prepare(idpMetadata);
  const logger =
    'log4j.rootCategory=WARN, out\nlog4j.appender.out=org.apache.log4j.ConsoleAppender\nlog4j.appender.out.layout=org.apache.log4j.BasicLayout\n';
  writeFileSync(join(dir, 'console.logger'), logger);
  const config = `<SPConfig xmlns="urn:mace:shibboleth:3.0:native:sp:config">
    <OutOfProcess logger="${dir}/console.logger"/>
    <InProcess logger="${dir}/console.logger"/>
    <UnixListener address="${dir}/shibd.sock"/>
    <ApplicationDefaults entityID="${url}/shibboleth" attributePrefix="SAML_" signing="true" homeURL="${url}/app/">
      <Sessions relayState="ss:mem" checkAddress="false" handlerSSL="false" cookieProps="http" redirectLimit="exact">
        <SSO entityID="${/entityID="([^"]+)/.exec(idpMetadata)?.[1]}" outgoingBindings="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-${binding}">SAML2</SSO>
        <Logout>SAML2 Local</Logout>
        <Handler type="MetadataGenerator" Location="/Metadata" signing="false"/>
      </Sessions>
      <MetadataProvider type="XML" validate="true" path="${dir}/idp.xml"/>
      <AttributeExtractor type="XML" path="/etc/shibboleth/attribute-map.xml"/>
      <AttributeFilter type="XML" path="/etc/shibboleth/attribute-policy.xml"/>
      <CredentialResolver type="File" key="${dir}/sp.key" certificate="${dir}/sp.crt"/>
    </ApplicationDefaults>
    <SecurityPolicyProvider type="XML" path="/etc/shibboleth/security-policy.xml"/>
    <ProtocolProvider type="XML" path="/etc/shibboleth/protocols.xml"/>
  </SPConfig>`;
  writeFileSync(join(dir, 'shibboleth2.xml'), config);
  const shibd = await startDaemon(requireProgram('shibd'), ['-F', '-f', '-c', join(dir, 'shibboleth2.xml')], {
    ready: () => existsSync(join(dir, 'shibd.sock')),
  });
  const apache = await startApache(
    { dir, port, page: PAGE },
    `LoadModule mod_shib /usr/lib/apache2/modules/mod_shib.so
    ShibConfig ${dir}/shibboleth2.xml
    <Location /Shibboleth.sso>
      SetHandler shib
    </Location>
    <Location /app/>
      AuthType shibboleth
      ShibRequestSetting requireSession 1
      Require shib-session
    </Location>
    <Location /app/force>
      ShibRequestSetting forceAuthn 1
    </Location>`,
  );
  return {
    ...peerOf(url, [apache, shibd]),
    metadataUrl: `${url}/Shibboleth.sso/Metadata`,
    logoutUrl: `${url}/Shibboleth.sso/Logout`,
  };
}

export async function startMellon(idpMetadata: string): Promise<SamlApp> {
  const { dir, port, url } = await prepare(idpMetadata);
  const apache = await startApache(
    { dir, port, page: PAGE },
    `${loadModule('auth_mellon')}
    MellonLockFile ${dir}/mellon.lock
    <Location />
      MellonEnable info
      MellonEndpointPath /mellon
      MellonVariable ${port}
      MellonSPPrivateKeyFile ${dir}/sp.key
      MellonSPCertFile ${dir}/sp.crt
      MellonIdPMetadataFile ${dir}/idp.xml
    </Location>
    <Location /app/>
      AuthType Mellon
      MellonEnable auth
      Require valid-user
    </Location>`,
  );
  return {
    ...peerOf(url, [apache]),
    logs: (): string => apacheLog(dir),
    metadataUrl: `${url}/mellon/metadata`,
    logoutUrl: `${url}/mellon/logout?ReturnTo=/app/`,
  };
}
