// `sso-server user passkeys` and `user remove-passkey`.
import type { Command } from 'commander';
import { listPasskeys, removePasskey } from '../admin/users/passkeys.js';
import { jsonOption, type OutputFormat, printList } from './output.js';
import { perform } from './run.js';

export function addPasskeys(user: Command): void {
  user
    .command('passkeys <username>')
    .description("list a user's passkeys")
    .addOption(jsonOption())
    .action(async (name: string, format: OutputFormat) => {
      const { items } = await perform((hallpass, admin) => listPasskeys(hallpass, admin, name));
      printList(items, format, {
        ID: (each) => each.id,
        NAME: (each) => each.name,
        HOST: (each) => each.rpId,
        ADDED: (each) => each.createdAt,
        'LAST USED': (each) => each.lastUsedAt ?? 'never',
      });
    });
  user
    .command('remove-passkey <username> <id>')
    .description('remove one passkey, by the ID that "user passkeys" shows, and end the user\'s sessions')
    .action(async (name: string, id: string) => {
      await perform((hallpass, admin) => removePasskey(hallpass, admin, name, { id }));
      console.log(`Removed the passkey ${id} of ${name}.`);
    });
}
