// `sso-server service connect`: what to paste into an app.
import type { Command } from 'commander';
import { getConnection } from '../admin/services/connection.js';
import { InputError } from '../system/errors.js';
import { hint, jsonOption, type OutputFormat, printJson, printList, printRecord } from './output.js';
import { perform } from './run.js';

export function addConnectCommand(service: Command): void {
  service
    .command('connect <name>')
    .description('show what to paste into an app, its latest entries, and whether its logout works')
    .option(
      '--snippet <client>',
      'print only the configuration for sdk, mod-auth-cas, phpcas, nginx or caddy',
    )
    .addOption(jsonOption())
    .action(async (name: string, { snippet, json }: OutputFormat & { snippet?: string }) => {
      const connection = await perform((hallpass, admin) => getConnection(hallpass, admin, name));
      const { settings, snippets, logout, events = [] } = connection;
      const clients = Object.keys(snippets);
      if (snippet !== undefined) {
        if (!clients.includes(snippet)) {
          throw new InputError(
            `"${name}" has no snippet for "${snippet}". It has: ${clients.join(', ') || 'none'}.`,
          );
        }
        process.stdout.write(snippets[snippet] ?? '');
      } else if (json) {
        printJson(connection);
      } else {
        printRecord(
          { ...settings, snippets: clients, logout: [logout?.state, logout?.detail].join(' ').trim() },
          {},
        );
        if (clients.length > 0)
          hint(`For a client's whole configuration, add --snippet ${clients.join('|')}.`);
        if (logout?.state === 'untried')
          hint('To try its logout, sign in to the app, sign out, and run this again.');
        if (events.length === 0) return;
        printList(
          events,
          {},
          {
            TIME: ({ at }) => at,
            EVENT: ({ type }) => type,
            USER: ({ user }) => user,
            DETAIL: ({ detail }) => detail,
          },
        );
      }
    });
}
