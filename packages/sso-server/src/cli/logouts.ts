// `sso-server logouts`: logout messages that have not arrived.
import { Command, Option } from 'commander';
import type { Administrator } from '../admin/administrator.js';
import { listLogouts, retryLogout } from '../admin/logouts.js';
import type { Hallpass } from '../hallpass.js';
import { InputError } from '../system/errors.js';
import { wholeNumber } from './arguments.js';
import { jsonOption, type OutputFormat, printList } from './output.js';
import { accepted, perform, withHallpass } from './run.js';

const BATCH = 100;

export function logoutsCommand(): Command {
  const logouts = new Command('logouts').description(
    'list logout messages that have not arrived, and send them again',
  );
  logouts
    .command('list')
    .description('list the messages that were given up, then those still being tried')
    .addOption(new Option('--state <state>', 'only those in this state').choices(['failed', 'pending']))
    .option('--limit <count>', 'at most this many', wholeNumber, BATCH)
    .addOption(jsonOption())
    .action(list);
  logouts
    .command('retry [id]')
    .description('have a running server send a message now, and keep trying for another 24 hours')
    .option('--all', 'every message that was given up, in place of an id')
    .action(retry);
  return logouts;
}

async function list({ json, ...query }: OutputFormat): Promise<void> {
  const { items, pending, failed } = await perform((hallpass, admin) => listLogouts(hallpass, admin, query));
  printList(
    items,
    { json },
    {
      MESSAGE: (each) => each.id,
      STATE: (each) => each.state,
      SERVICE: (each) => each.service,
      USER: (each) => each.user,
      ATTEMPTS: (each) => each.attempts,
      'NEXT ATTEMPT': (each) => each.nextAttemptAt,
      'LAST ERROR': (each) => each.lastError,
    },
  );
  if (items.length < pending + failed) console.error(`In all, ${pending} are pending and ${failed} failed.`);
}

async function retry(id: string | undefined, { all = false }: { all?: boolean }): Promise<void> {
  if ((id !== undefined) === all) {
    throw new InputError('Give either a message id, as "sso-server logouts list" shows it, or --all.');
  }
  let count = 1;
  if (id === undefined) count = await withHallpass(retryFailed);
  else await perform((hallpass, admin) => retryLogout(hallpass, admin, id));
  console.log(`Queued ${count} ${count === 1 ? 'message' : 'messages'} to be sent again.`);
}

/** A message that is sent again cannot fail for another 24 hours, so the list runs dry. */
async function retryFailed(hallpass: Hallpass, admin: Administrator): Promise<number> {
  for (let count = 0; ; ) {
    const { items } = accepted(await listLogouts(hallpass, admin, { state: 'failed', limit: BATCH }));
    if (items.length === 0) return count;
    const outcomes = await Promise.all(items.map(({ id }) => retryLogout(hallpass, admin, id)));
    count += outcomes.filter(({ ok }) => ok).length;
  }
}
