// OpenLDAP, 389 Directory Server and Samba, each with the LDIF by which its administrator does the same things.
import {
  canRunSamba,
  createCertificates,
  type DirectoryServer,
  findProgram,
  type SambaServer,
  startDirsrv,
  startSamba,
  startSlapd,
} from '@hallpass/test-rig';
import { GROUPS, PEOPLE } from '../samples.js';

export const SECRET = 'First-pässword-1';
const SUFFIX = 'dc=example,dc=test';

export interface Directory extends DirectoryServer, Partial<Pick<SambaServer, 'backdatePassword'>> {
  /** Searches with an ordinary account. */
  realm: Record<string, unknown>;
}

export interface DirectoryKind {
  name: string;
  isInstalled: boolean;
  start(): Promise<Directory>;
  person(name: string, ...lines: string[]): string;
  group(dn: string, ...members: string[]): string;
  setPassword(name: string, password: string): string;
  /** Each way to shut someone out. */
  shutOut: Record<string, (name: string) => string>;
  /** Makes their password a temporary one. */
  demandChange(name: string): string;
}

export const dnOf = (name: string): string => `cn=${name},${PEOPLE}`;
export const groupDn = (name: string): string => `cn=${name},${GROUPS}`;

/** Each line is "attribute: value". */
export function replace(dn: string, ...lines: string[]): string {
  const changes = lines.map((line) => `replace: ${line.split(':')[0]}\n${line}\n-\n`);
  return `dn: ${dn}\nchangetype: modify\n${changes.join('')}\n`;
}

export const remove = (dn: string): string => `dn: ${dn}\nchangetype: delete\n\n`;

const record = (dn: string, lines: string[]): string => `dn: ${dn}\n${lines.join('\n')}\n\n`;
const userPassword = (password: string): string =>
  `userPassword:: ${Buffer.from(password).toString('base64')}`;
const unicodePwd = (password: string): string =>
  `unicodePwd:: ${Buffer.from(`"${password}"`, 'utf16le').toString('base64')}`;
const groupOf =
  (objectClass: string): DirectoryKind['group'] =>
  (dn: string, ...members: string[]): string =>
    record(dn, [`objectClass: ${objectClass}`, ...members.map((member) => `member: ${member}`)]);

const standard = {
  person: (name: string, ...lines: string[]): string =>
    record(dnOf(name), [
      'objectClass: inetOrgPerson',
      `uid: ${name}`,
      'sn: Sample',
      userPassword(SECRET),
      ...lines,
    ]),
  group: groupOf('groupOfNames'),
  setPassword: (name: string, password: string): string => replace(dnOf(name), userPassword(password)),
};

async function withSearcher(kind: DirectoryKind, server: DirectoryServer, more: object): Promise<Directory> {
  await server.change(kind.person('searcher'));
  const account = { bindDn: dnOf('searcher'), bindPassword: SECRET };
  return {
    ...server,
    realm: { type: 'ldap', url: server.url, ...account, userBase: PEOPLE, groupBase: GROUPS, ...more },
  };
}

export const OPENLDAP_POLICY = `cn=policy,${SUFFIX}`;

export const openLdap: DirectoryKind = {
  ...standard,
  name: 'OpenLDAP',
  isInstalled: findProgram('slapd') !== undefined,
  async start(): Promise<Directory> {
    const server = await startSlapd(await createCertificates(['127.0.0.1']));
    const rules = ['pwdLockout: TRUE', 'pwdMaxFailure: 3', 'pwdCheckQuality: 1', 'pwdMinLength: 10'];
    await server.change(replace(OPENLDAP_POLICY, ...rules));
    return withSearcher(openLdap, server, {});
  },
  shutOut: {
    'a permanent lock': (name: string): string => replace(dnOf(name), 'pwdAccountLockedTime: 000001010000Z'),
    'a dated lock': (name: string): string => replace(dnOf(name), 'pwdAccountLockedTime: 20240101000000Z'),
    pwdEndTime: (name: string): string => replace(dnOf(name), 'pwdEndTime: 20240101000000Z'),
  },
  demandChange: (name: string): string => replace(dnOf(name), 'pwdReset: TRUE'),
};

export const dirsrv: DirectoryKind = {
  ...standard,
  name: '389 Directory Server',
  isInstalled: findProgram('ns-slapd') !== undefined,
  async start(): Promise<Directory> {
    const tls = await createCertificates(['127.0.0.1']);
    const server = await startDirsrv(tls);
    const rules = [
      'passwordLockout: on',
      'passwordMaxFailure: 3',
      'passwordCheckSyntax: on',
      'passwordMinLength: 10',
    ];
    await server.change(replace('cn=config', ...rules, 'passwordTrackUpdateTime: on'));
    return withSearcher(dirsrv, server, { caFile: tls.caFile });
  },
  shutOut: { nsAccountLock: (name: string): string => replace(dnOf(name), 'nsAccountLock: true') },
  demandChange: (name: string): string =>
    replace('cn=config', 'passwordMustChange: on') +
    standard.setPassword(name, SECRET) +
    replace('cn=config', 'passwordMustChange: off'),
};

export const samba: DirectoryKind = {
  name: 'Samba as Active Directory',
  isInstalled: findProgram('samba') !== undefined && canRunSamba(),
  async start(): Promise<Directory> {
    const server = await startSamba();
    await server.change(replace(SUFFIX, 'lockoutThreshold: 3', 'minPwdAge: 0'));
    return withSearcher(samba, server, { caFile: server.tls.caFile, activeDirectory: true });
  },
  person: (name: string, ...lines: string[]): string =>
    record(dnOf(name), [
      'objectClass: user',
      `sAMAccountName: ${name}`,
      'userAccountControl: 512',
      unicodePwd(SECRET),
      ...lines,
    ]),
  group: groupOf('group'),
  setPassword: (name: string, password: string): string => replace(dnOf(name), unicodePwd(password)),
  shutOut: {
    accountExpires: (name: string): string => replace(dnOf(name), 'accountExpires: 133000000000000000'),
    'the disabled flag': (name: string): string => replace(dnOf(name), 'userAccountControl: 514'),
  },
  demandChange: (name: string): string => replace(dnOf(name), 'pwdLastSet: 0'),
};
