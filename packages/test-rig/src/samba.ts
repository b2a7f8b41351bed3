// A real Active Directory domain controller: Samba, with only its LDAP service, on a loopback address of its own.
import { randomInt } from 'node:crypto';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Certificates, createCertificates } from './certificates.js';
import { run, runOrThrow, startDaemon } from './child.js';
import { type DirectoryServer, ldifWriter, UNITS } from './directory-server.js';
import { requireProgram } from './programs.js';
import { scratchDir } from './scratch.js';

const ADMIN = { bindDn: 'Administrator@example.test', bindPassword: 'Directory-secret-1' };

/** samba-tool would also set the ACLs of SYSVOL, which is slow and needs a file system that has them. */
const PROVISION = `
import logging, sys
from samba.auth import system_session
from samba.dsdb import DS_DOMAIN_FUNCTION_2008_R2
from samba.param import LoadParm
from samba.provision import provision
conf, address, password = sys.argv[1:]
lp = LoadParm()
lp.load(conf)
provision(logging.getLogger(), system_session(), smbconf=conf, lp=lp, realm='EXAMPLE.TEST', domain='EXAMPLE',
  hostname='dc', hostip=address, hostip6='::1', adminpass=password, serverrole='dc', dns_backend='NONE',
  dom_for_fun_level=DS_DOMAIN_FUNCTION_2008_R2, base_schema='2008_R2', useeadb=True, skip_sysvolacl=True)`;

/** LDAP cannot set this time, so it is written into the database, past the module that guards it. */
const BACKDATE = `
import sys, time
from samba import unix2nttime
from samba.auth import system_session
from samba.param import LoadParm
from samba.samdb import SamDB
conf, dn, days = sys.argv[1:]
lp = LoadParm()
lp.load(conf)
then = unix2nttime(int(time.time()) - int(days) * 86400)
SamDB(lp.samdb_url(), session_info=system_session(), lp=lp).modify_ldif(
  f'dn: {dn}\\nchangetype: modify\\nreplace: pwdLastSet\\npwdLastSet: {then}\\n', ['local_oid:1.3.6.1.4.1.7165.4.3.12:0'])`;

export interface SambaServer extends DirectoryServer {
  /** Made for its address. */
  tls: Certificates;
  /** Makes a password so many days old. The domain lets it live for 42. */
  backdatePassword(dn: string, days: number): Promise<void>;
}

/** Samba's LDAP ports are fixed, and only root may listen on them. */
export function canRunSamba(): boolean {
  return process.getuid?.() === 0;
}

/** The domain EXAMPLE, or example.test, with `ou=people` and `ou=groups`. Its `url` is ldaps://. */
export async function startSamba(): Promise<SambaServer> {
  const address = `127.${randomInt(1, 255)}.${randomInt(1, 255)}.${randomInt(1, 255)}`;
  const tls = await createCertificates([address]);
  chmodSync(tls.keyFile, 0o600);
  const dir = scratchDir();
  const conf = join(dir, 'smb.conf');
  const folders = [
    'private dir',
    'lock directory',
    'state directory',
    'cache directory',
    'pid directory',
    'binddns dir',
  ];
  writeFileSync(
    conf,
    `[global]
server role = active directory domain controller
netbios name = DC
realm = EXAMPLE.TEST
workgroup = EXAMPLE
interfaces = ${address}/8
bind interfaces only = yes
server services = ldap
tls keyfile = ${tls.keyFile}
tls certfile = ${tls.certFile}
tls cafile = ${tls.caFile}
old password allowed period = 0
log file = ${dir}/log
ncalrpc dir = ${dir}/rpc
${folders.map((name) => `${name} = ${dir}`).join('\n')}
[sysvol]
path = ${dir}/sysvol
[netlogon]
path = ${dir}/sysvol/scripts
`,
  );
  const env = { LDAPTLS_CACERT: tls.caFile, TDB_NO_FSYNC: '1' };
  await runOrThrow('/usr/bin/python3', ['-c', PROVISION, conf, address, ADMIN.bindPassword], { env });

  const url = `ldaps://${address}`;
  const answers = async (): Promise<boolean> =>
    (await run(requireProgram('ldapsearch'), ['-x', '-H', url, '-s', 'base', '-b', ''], { env })).code === 0;
  const args = ['-s', conf, '--foreground', '--no-process-group', '--debug-stdout', '-M', 'single'];
  const daemon = await startDaemon(requireProgram('samba'), args, { env, ready: answers });
  const change = ldifWriter(url, ADMIN, env);
  await change(UNITS);
  async function backdatePassword(dn: string, days: number): Promise<void> {
    await runOrThrow('/usr/bin/python3', ['-c', BACKDATE, conf, dn, String(days)], { env });
  }
  return { ...daemon, url, admin: ADMIN, change, tls, backdatePassword };
}
