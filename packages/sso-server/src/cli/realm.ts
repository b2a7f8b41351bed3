// `sso-server realm`: the watch over outside realms.
import { Command } from 'commander';
import { confirmVanished, forgetEntryIds, listRealms } from '../admin/realms.js';
import { holdBackNotice } from '../sessions/watch/watch.js';
import { jsonOption, type OutputFormat, printList, warn } from './output.js';
import { perform } from './run.js';

export function realmCommand(): Command {
  const realm = new Command('realm').description('see what the watch over outside realms has found');
  realm
    .command('list')
    .description('list the outside realms, each with its last round')
    .addOption(jsonOption())
    .action(list);
  realm
    .command('confirm <realm>')
    .description('confirm that the users who vanished at once have left, and end their sessions')
    .action(async (name: string) => {
      const { changed } = await perform((hallpass, admin) => confirmVanished(hallpass, admin, name));
      console.log(`Confirmed. Users whose sessions end or change: ${changed}.`);
    });
  realm
    .command('forget-ids <realm>')
    .description('after a directory was loaded afresh: take its new entries for the same people')
    .action(async (name: string) => {
      const { changed } = await perform((hallpass, admin) => forgetEntryIds(hallpass, admin, name));
      console.log(`Forgot the entry ids. Users who get theirs at the next reading: ${changed}.`);
    });
  return realm;
}

async function list(format: OutputFormat): Promise<void> {
  const { items } = await perform(listRealms);
  printList(items, format, {
    REALM: (each) => each.name,
    TYPE: (each) => each.type,
    WATCH: (each) => each.state,
    'LAST ROUND': (each) => each.lastRoundAt,
    USERS: (each) => each.users,
    CHANGED: (each) => each.changed,
    PROBLEM: (each) => each.problem,
  });
  for (const { name, held } of items) if (held.length > 0) warn(holdBackNotice(name, held.length));
}
