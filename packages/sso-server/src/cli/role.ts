// `sso-server role`: roles and their permissions.
import { Command } from 'commander';
import { createRole, deleteRole, getRole, listRoles, updateRole } from '../admin/roles.js';
import type { RoleFields } from '../directory/records/fields.js';
import { permissionWarnings } from '../directory/records/rights.js';
import { requireOptions, without } from './arguments.js';
import { allPages, jsonOption, type OutputFormat, printList, printRecord, warn } from './output.js';
import { addMembers } from './role-members.js';
import { accepted, perform } from './run.js';

export function roleCommand(): Command {
  const role = new Command('role')
    .description('add, list and change roles and their permissions')
    .addHelpText('after', `\nExample:\n  sso-server role add editor 'doc:read,edit' 'order:*:7'`);
  role
    .command('list')
    .description('list roles')
    .addOption(jsonOption())
    .action(async (format: OutputFormat) => {
      const roles = await perform((hallpass, admin) => allPages((page) => listRoles(hallpass, admin, page)));
      printList(roles, format, {
        ROLE: (each) => each.name,
        USERS: (each) => each.users,
        PERMISSIONS: (each) => each.permissions.join(' '),
      });
    });
  role
    .command('show <name>')
    .description('show one role')
    .addOption(jsonOption())
    .action(async (name: string, format: OutputFormat) => {
      printRecord(await perform((hallpass, admin) => getRole(hallpass, admin, name)), format);
    });
  withFields(role.command('add <name> [permissions...]').alias('create'))
    .description('add a role')
    .action(async (name: string, permissions: string[], fields: RoleFields) => {
      await perform((hallpass, admin) => createRole(hallpass, admin, { ...fields, name, permissions }));
      console.log(`Added ${name}.`);
      permissionWarnings(permissions).forEach(warn);
    });
  withFields(role.command('set <name>'))
    .description("change a role's description or need of a second factor")
    .option('--no-require-second-factor', 'stop requiring one')
    .option('--no-require-passkey', 'stop requiring a passkey')
    .action(async (name: string, fields: RoleFields) => {
      requireOptions(fields);
      await perform((hallpass, admin) => updateRole(hallpass, admin, name, fields));
      console.log(`Changed ${name}.`);
    });
  role
    .command('grant <name> <permissions...>')
    .description('add permissions to a role')
    .action((name: string, permissions: string[]) => revise(name, (stored) => [...permissions, ...stored]));
  role
    .command('revoke <name> <permissions...>')
    .description('take permissions from a role')
    .action((name: string, permissions: string[]) =>
      revise(name, (stored) => without(stored, permissions, `${name} does not have the permission`)),
    );
  role
    .command('delete <name>')
    .alias('remove')
    .description('delete a role, and take it from all who hold it')
    .action(async (name: string) => {
      await perform((hallpass, admin) => deleteRole(hallpass, admin, name));
      console.log(`Deleted ${name}.`);
    });
  addMembers(role);
  return role;
}

function withFields(command: Command): Command {
  return command
    .option('--description <text>', 'what the role is for')
    .option('--require-second-factor', 'require a second factor of all who hold it')
    .option('--require-passkey', 'require a passkey of all who hold it');
}

async function revise(name: string, permissionsFor: (stored: string[]) => string[]): Promise<void> {
  const role = await perform(async (hallpass, admin) => {
    const { permissions, version } = accepted(await getRole(hallpass, admin, name));
    return updateRole(hallpass, admin, name, { permissions: permissionsFor(permissions), version });
  });
  console.log(`The permissions of ${name}: ${role.permissions.join(' ') || 'none'}`);
  permissionWarnings(role.permissions).forEach(warn);
}
