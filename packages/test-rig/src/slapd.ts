// A real OpenLDAP server on free loopback ports, with memberOf, ppolicy, and TLS both ways.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Certificates } from './certificates.js';
import { startDaemon } from './child.js';
import { type DirectoryServer, ldifWriter, SUFFIX, UNITS } from './directory-server.js';
import { freePort, isListening } from './ports.js';
import { requireProgram } from './programs.js';
import { scratchDir } from './scratch.js';

const ADMIN = { bindDn: `cn=admin,${SUFFIX}`, bindPassword: 'directory secret' };

export interface SlapdServer extends DirectoryServer {
  /** `url` offers StartTLS. */
  ldapsUrl: string;
}

/**
 * Anonymous clients can only bind. Others get 500 entries at a time, and all but `cn=limited,ou=people` get more by paging.
 * That account may not read `pwdFailureTime` either. The password policy is the
 * entry `cn=policy` under the suffix, which starts with no rules.
 */
export async function startSlapd(tls: Certificates): Promise<SlapdServer> {
  const schemas = ['core', 'cosine', 'nis', 'inetorgperson'];
  const dir = scratchDir({
    'slapd.conf': [
      ...schemas.map((name) => `include /etc/ldap/schema/${name}.schema`),
      'modulepath /usr/lib/ldap',
      'moduleload back_mdb',
      'moduleload memberof',
      'moduleload ppolicy',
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
      'maxsize 1073741824',
      'index objectClass,uid,mail,member,uniqueMember,memberUid eq',
      `limits dn.exact="cn=limited,ou=people,${SUFFIX}" size=500 size.prtotal=500`,
      'sizelimit size.soft=500 size.hard=500 size.prtotal=unlimited',
      'access to attrs=userPassword by self write by users read by anonymous auth',
      `access to attrs=pwdFailureTime by dn.exact="cn=limited,ou=people,${SUFFIX}" none by users read`,
      'access to * by users read by anonymous auth',
      'overlay ppolicy',
      `ppolicy_default "cn=policy,${SUFFIX}"`,
      'overlay memberof',
      'database monitor\n',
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

  const change = ldifWriter(url, ADMIN);
  const policy = `dn: cn=policy,${SUFFIX}\nobjectClass: device\nobjectClass: pwdPolicy\npwdAttribute: userPassword`;
  await change(`dn: ${SUFFIX}\nobjectClass: domain\n\n${UNITS}\n${policy}`);
  return { ...daemon, url, ldapsUrl, admin: ADMIN, change };
}
