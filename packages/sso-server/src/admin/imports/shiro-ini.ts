// Turns a shiro.ini into an import, under the same rules for names and permissions as any other change.
import type { HashSettings } from '../../directory/hashes/foreign-password.js';
import { parseShiroIni } from '../../directory/realms/shiro-ini-file.js';
import { permission, roleName, username } from '../../directory/records/names.js';
import { noting } from '../../system/files/problems.js';
import { checked, type ImportBatch } from './batch.js';

export interface ShiroIniOptions extends HashSettings {
  /** Takes `[users]` and `[roles]` although Shiro did not use them. */
  includeInactive?: boolean | undefined;
}

export function readShiroIni(text: string, options: ShiroIniOptions): ImportBatch {
  const { users, roles, problems, inactive } = parseShiroIni(text, options, '--hash');
  const batch: ImportBatch = { users: [], roles: new Map(), problems };
  if (inactive && !options.includeInactive)
    problems.push({
      ...inactive,
      message: `${inactive.message}; to take them anyway, say --include-inactive`,
    });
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
