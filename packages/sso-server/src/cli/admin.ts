// `sso-server admin`: makes the first administrator, or lets one back in.
import { Command } from 'commander';
import { makeAdministrator } from '../admin/users/first-administrator.js';
import { PASSWORD_HELP, readPassword } from './password-input.js';
import { accepted, withHallpass } from './run.js';

export function adminCommand(): Command {
  return new Command('admin')
    .summary('make the first administrator')
    .description(
      'Give a user a role with the permission sso:*, and enable them. Both are created if need be. ' +
        'A user who has a password keeps it.',
    )
    .argument('<username>')
    .option('--role <name>', 'the role to give', 'admin')
    .addHelpText('after', PASSWORD_HELP)
    .action((username: string, { role }: { role: string }) =>
      withHallpass(async (hallpass, admin) => {
        const user = accepted(await makeAdministrator(hallpass, admin, { username, role }, readPassword));
        console.log(
          `${user.username} is an administrator, and can sign in at ${hallpass.settings.url}/admin`,
        );
      }),
    );
}
