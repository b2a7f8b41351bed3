// `sso-server session`: lists and ends single sign-on sessions.
import { Command } from 'commander';
import { endOneSession, endUserSessions, listSessions } from '../admin/sessions.js';
import { InputError } from '../system/errors.js';
import { wholeNumber } from './arguments.js';
import { allPages, jsonOption, type OutputFormat, printJson, printList } from './output.js';
import { perform } from './run.js';
import { addReport } from './session-report.js';

export function sessionCommand(): Command {
  const session = new Command('session').description(
    'list and end sessions, and see whether a person is out',
  );
  session
    .command('list')
    .description('list sessions, with the services that each has visited')
    .option('--user <username>', "only this user's")
    .option('--limit <count>', 'at most this many', wholeNumber)
    .addOption(jsonOption())
    .action(list);
  session
    .command('end [id]')
    .description("end one session, or all of a user's; a running server then tells their apps")
    .option('--user <username>', 'in place of an id')
    .addOption(jsonOption())
    .action(end);
  addReport(session);
  return session;
}

async function list({ user, limit, json }: OutputFormat & { user?: string; limit?: number }): Promise<void> {
  const sessions = await perform((hallpass, admin) =>
    allPages((page) => listSessions(hallpass, admin, { user, ...page }), limit),
  );
  printList(
    sessions,
    { json },
    {
      SESSION: (each) => each.id,
      USER: (each) => each.user,
      ADDRESS: (each) => each.address,
      STARTED: (each) => each.createdAt,
      'LAST USED': (each) => each.lastUsedAt,
      SERVICES: (each) => each.services.map(({ name }) => name),
    },
  );
}

async function end(id: string | undefined, { user, json }: OutputFormat & { user?: string }): Promise<void> {
  if ((id === undefined) === (user === undefined)) {
    throw new InputError('Give either a session id, as "sso-server session list" shows it, or --user.');
  }
  let ended = 1;
  if (id === undefined)
    ({ ended } = await perform((hallpass, admin) => endUserSessions(hallpass, admin, { user })));
  else await perform((hallpass, admin) => endOneSession(hallpass, admin, id));

  if (json) printJson({ ended });
  // A mistyped name must not look as if someone was signed out.
  else if (ended === 0) console.log(`Ended nothing: "${user}" has no session.`);
  else console.log(`Ended ${ended} ${ended === 1 ? 'session' : 'sessions'}.`);
}
