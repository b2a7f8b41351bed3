// `sso-server user`: daily work on one user.
import { Command } from 'commander';
import { getUser, type UserView } from '../admin/users/user-queries.js';
import { createUser, deleteUser, resetSecondFactor, unlockUser, updateUser } from '../admin/users/users.js';
import { DATABASE_REALM } from '../directory/accounts/account.js';
import type { UserFields } from '../directory/records/fields.js';
import { nameAndValue, repeated, requireOptions, without } from './arguments.js';
import { jsonOption } from './output.js';
import { PASSWORD_HELP, readPassword } from './password-input.js';
import { accepted, perform } from './run.js';
import { addInvitations } from './user-invite.js';
import { addLinks } from './user-links.js';
import { addList } from './user-list.js';
import { addPasskeys } from './user-passkeys.js';
import { showUser } from './user-show.js';

interface UserOptions {
  attribute?: Map<string, string[]>;
  requireSecondFactor?: boolean;
  realm?: string;
}

interface NewUserOptions extends UserOptions {
  role?: string[];
  password: boolean;
  temporary?: boolean;
}

const TEMPORARY_HELP = 'the user must change the password before any app opens';

const ACCESS_COMMANDS = [
  {
    verb: 'disable',
    description: 'stop a user from signing in and end their sessions',
    report: 'Disabled',
    operation: updateWith({ disabled: true }),
  },
  {
    verb: 'enable',
    description: 'let a disabled user sign in again',
    report: 'Enabled',
    operation: updateWith({ disabled: false }),
  },
  {
    verb: 'lock',
    description: 'like disable, but the user is told that the account is locked',
    report: 'Locked',
    operation: updateWith({ locked: true }),
  },
  {
    verb: 'unlock',
    description: 'unlock a user and forget their failed sign-ins',
    report: 'Unlocked',
    operation: unlockUser,
  },
  {
    verb: 'reset-totp',
    description: "remove a user's TOTP and passkeys, and end their sessions",
    report: 'Removed the second factor of',
    operation: resetSecondFactor,
  },
];

export function userCommand(): Command {
  const user = new Command('user').description('add, list and change users');
  addReading(user);
  addEditing(user);
  addAccess(user);
  addInvitations(user);
  addPasskeys(user);
  addLinks(user);
  return user;
}

function addReading(user: Command): void {
  addList(user);
  user
    .command('show <username>')
    .description('show one user, what their realm says now, and what keeps them from signing in')
    .addOption(jsonOption())
    .action(showUser);
}

function addEditing(user: Command): void {
  withFields(user.command('add <username>').alias('create'))
    .description('add a user')
    .option('--role <name>', 'a role to give; repeat it for more', repeated)
    .option('--no-password', 'ask for none; the user cannot sign in until one is set')
    .option('--temporary', TEMPORARY_HELP)
    .addHelpText('after', PASSWORD_HELP)
    .action(async (username: string, options: NewUserOptions) => {
      const {
        attribute = [],
        role: roles,
        password: wanted,
        temporary: temporaryPassword,
        ...rest
      } = options;
      const password =
        wanted && (rest.realm ?? DATABASE_REALM) === DATABASE_REALM ? await readPassword() : undefined;
      const fields = {
        ...rest,
        username,
        password,
        temporaryPassword,
        roles,
        attributes: Object.fromEntries(attribute),
      };
      await perform((hallpass, admin) => createUser(hallpass, admin, fields));
      console.log(`Added ${username}.`);
    });
  withFields(user.command('set <username>'))
    .description("change a user's attributes, realm or need of a second factor")
    .option('--no-require-second-factor', 'stop requiring one')
    .action(async (name: string, options: UserOptions) => {
      requireOptions(options);
      const { attribute = [], ...rest } = options;
      await revise(name, ({ attributes }) => ({
        ...rest,
        attributes: { ...attributes, ...Object.fromEntries(attribute) },
      }));
      console.log(`Changed ${name}.`);
    });
  user
    .command('grant <username> <roles...>')
    .description('give roles')
    .action(async (name: string, roles: string[]) => {
      reportRoles(await revise(name, (stored) => ({ roles: [...roles, ...stored.roles] })));
    });
  user
    .command('revoke <username> <roles...>')
    .description('take roles away; the apps that were told of them are notified')
    .action(async (name: string, roles: string[]) => {
      reportRoles(
        await revise(name, (stored) => ({
          roles: without(stored.roles, roles, `${name} does not have the role`),
        })),
      );
    });
  user
    .command('delete <username>')
    .alias('remove')
    .description('delete a user and end their sessions')
    .action(async (name: string) => {
      await perform((hallpass, admin) => deleteUser(hallpass, admin, name));
      console.log(`Deleted ${name}.`);
    });
}

function addAccess(user: Command): void {
  user
    .command('password <username>')
    .alias('passwd')
    .description("set a new password and end the user's sessions")
    .option('--temporary', TEMPORARY_HELP)
    .addHelpText('after', PASSWORD_HELP)
    .action(async (name: string, { temporary = false }: { temporary?: boolean }) => {
      await perform(async (hallpass, admin) => {
        accepted(await getUser(hallpass, admin, name));
        return updateUser(hallpass, admin, name, {
          password: await readPassword(),
          temporaryPassword: temporary,
        });
      });
      console.log(`Set the ${temporary ? 'temporary ' : ''}password of ${name}.`);
    });
  for (const { verb, description, report, operation } of ACCESS_COMMANDS) {
    user
      .command(`${verb} <username>`)
      .description(description)
      .action(async (name: string) => {
        await perform((hallpass, admin) => operation(hallpass, admin, name));
        console.log(`${report} ${name}.`);
      });
  }
}

function updateWith(fields: UserFields): typeof unlockUser {
  return (...args: Parameters<typeof unlockUser>) => updateUser(...args, fields);
}

function withFields(command: Command): Command {
  return command
    .option(
      '--attribute <name=value>',
      'an attribute; repeat it for more, or leave the value out to remove it',
      attributeValue,
    )
    .option('--realm <name>', 'the realm that owns the name, if not the built-in database')
    .option('--require-second-factor', 'require a second factor');
}

function attributeValue(text: string, earlier: Map<string, string[]> = new Map()): Map<string, string[]> {
  const [name, value] = nameAndValue(text);
  return earlier.set(name, [...(earlier.get(name) ?? []), ...(value ? [value] : [])]);
}

/** A change made by someone else in between is refused, not overwritten. */
function revise(name: string, fieldsFor: (stored: UserView) => UserFields): Promise<UserView> {
  return perform(async (hallpass, admin) => {
    const stored = accepted(await getUser(hallpass, admin, name));
    return updateUser(hallpass, admin, name, { ...fieldsFor(stored), version: stored.version });
  });
}

function reportRoles({ username, roles }: UserView): void {
  console.log(`The roles of ${username}: ${roles.join(', ') || 'none'}.`);
}
