// Turns a shiro.ini into an import, under the same rules for names and permissions as any other change.
import type { HashSettings } from '../../directory/hashes/foreign-password.js';
import { parseShiroIni } from '../../directory/realms/shiro-ini-file.js';
import { permission, roleName, username } from '../../directory/records/names.js';
import { readIni } from '../../system/files/ini.js';
import { type FileProblem, noting } from '../../system/files/problems.js';
import { checked, type ImportBatch } from './batch.js';

export interface ShiroIniOptions extends HashSettings {
  /** Takes `[users]` and `[roles]` although Shiro did not use them. */
  includeInactive?: boolean | undefined;
}

/** `[users]` and `[roles]` form the realm `iniRealm`. A list of realms that leaves it out switches them off. */
function inactiveRealmProblem(text: string): FileProblem | undefined {
  const list = readIni(text)
    .get('main')
    ?.findLast(({ key }) => /^securityManager\.realms?$/.test(key));
  if (list === undefined || /\$iniRealm(?![\w.])/.test(list.value)) return undefined;
  const message = `${list.key} leaves out $iniRealm, so Shiro did not let these users in; to take them anyway, say --include-inactive`;
  return { line: list.line, message };
}

export function readShiroIni(text: string, options: ShiroIniOptions): ImportBatch {
  const { users, roles, problems } = parseShiroIni(text, options, '--hash');
  const batch: ImportBatch = { users: [], roles: new Map(), problems };
  const inactive = !options.includeInactive && users.length + roles.length > 0 && inactiveRealmProblem(text);
  if (inactive) problems.push(inactive);
  for (const user of users) {
    noting(problems, user.line, () => {
      checked(username, 'user name', user.username);
      for (const role of user.roles) checked(roleName, 'role', role);
      batch.users.push(user);
    });
  }
  for (const role of roles) {
    noting(problems, role.line, () => {
      const permissions = role.permissions.map((each) => checked(permission, 'permission', each));
      batch.roles.set(checked(roleName, 'role', role.name), { permissions });
    });
  }
  return batch;
}
