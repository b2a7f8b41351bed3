// A real 389 Directory Server on a free loopback port. It is set up from the package's templates, because dscreate
// writes under /etc and takes far longer.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import type { Certificates } from './certificates.js';
import { runOrThrow, startDaemon } from './child.js';
import { type DirectoryServer, ldifWriter, SUFFIX, UNITS } from './directory-server.js';
import { freePort, isListening } from './ports.js';
import { requireProgram } from './programs.js';
import { scratchDir } from './scratch.js';

const ADMIN = { bindDn: 'cn=Directory Manager', bindPassword: 'directory secret' };
/** With -d it stays in the foreground. This is its usual log level. */
const LOG_ERRORS = '266354688';

/** Users may read everything but passwords, and change their own. The password policy is in `cn=config`. */
export async function startDirsrv(tls: Certificates): Promise<DirectoryServer> {
  const dir = scratchDir({
    'schema/99user.ldif': 'dn: cn=schema\n',
    'slapd-collations.conf': '',
    'certmap.conf': 'certmap default default\n',
  });
  await storeCertificate(dir, tls);
  const [port, tlsPort] = [await freePort(), await freePort()];
  const values: Record<string, string> = {
    schema_dir: join(dir, 'schema'),
    db_dir: join(dir, 'db'),
    db_home_dir: join(dir, 'db'),
    db_lib: 'bdb',
    fqdn: 'localhost',
    ds_port: String(port),
    ds_user: userInfo().username,
    ds_suffix: SUFFIX,
    rootdn: ADMIN.bindDn,
    ds_passwd: `{SHA256}${createHash('sha256').update(ADMIN.bindPassword).digest('base64')}`,
    ldapi: join(dir, 'socket'),
    ldapi_enabled: 'off',
    ldapi_autobind: 'off',
  };
  const config = [
    'nsslapd-listenhost: 127.0.0.1',
    'nsslapd-securelistenhost: 127.0.0.1',
    `nsslapd-secureport: ${tlsPort}`,
    'nsslapd-security: on',
    'nsslapd-threadnumber: 4',
    'passwordStorageScheme: SSHA256',
  ];
  const dse = readFileSync('/usr/share/dirsrv/data/template-dse.ldif', 'utf8')
    .replace(/%(\w+)%/g, (_mark, name: string) => values[name] ?? dir)
    .replace('cn: config\n', `cn: config\n${config.join('\n')}\n`);
  writeFileSync(join(dir, 'dse.ldif'), dse);

  // Without -i its pid file is /dev/null, which it then makes read-only for every other user.
  const args = ['-D', dir, '-i', join(dir, 'pid'), '-d', LOG_ERRORS];
  const daemon = await startDaemon(requireProgram('ns-slapd'), args, { ready: () => isListening(port) });
  const change = ldifWriter(`ldap://127.0.0.1:${port}`, ADMIN);
  await change(`dn: cn=userRoot,cn=ldbm database,cn=plugins,cn=config
objectClass: extensibleObject
objectClass: nsBackendInstance
nsslapd-suffix: ${SUFFIX}

dn: cn="${SUFFIX}",cn=mapping tree,cn=config
objectClass: extensibleObject
objectClass: nsMappingTree
cn: ${SUFFIX}
nsslapd-state: backend
nsslapd-backend: userRoot

dn: ${SUFFIX}
objectClass: domain
aci: (targetattr!="userPassword")(version 3.0; acl "read"; allow (read,search,compare) userdn="ldap:///all";)
aci: (targetattr="userPassword")(version 3.0; acl "own"; allow (write) userdn="ldap:///self";)

${UNITS}`);
  return { ...daemon, url: `ldaps://127.0.0.1:${tlsPort}`, admin: ADMIN, change };
}

/** It reads its certificate from an NSS database, and changes no password without TLS. */
async function storeCertificate(cwd: string, { certFile, keyFile, caFile }: Certificates): Promise<void> {
  const bundle = ['-in', certFile, '-inkey', keyFile, '-name', 'Server-Cert', '-out', 'server.p12'];
  await runOrThrow('openssl', ['pkcs12', '-export', ...bundle, '-passout', 'pass:'], { cwd });
  await runOrThrow('certutil', ['-N', '-d', '.', '--empty-password'], { cwd });
  await runOrThrow('certutil', ['-A', '-d', '.', '-n', 'ca', '-t', 'CT,,', '-i', caFile], { cwd });
  await runOrThrow('pk12util', ['-i', 'server.p12', '-d', '.', '-W', ''], { cwd });
}
