// `sso-server user list`: the stored users, or those whom only an outside realm knows.
import { type Command, Option } from 'commander';
import { searchRealmUsers } from '../admin/users/realm-search.js';
import type { CountedBy } from '../admin/users/throttling.js';
import { type ListedUser, listUsers, USER_STATES } from '../admin/users/user-list.js';
import { whyShutOut } from '../directory/accounts/standing.js';
import type { Hallpass } from '../hallpass.js';
import { UnavailableError } from '../system/errors.js';
import { allPages, jsonOption, type OutputFormat, printList, warn } from './output.js';
import { perform } from './run.js';

type ListOptions = OutputFormat & { search?: string; inRealms?: boolean };

export function addList(user: Command): void {
  user
    .command('list')
    .description('list users')
    .option('--search <text>', 'only those whose real name, user name or mail address holds these words')
    .option('--role <name>', 'only those with this role')
    .addOption(new Option('--state <state>', 'only those in this state').choices(USER_STATES))
    .addOption(
      new Option('--in-realms', 'search the outside realms for people who have never signed in').conflicts([
        'role',
        'state',
      ]),
    )
    .addOption(jsonOption())
    .action(({ inRealms, ...options }: ListOptions) => (inRealms ? listInRealms : listStored)(options));
}

export function countedByCommand({ settings }: Hallpass): CountedBy {
  return settings.redisUrl === undefined ? 'audit-log' : 'counters';
}

export function lastSignInOf({ lastSignInAt, signInsKnownFrom }: ListedUser): string {
  return lastSignInAt ?? (signInsKnownFrom ? `none since ${signInsKnownFrom}, unknown before` : 'never');
}

async function listStored({ json, ...filter }: ListOptions): Promise<void> {
  const users = await perform((hallpass, admin) =>
    allPages((page) => listUsers(hallpass, admin, { ...filter, ...page }, countedByCommand(hallpass))),
  );
  printList(
    users,
    { json },
    {
      USER: (each) => each.username,
      REALM: (each) => each.realm,
      STATE: (each) => whyShutOut(each) ?? (each.throttled ? 'throttled' : 'active'),
      MAIL: (each) => each.mail,
      ROLES: (each) => each.roles,
      'LAST SIGN-IN': lastSignInOf,
      NAME: (each) => each.name,
    },
  );
}

async function listInRealms({ json, search = '' }: ListOptions): Promise<void> {
  const found = await perform((hallpass, admin) => searchRealmUsers(hallpass, admin, { search }));
  printList(
    found.items,
    { json },
    {
      USER: (each) => each.username,
      REALM: (each) => each.realm,
      STATE: (each) => each.state,
      MAIL: (each) => each.mail,
      NAME: (each) => each.name,
    },
  );
  for (const realm of found.incomplete) warn(`The realm ${realm} has more matches. Type more of the name.`);
  if (found.unavailable.length > 0)
    throw new UnavailableError(
      `These realms did not answer, and were not searched: ${found.unavailable.join(', ')}.`,
    );
}
