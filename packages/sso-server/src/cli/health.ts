// `sso-server health` and `sso-server administrators`: what the console's overview shows.
import { Command } from 'commander';
import { getHealth } from '../admin/health/health.js';
import { listAdministrators } from '../admin/rights-holders.js';
import { RIGHTS } from '../directory/records/rights.js';
import { jsonOption, type OutputFormat, printJson, printList, warn } from './output.js';
import { perform } from './run.js';

export function healthCommand(): Command {
  return new Command('health')
    .summary('show whether the stores, realms, providers and mail server work')
    .description(
      'Show whether the stores, realms, providers and mail server work. A part that fails or does not answer gives exit code 1.',
    )
    .addOption(jsonOption())
    .action(async ({ json }: OutputFormat): Promise<void> => {
      const health = await perform(getHealth);
      if (!health.healthy) process.exitCode = 1;
      if (json) return printJson(health);
      printList(
        health.parts,
        {},
        {
          STATE: ({ state }) => state,
          PART: ({ kind, name }) => `${kind} ${name ?? ''}`,
          FINDING: ({ kind, findings }) =>
            findings
              .filter(({ level }) => level !== 'ok' || kind === 'watch')
              .map(({ message }) => message)
              .join(' '),
        },
      );
    });
}

export function administratorsCommand(): Command {
  return new Command('administrators')
    .description('list who has rights in Hallpass itself, and why')
    .addOption(jsonOption())
    .action(async (format: OutputFormat): Promise<void> => {
      const { items, isComplete } = await perform(listAdministrators);
      if (!isComplete) warn('There are more users or tokens with rights than are listed.');
      printList(items, format, {
        KIND: ({ kind }) => kind,
        NAME: ({ name }) => name,
        FROM: ({ realm, owner }) => realm ?? owner,
        RIGHTS: ({ rights }) => (rights.length === RIGHTS.length ? 'all' : rights),
        WHY: ({ grants }) =>
          grants.map(
            ({ role, permissions }) =>
              `${role === null ? 'scopes' : `role ${role}`} (${permissions.join(' ')})`,
          ),
      });
    });
}
