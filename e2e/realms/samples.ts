// Users as other systems hold them. The hash is one that Apache Shiro made.
export const PASSWORD = 'pässwörd79';
export const SHIRO_HASHING = { hash: 'MD5', iterations: 1024 };

export const SHIRO_TABLES = `
  CREATE TABLE users (username varchar(100), password varchar(200), password_salt varchar(100));
  CREATE TABLE user_roles (username varchar(100), role_name varchar(100));
  CREATE TABLE roles_permissions (role_name varchar(100), permission varchar(100));
  INSERT INTO users VALUES ('Alice', 'b4e0cba81c65c2235037734043a5a31a', 'X0*7ps(!4');
  INSERT INTO user_roles VALUES ('Alice', 'editor'), ('bob', 'admin');
  INSERT INTO roles_permissions VALUES ('editor', 'doc:read,edit'), ('admin', '*');`;

export const PEOPLE = 'ou=people,dc=example,dc=test';
export const GROUPS = 'ou=groups,dc=example,dc=test';

export function person(rdn: string, ...lines: string[]): string {
  const password = `userPassword:: ${Buffer.from(PASSWORD).toString('base64')}`;
  return [`dn: ${rdn},${PEOPLE}`, 'objectClass: inetOrgPerson', 'sn: Sample', password, ...lines, '\n'].join(
    '\n',
  );
}

export function group(dn: string, ...members: string[]): string {
  return [
    `dn: ${dn}`,
    'objectClass: groupOfNames',
    ...members.map((rdn) => `member: ${rdn},${PEOPLE}`),
    '\n',
  ].join('\n');
}
