// Writes the same people as each system would export them. The benchmark uses it too.
import { zipSync } from 'fflate';

export interface Person {
  username: string;
  /** An argon2id hash. */
  hash: string;
  mail: string;
  givenName: string;
  roles: string[];
  disabled: boolean;
}

const HEADER = ['username', 'passwordHash', 'roles', 'disabled', 'mail', 'givenName'];
const rowOf = (one: Person) => [
  one.username,
  one.hash,
  one.roles.join(';'),
  `${one.disabled}`,
  one.mail,
  one.givenName,
];
const rolesOf = (people: Person[]) => [...new Set(people.flatMap(({ roles }) => roles))];

export function workbook(sheetData: string, parts: Record<string, string> = {}): Buffer {
  const all = {
    'xl/workbook.xml': '<workbook xmlns:r="r"><sheets><sheet name="Users" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Target="worksheets/a.xml"/></Relationships>',
    'xl/worksheets/a.xml': `<worksheet><sheetData>${sheetData}</sheetData></worksheet>`,
    ...parts,
  };
  const files = Object.entries(all).map(([path, xml]) => [path, Buffer.from(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1 }));
}

function xlsx(people: Person[]): Buffer {
  const strings: string[] = [];
  const rows = [HEADER, ...people.map(rowOf)].map((row, index) => {
    const cell = (text: string, column: number) =>
      `<c r="${'ABCDEF'[column]}${index + 1}" t="s"><v>${strings.push(`<si><t>${text}</t></si>`) - 1}</v></c>`;
    return `<row r="${index + 1}">${row.map(cell).join('')}</row>`;
  });
  return workbook(rows.join(''), { 'xl/sharedStrings.xml': `<sst>${strings.join('')}</sst>` });
}

function ldif(people: Person[]): string {
  const base64 = (text: string) => Buffer.from(text).toString('base64');
  const dn = ({ username }: Person) => `uid=${username},ou=people,dc=example,dc=test`;
  const users = people.map((one) => [
    `dn: ${dn(one)}`,
    'objectClass: inetOrgPerson',
    `uid: ${one.username}`,
    `mail: ${one.mail}`,
    `givenName:: ${base64(one.givenName)}`,
    `userPassword:: ${base64(`{ARGON2}${one.hash}`)}`.replace(/.{76}(?=.)/g, '$&\n '),
    ...(one.disabled ? ['pwdAccountLockedTime: 000001010000Z'] : []),
    'structuralObjectClass: inetOrgPerson',
    'entryUUID: 0b0c4f0e-52a1-103f-8f6d-4d1f1f6f3c55',
    'creatorsName: cn=admin,dc=example,dc=test',
    'createTimestamp: 20240131090000Z',
    'entryCSN: 20240131090000.000000Z#000000#000#000000',
  ]);
  const groups = rolesOf(people).map((role) => [
    `dn: cn=${role},ou=groups,dc=example,dc=test`,
    'objectClass: groupOfNames',
    ...people.filter(({ roles }) => roles.includes(role)).map((one) => `member: ${dn(one)}`),
  ]);
  return [...users, ...groups].map((lines) => `${lines.join('\n')}\n\n`).join('');
}

function django(people: Person[]): string {
  const roles = rolesOf(people);
  const users = people.map((one, pk) => ({
    model: 'auth.user',
    pk,
    fields: {
      ...{ password: `argon2${one.hash}`, last_login: null, is_superuser: false, username: one.username },
      ...{
        first_name: one.givenName,
        last_name: '',
        email: one.mail,
        is_staff: false,
        is_active: !one.disabled,
      },
      ...{
        date_joined: '2024-01-31T09:00:00Z',
        groups: one.roles.map((role) => roles.indexOf(role)),
        user_permissions: [],
      },
    },
  }));
  const groups = roles.map((name, pk) => ({ model: 'auth.group', pk, fields: { name, permissions: [] } }));
  return JSON.stringify([...users, ...groups], null, 2);
}

export const keycloakCredential = (type: string, secret: object, data: object) => ({
  type,
  createdDate: 1706691600000,
  secretData: JSON.stringify(secret),
  credentialData: JSON.stringify(data),
});

function keycloak(people: Person[]): string {
  const users = people.map((one, index) => {
    const [salt, value] = one.hash.split('$').slice(-2);
    const additionalParameters = {
      hashLength: ['32'],
      memory: ['19456'],
      type: ['id'],
      version: ['1.3'],
      parallelism: ['1'],
    };
    const data = { hashIterations: 2, algorithm: 'argon2', additionalParameters };
    return {
      id: `00000000-0000-4000-8000-${String(index).padStart(12, '0')}`,
      ...{ username: one.username, firstName: one.givenName, email: one.mail, emailVerified: true },
      ...{ createdTimestamp: 1706691600000, enabled: !one.disabled, totp: false, notBefore: 0 },
      credentials: [keycloakCredential('password', { value: `${value}=`, salt: `${salt}==` }, data)],
      ...{ disableableCredentialTypes: [], requiredActions: [], groups: [] },
      realmRoles: ['default-roles-campus', ...one.roles],
    };
  });
  const realm = ['default-roles-campus', ...rolesOf(people)].map((name) => ({ name }));
  return JSON.stringify({ realm: 'campus', roles: { realm }, users }, null, 2);
}

export const USER_FILES: Record<string, (people: Person[]) => string | Buffer> = {
  csv: (people) => [HEADER, ...people.map(rowOf)].map((row) => `"${row.join('","')}"\n`).join(''),
  xlsx,
  ldif,
  django,
  keycloak,
  htpasswd: (people) => people.map(({ username, hash }) => `${username}:${hash}\n`).join(''),
};
