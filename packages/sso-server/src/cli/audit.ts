// `sso-server audit`: reads the audit log.
import { Command, Option } from 'commander';
import { exportAudit, listAudit } from '../admin/audit.js';
import { wholeNumber } from './arguments.js';
import { allPages, jsonOption, type OutputFormat, printList, printText } from './output.js';
import { accepted, perform, withHallpass } from './run.js';

export function auditCommand(): Command {
  return new Command('audit')
    .description('show the audit log, newest first')
    .option('--type <type>', 'such as login-failed, or "user." for every change to a user')
    .option('--user <username>', 'the user concerned')
    .option('--actor <name>', 'who made the change')
    .option('--service <name>', 'the service concerned')
    .option('--address <ip>', 'where the request came from')
    .option('--from <time>', 'a day such as 2026-01-31, or a time such as 2026-01-31T09:00:00Z')
    .option('--to <time>', 'the last day or time to include')
    .option('--limit <count>', 'how many events to show', wholeNumber, 50)
    .addOption(jsonOption())
    .addOption(new Option('--csv', 'print every matching event as CSV').conflicts(['json', 'limit']))
    .action(async ({ json, csv, limit, ...filter }: OutputFormat & { csv?: boolean; limit: number }) => {
      if (csv) {
        await withHallpass(async (hallpass, admin) =>
          printText(accepted(await exportAudit(hallpass, admin, filter))),
        );
        return;
      }
      const events = await perform((hallpass, admin) =>
        allPages((page) => listAudit(hallpass, admin, { ...filter, ...page }), limit),
      );
      printList(
        events,
        { json },
        {
          TIME: (event) => event.at,
          TYPE: (event) => event.type,
          ACTOR: (event) => event.actor,
          USER: (event) => event.user,
          SERVICE: (event) => event.service,
          ADDRESS: (event) => event.address,
          COUNT: (event) => event.count,
          DETAIL: (event) => event.detail,
        },
      );
    });
}
