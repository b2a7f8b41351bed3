// `sso-server role add-members` and `role remove-members`.
import type { Command } from 'commander';
import { changeMembers } from '../admin/users/role-members.js';
import { perform } from './run.js';

export function addMembers(role: Command): void {
  role
    .command('add-members <name> <usernames...>')
    .description('give a role to all of these users, or to none')
    .action(async (name: string, add: string[]) => {
      const { added } = await perform((hallpass, admin) => changeMembers(hallpass, admin, name, { add }));
      console.log(
        added.length > 0 ? `Gave ${name} to ${added.join(', ')}.` : `They all had ${name} already.`,
      );
    });
  role
    .command('remove-members <name> <usernames...>')
    .description('take a role from all of these users, or from none')
    .action(async (name: string, remove: string[]) => {
      const { removed } = await perform((hallpass, admin) =>
        changeMembers(hallpass, admin, name, { remove }),
      );
      console.log(
        removed.length > 0 ? `Took ${name} from ${removed.join(', ')}.` : `None of them had ${name}.`,
      );
    });
}
