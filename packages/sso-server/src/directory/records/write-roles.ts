// Creates, updates and deletes roles inside an open change.
import { MOST_CHANGES, type OpenChange } from '../changes/commit.js';
import { describeDifference, difference, type Effect, recordEffect } from '../changes/effect.js';
import { batches } from './batches.js';
import type { RoleFields } from './fields.js';

export async function writeRoles(
  change: OpenChange,
  roles: ReadonlyMap<string, RoleFields>,
): Promise<Effect[]> {
  const effects: Effect[] = [];
  for (const [name, fields] of roles) {
    const effect = await writeRole(change, name, fields);
    if (effect) effects.push(recordEffect(change, effect));
  }
  if (effects.length > 0) await dropUnusedPermissions(change);
  return effects;
}

async function writeRole(
  { client }: OpenChange,
  name: string,
  fields: RoleFields,
): Promise<Effect | undefined> {
  const stored = await client.role.findUnique({ where: { name }, include: { permissions: true } });
  const before = stored ?? {
    description: '',
    requireSecondFactor: false,
    requirePasskey: false,
    permissions: [],
  };
  const description = fields.description === undefined ? before.description : (fields.description ?? '');
  const { requireSecondFactor = before.requireSecondFactor, requirePasskey = before.requirePasskey } = fields;
  const permissions = difference(
    before.permissions.map((grant) => grant.permissionValue),
    fields.permissions,
  );
  const details = describeDifference('permissions', permissions);
  if (description !== before.description) details.push('description');
  if (requireSecondFactor !== before.requireSecondFactor)
    details.push(`requireSecondFactor: ${requireSecondFactor}`);
  if (requirePasskey !== before.requirePasskey) details.push(`requirePasskey: ${requirePasskey}`);
  if (stored && details.length === 0) return undefined;

  const data = { description, requireSecondFactor, requirePasskey };
  if (stored) await client.role.update({ where: { name }, data: { ...data, version: { increment: 1 } } });
  else await client.role.create({ data: { name, ...data } });
  for (const values of batches(permissions.removed)) {
    await client.rolePermission.deleteMany({ where: { roleName: name, permissionValue: { in: values } } });
  }
  for (const values of batches(permissions.added)) {
    const known = await client.permission.findMany({ where: { value: { in: values } } });
    const { added } = difference(
      known.map(({ value }) => value),
      values,
    );
    await client.permission.createMany({ data: added.map((value) => ({ value })) });
    await client.rolePermission.createMany({
      data: values.map((value) => ({ roleName: name, permissionValue: value })),
    });
  }
  return { kind: 'role', name, action: stored ? 'update' : 'create', details };
}

export async function removeRole(change: OpenChange, name: string): Promise<void> {
  // Once the role is gone nothing shows who held it, so the services are told through its holders.
  const holders = await change.client.userRole.findMany({
    where: { roleName: name },
    take: MOST_CHANGES + 1,
  });
  for (const { userKey } of holders) change.touch({ kind: 'user', name: userKey });
  await change.client.role.delete({ where: { name } });
  await dropUnusedPermissions(change);
  recordEffect(change, { kind: 'role', name, action: 'delete', details: [] });
}

async function dropUnusedPermissions({ client }: OpenChange): Promise<void> {
  await client.permission.deleteMany({ where: { roles: { none: {} } } });
}
