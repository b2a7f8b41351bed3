// `sso-server user invite` and `user reset-link`.
import type { Command } from 'commander';
import type { IssuedLinks } from '../admin/users/deliver-links.js';
import { inviteUsers, issueResetLink } from '../admin/users/password-links.js';
import { InputError } from '../system/errors.js';
import { jsonOption, type OutputFormat, printList } from './output.js';
import { perform } from './run.js';

const HELP =
  '\nA link that cannot be mailed, for lack of a mail server or an address, is printed to pass on.';

export function addInvitations(user: Command): void {
  withLinkOptions(user.command('invite <usernames...>'))
    .description('send users who have no password a link to choose one; it works for 7 days')
    .action(async (usernames: string[], { json, ...options }: OutputFormat) => {
      report(await perform((hallpass, admin) => inviteUsers(hallpass, admin, { ...options, usernames })), {
        json,
      });
    });
  withLinkOptions(user.command('reset-link <username>'))
    .description('send a user a link to choose a new password; it works for a day')
    .action(async (name: string, { json, ...options }: OutputFormat) => {
      report(await perform((hallpass, admin) => issueResetLink(hallpass, admin, name, options)), { json });
    });
}

function withLinkOptions(command: Command): Command {
  return command
    .option('--link', 'print the link to pass on, and send no mail')
    .option('--service <name>', 'the app to lead to afterwards')
    .addOption(jsonOption())
    .addHelpText('after', HELP);
}

function report({ items, failed }: IssuedLinks, format: OutputFormat): void {
  printList(items, format, {
    USER: (each) => each.username,
    EXPIRES: (each) => each.expiresAt,
    LINK: ({ link, address, problem }) => link ?? (problem ? `not sent: ${problem}` : `mailed to ${address}`),
  });
  if (failed > 0)
    throw new InputError(`${failed} of ${items.length} could not be mailed. Try those again, or use --link.`);
}
