// Lists, creates, changes and deletes roles.
import { z } from 'zod';
import type { OpenChange } from '../directory/changes/commit.js';
import { difference } from '../directory/changes/effect.js';
import { done, type Outcome, type Refusal, refuse } from '../directory/changes/outcome.js';
import { type RoleFields, roleFields } from '../directory/records/fields.js';
import { roleName } from '../directory/records/names.js';
import { validate } from '../directory/records/validate.js';
import { removeRole, writeRoles } from '../directory/records/write-roles.js';
import type { Client } from '../stores/database/database.js';
import { type AdminContext, type Administrator, hasAllRights, lacking, outranking } from './administrator.js';
import { recordOperations } from './record-operations.js';
import { isImpossible, mentions, notFound, type Page, pageOf, searching, version } from './records.js';

export const roleView = z.object({
  name: z.string(),
  description: z.string(),
  permissions: z.array(z.string()),
  requireSecondFactor: z.boolean(),
  requirePasskey: z.boolean(),
  users: z.int().describe('How many users were given it in Hallpass.'),
  version: z.int(),
});

export type RoleView = z.output<typeof roleView>;

export const newRole = roleFields.extend({ name: roleName });
export const roleUpdate = roleFields.extend({ version });

export async function listRoles(
  { database }: AdminContext,
  admin: Administrator,
  input: unknown = {},
): Promise<Outcome<Page<RoleView>>> {
  const query = lacking(admin, 'sso:roles:view') ?? validate(searching, input);
  if (!query.ok) return query;
  const { after = '', limit, search = '' } = query.value;
  const roles = await database.query(async (client) => {
    const rest = await client.role.findMany({ where: { name: { gt: after } }, orderBy: { name: 'asc' } });
    const matching = rest.filter(({ name, description }) => mentions(search, name, description));
    return readRoles(
      client,
      matching.slice(0, limit + 1).map(({ name }) => name),
    );
  });
  return done(pageOf(roles, limit, (role) => role.name));
}

export const {
  get: getRole,
  create: createRole,
  update: updateRole,
  remove: deleteRole,
} = recordOperations<RoleView, RoleFields>({
  noun: 'role',
  creation: newRole,
  update: roleUpdate,
  read: readRole,
  write: writeRole,
  remove: removeRole,
  forbiddenChange,
  forbiddenDeletion,
});

/** Nobody may widen a role that they hold. That goes for a new role too, since an outside realm may already give it. */
function forbiddenChange(
  admin: Administrator,
  name: string,
  role: RoleView | undefined,
  fields: RoleFields,
): Refusal | undefined {
  if (hasAllRights(admin)) return undefined;
  const held = role?.permissions ?? [];
  const widens =
    difference(held, fields.permissions).added.length > 0 ||
    (role?.requireSecondFactor && fields.requireSecondFactor === false) ||
    (role?.requirePasskey && fields.requirePasskey === false);
  if (widens && admin.account?.roles.includes(name)) {
    return refuse(
      'forbidden',
      'You hold this role, so you cannot make it allow more. Ask another administrator.',
    );
  }
  return (
    outranking(admin, held, 'This role gives') ??
    outranking(admin, fields.permissions ?? [], 'These permissions give', ['permissions'])
  );
}

/** Losing a role can be a gain, since a role may demand a second factor or keep its holders out of a service. */
function forbiddenDeletion(admin: Administrator, role: RoleView): Refusal | undefined {
  if (hasAllRights(admin) || !admin.account?.roles.includes(role.name))
    return outranking(admin, role.permissions, 'This role gives');
  return refuse('forbidden', 'You hold this role, so you cannot delete it. Ask another administrator.');
}

async function writeRole(change: OpenChange, name: string, fields: RoleFields): Promise<Outcome<RoleView>> {
  await writeRoles(change, new Map([[name, fields]]));
  return readRole(change.client, name);
}

export async function readRole(client: Client, name: string): Promise<Outcome<RoleView>> {
  const [role] = isImpossible(name) ? [] : await readRoles(client, [name]);
  return role ? done(role) : notFound('role', name);
}

async function readRoles(client: Client, names: string[]): Promise<RoleView[]> {
  const rows = await client.role.findMany({
    where: { name: { in: names } },
    orderBy: { name: 'asc' },
    include: { permissions: true },
  });
  const counts = await client.userRole.groupBy({
    by: ['roleName'],
    where: { roleName: { in: names } },
    _count: true,
  });
  const holders = new Map(counts.map((count) => [count.roleName, count._count]));
  return rows.map((row) => ({
    ...row,
    permissions: row.permissions.map((grant) => grant.permissionValue).sort(),
    users: holders.get(row.name) ?? 0,
  }));
}
