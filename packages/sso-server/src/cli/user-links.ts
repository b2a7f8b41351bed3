// `sso-server user links` and `user remove-link`.
import type { Command } from 'commander';
import { listLinks, removeLink } from '../admin/users/links.js';
import { jsonOption, type OutputFormat, printList } from './output.js';
import { perform } from './run.js';

export function addLinks(user: Command): void {
  user
    .command('links <username>')
    .description("list a user's links to other providers")
    .addOption(jsonOption())
    .action(async (name: string, format: OutputFormat) => {
      const { items } = await perform((hallpass, admin) => listLinks(hallpass, admin, name));
      printList(items, format, {
        REALM: (each) => each.realm,
        NAME: (each) => each.label,
        SUBJECT: (each) => each.subject,
        ADDED: (each) => each.createdAt,
      });
    });
  user
    .command('remove-link <username> <realm>')
    .description("remove the link to one provider, and end the user's sessions")
    .action(async (name: string, realm: string) => {
      await perform((hallpass, admin) => removeLink(hallpass, admin, name, { realm }));
      console.log(`Removed the link of ${name} to ${realm}.`);
    });
}
