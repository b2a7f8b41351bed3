// The permissions that Hallpass itself checks, and who holds them all.
import type { Client } from '../../stores/database/database.js';
import { DATABASE_REALM } from '../accounts/account.js';
import { OUT_OF_REALM } from '../realms/baseline.js';

export const RIGHTS = [
  'sso:users:view',
  'sso:users:edit',
  'sso:roles:view',
  'sso:roles:edit',
  'sso:services:view',
  'sso:services:edit',
  'sso:sessions:view',
  'sso:sessions:edit',
  'sso:tokens:view',
  'sso:tokens:edit',
  'sso:audit:view',
] as const;

export type Right = (typeof RIGHTS)[number];

/** What these permissions allow in Hallpass. Ranks are compared on this, so `*` and `sso:*` rank the same. */
export function rightsOf(permissions: readonly string[]): Right[] {
  return RIGHTS.filter((right) => permissions.some((granted) => gives(granted, right)));
}

/** A warning for each permission that is meant for Hallpass but allows nothing in it, as after a typing error. */
export function permissionWarnings(permissions: readonly string[]): string[] {
  return permissions
    .filter((permission) => /^sso:/i.test(permission) && rightsOf([permission]).length === 0)
    .map(
      (permission) =>
        `"${permission}" allows nothing in Hallpass, whose permissions are ${RIGHTS.join(', ')}.`,
    );
}

/** Whoever may edit something may see it too. */
function gives(granted: string, right: Right): boolean {
  const editing = RIGHTS.find((other) => other === right.replace(/view$/, 'edit'));
  return implies(granted, right) || (editing !== undefined && implies(granted, editing));
}

/** Shiro's `implies`, for a wanted permission that has no lists or wildcards of its own. */
function implies(granted: string, right: Right): boolean {
  const wanted = right.split(':');
  return granted
    .toLowerCase()
    .split(':')
    .every((part, index) => part.split(',').some((word) => word === '*' || word === wanted[index]));
}

/** Whether someone who can sign in holds every right through the roles stored here. */
export async function hasAdministrator(client: Client): Promise<boolean> {
  const grants = await client.rolePermission.findMany();
  const rolesGiving = RIGHTS.map((right) =>
    grants.filter((grant) => gives(grant.permissionValue, right)).map((grant) => grant.roleName),
  );
  if (rolesGiving.some((roles) => roles.length === 0)) return false;
  // Most rights are given by the same roles, so the query needs only one condition for each distinct list.
  const [first, ...others] = new Map(rolesGiving.map((roles) => [roles.join('\n'), roles])).values();
  const holder = await client.userRole.findFirst({
    where: {
      roleName: { in: first },
      user: {
        disabled: false,
        locked: false,
        NOT: { profileDigest: { not: null, in: OUT_OF_REALM } },
        OR: [{ passwordHash: { not: null } }, { realm: { not: DATABASE_REALM } }],
        AND: others.map((roles) => ({ roles: { some: { roleName: { in: roles } } } })),
      },
    },
  });
  return holder !== null;
}
