// Who has rights in Hallpass itself, and why. It asks no realm, so it works while one is down.
import { z } from 'zod';
import { done, type Outcome } from '../directory/changes/outcome.js';
import { OUT_OF_REALM } from '../directory/realms/baseline.js';
import { RIGHTS, rightsOf } from '../directory/records/rights.js';
import type { Client } from '../stores/database/database.js';
import type { RealmSettings } from '../system/settings/realm-settings.js';
import { type AdminContext, type Administrator, lacking } from './administrator.js';
import { listTokens } from './api-tokens.js';

const grant = z.object({
  role: z.string().nullable().describe("Null for a token's scopes."),
  permissions: z.array(z.string()).describe('Those that allow something in Hallpass.'),
});

const holderView = z.object({
  kind: z
    .enum(['user', 'group', 'realm', 'token'])
    .describe(
      '`realm`: anyone to whom that realm gives one of the roles, or an `sso:` permission of its own.',
    ),
  name: z.string(),
  realm: z.string().nullable(),
  owner: z.string().nullable().describe("A token's. It has only those of its rights that its owner holds."),
  rights: z.array(z.enum(RIGHTS)),
  grants: z.array(grant),
});

export const holderList = z.object({
  items: z.array(holderView),
  isComplete: z.boolean().describe('False if there are more users or tokens than are listed.'),
  hasTokens: z.boolean().describe('False if tokens are left out, for want of `sso:tokens:view`.'),
});

type HolderList = z.output<typeof holderList>;
type RightsHolder = z.output<typeof holderView>;
type RoleGrant = z.output<typeof grant>;

const MOST = 500;

/** Those with the most rights come first. */
export async function listAdministrators(
  context: AdminContext,
  admin: Administrator,
): Promise<Outcome<HolderList>> {
  const refusal = lacking(admin, 'sso:users:view');
  if (refusal) return refusal;
  const { database, settings } = context;
  const roles = await database.query(administratorRoles);
  const users = await database.query((client) => usersWith(client, roles));
  const tokens = await listTokens(context, admin, { limit: MOST });
  const { items = [], next = null } = tokens.ok ? tokens.value : {};
  return done({
    items: [
      ...settings.realms.flatMap((realm) => holdersIn(realm, roles)),
      ...users.slice(0, MOST),
      ...items
        .filter(({ active }) => active)
        .map(({ name, owner, scopes }) => ({
          ...holder('token', name, null, [{ role: null, permissions: scopes }]),
          owner,
        })),
    ].sort((one, other) => other.rights.length - one.rights.length),
    isComplete: users.length <= MOST && next === null,
    hasTokens: tokens.ok,
  });
}

function holder(
  kind: RightsHolder['kind'],
  name: string,
  realm: string | null,
  grants: RoleGrant[],
): RightsHolder {
  return {
    kind,
    name,
    realm,
    owner: null,
    rights: rightsOf(grants.flatMap(({ permissions }) => permissions)),
    grants,
  };
}

/** Each with those of its permissions that count here. */
async function administratorRoles(client: Client): Promise<Map<string, string[]>> {
  const roles = new Map<string, string[]>();
  const rows = await client.rolePermission.findMany({
    orderBy: [{ roleName: 'asc' }, { permissionValue: 'asc' }],
  });
  for (const { roleName, permissionValue } of rows) {
    if (rightsOf([permissionValue]).length > 0)
      roles.set(roleName, [...(roles.get(roleName) ?? []), permissionValue]);
  }
  return roles;
}

function grantsBy(names: Iterable<string>, roles: Map<string, string[]>): RoleGrant[] {
  return [...names].flatMap((role) => {
    const permissions = roles.get(role);
    return permissions ? { role, permissions } : [];
  });
}

/** It starts from the roles' index, not from the users. Someone who is shut out has no rights. */
async function usersWith(client: Client, roles: Map<string, string[]>): Promise<RightsHolder[]> {
  const rows = await client.userRole.findMany({
    where: {
      roleName: { in: [...roles.keys()] },
      user: { disabled: false, locked: false, NOT: { profileDigest: { not: null, in: OUT_OF_REALM } } },
    },
    select: { roleName: true, user: { select: { username: true, realm: true } } },
    orderBy: [{ userKey: 'asc' }, { roleName: 'asc' }],
    take: (MOST + 1) * roles.size,
  });
  const users = new Map<string, RightsHolder>();
  for (const { roleName, user } of rows) {
    const grants = [...(users.get(user.username)?.grants ?? []), ...grantsBy([roleName], roles)];
    users.set(user.username, holder('user', user.username, user.realm, grants));
  }
  return [...users.values()];
}

/** An outside realm cannot be asked for all the members of a group, so the group stands for them. */
function holdersIn(realm: RealmSettings, roles: Map<string, string[]>): RightsHolder[] {
  if (realm.type === 'database' || realm.administers === false) return [];
  if (realm.type !== 'ldap' && realm.type !== 'oidc' && realm.type !== 'cas') {
    return [
      { ...holder('realm', realm.name, realm.name, grantsBy(roles.keys(), roles)), rights: [...RIGHTS] },
    ];
  }
  // Without groupRoles, each group under an LDAP realm's groupBase gives the role of its name.
  const byName =
    realm.type === 'ldap' && realm.groupBase ? [...roles.keys()].map((role) => [role, role] as const) : [];
  return (realm.groupRoles ? Object.entries(realm.groupRoles) : byName)
    .map(([group, given]) => holder('group', group, realm.name, grantsBy([given].flat(), roles)))
    .filter(({ rights }) => rights.length > 0);
}
