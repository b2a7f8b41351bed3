// A real OpenLDAP server on free loopback ports, with memberOf, and TLS both ways.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Certificates } from './certificates.js';
import { type Daemon, runOrThrow, startDaemon } from './child.js';
import { freePort, isListening } from './ports.js';
import { requireProgram } from './programs.js';
import { scratchDir } from './scratch.js';

const SUFFIX = 'dc=example,dc=test';
const ADMIN = { bindDn: `cn=admin,${SUFFIX}`, bindPassword: 'directory secret' };

export interface SlapdServer extends Daemon {
  /** Offers StartTLS. */
  url: string;
  ldapsUrl: string;
  admin: typeof ADMIN;
  /** Applies LDIF. A record with no changetype is added. */
  change(ldif: string): Promise<void>;
}

/** Holds `ou=people` and `ou=groups` under dc=example,dc=test. Anonymous clients can only bind. */
export async function startSlapd(tls: Certificates): Promise<SlapdServer> {
  const schemas = ['core', 'cosine', 'nis', 'inetorgperson'];
  const dir = scratchDir({
    'slapd.conf': [
      ...schemas.map((name) => `include /etc/ldap/schema/${name}.schema`),
      'modulepath /usr/lib/ldap',
      'moduleload back_mdb',
      'moduleload memberof',
      `TLSCertificateFile ${tls.certFile}`,
      `TLSCertificateKeyFile ${tls.keyFile}`,
      // As Active Directory does, it then accepts any DN with an empty password.
      'allow bind_anon_dn',
      'database mdb',
      `suffix "${SUFFIX}"`,
      `rootdn "${ADMIN.bindDn}"`,
      `rootpw "${ADMIN.bindPassword}"`,
      'directory data',
      'dbnosync',
      'access to * by users read by anonymous auth',
      'overlay memberof\n',
    ].join('\n'),
  });
  mkdirSync(join(dir, 'data'));

  const [port, tlsPort] = [await freePort(), await freePort()];
  const [url, ldapsUrl] = [`ldap://127.0.0.1:${port}`, `ldaps://127.0.0.1:${tlsPort}`];
  const args = ['-f', 'slapd.conf', '-h', `${url} ${ldapsUrl}`, '-d', 'none'];
  const daemon = await startDaemon(requireProgram('slapd'), args, {
    cwd: dir,
    ready: () => isListening(port),
  });

  async function change(ldif: string): Promise<void> {
    const signIn = ['-x', '-H', url, '-D', ADMIN.bindDn, '-w', ADMIN.bindPassword];
    await runOrThrow(requireProgram('ldapmodify'), ['-a', ...signIn], { input: `${ldif}\n` });
  }
  await change(
    [
      `dn: ${SUFFIX}\nobjectClass: domain`,
      `dn: ou=people,${SUFFIX}\nobjectClass: organizationalUnit`,
      `dn: ou=groups,${SUFFIX}\nobjectClass: organizationalUnit`,
    ].join('\n\n'),
  );
  return { ...daemon, url, ldapsUrl, admin: ADMIN, change };
}
