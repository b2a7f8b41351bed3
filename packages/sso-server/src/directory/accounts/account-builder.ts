// Makes an account from a user's row, the built-in roles, and what an outside realm says.
import { LRUCache } from 'lru-cache';
import type { Database } from '../../stores/database/database.js';
import type { Realms } from '../realms/open-realms.js';
import { type Profile, sortedSet } from '../realms/realm.js';
import { type Account, type Attributes, DATABASE_REALM } from './account.js';
import type { UserRow } from './account-rows.js';

export interface AccountBuilder {
  build(row: UserRow, profile?: Profile): Promise<Account>;
  forgetRoles(): void;
}

type Grants = Pick<Account, 'roles' | 'permissions' | 'requiresSecondFactor' | 'requiresPasskey'>;

interface RoleTable {
  roles: Map<string, Omit<Grants, 'roles'>>;
  /** Most people hold one of a few sets of roles, so their accounts share these arrays. */
  shared: LRUCache<string, Grants>;
}

const NO_ATTRIBUTES: Attributes = Object.freeze({});

export function createAccountBuilder(database: Database, realms: Realms): AccountBuilder {
  let loading: Promise<RoleTable> | undefined;

  function currentTable(): Promise<RoleTable> {
    loading ??= readRoles(database).catch((error: unknown): never => {
      loading = undefined;
      throw error;
    });
    return loading;
  }

  /** A row may name a role so new that the change feed has yet to report it. */
  async function tableWith(names: string[]): Promise<RoleTable> {
    const asked = currentTable();
    const table = await asked;
    if (names.every((name) => table.roles.has(name))) return table;
    if (loading === asked) loading = undefined;
    return currentTable();
  }

  return {
    async build(row: UserRow, profile?: Profile): Promise<Account> {
      const roles = sortedSet([...row.roles, ...(profile?.roles ?? [])]);
      const table = await tableWith(row.roles);
      const grants = grantsOf(table, roles, profile?.permissions ?? []);
      const administers = realms.outside.find(({ name }) => name === row.realm)?.administers ?? true;
      const attributes: Attributes = row.attributes === '{}' ? NO_ATTRIBUTES : JSON.parse(row.attributes);
      // Equal strings from the driver are separate copies, which add up over 100,000 accounts.
      return {
        key: row.key,
        id: row.id,
        username: row.username === row.key ? row.key : row.username,
        realm: row.realm === DATABASE_REALM ? DATABASE_REALM : row.realm,
        stamp: row.stamp,
        disabled: row.disabled || profile?.disabled === true,
        locked: row.locked || profile?.locked === true,
        ...((row.temporaryPassword || profile?.passwordDue) && { passwordDue: true }),
        roles: grants.roles,
        permissions: grants.permissions,
        adminPermissions: (administers ? grants : grantsOf(table, sortedSet(row.roles), [])).permissions,
        attributes: profile ? { ...profile.attributes, ...attributes } : attributes,
        requiresSecondFactor: row.requireSecondFactor || grants.requiresSecondFactor,
        requiresPasskey: grants.requiresPasskey,
        hasSecondFactor: row.totpSecret !== null || row.anyPasskey !== null,
        hasTotp: row.totpSecret !== null,
        hasPasskey: row.anyPasskey !== null,
      };
    },
    forgetRoles(): void {
      loading = undefined;
    },
  };
}

async function readRoles(database: Database): Promise<RoleTable> {
  const rows = await database.query((client) => client.role.findMany({ include: { permissions: true } }));
  const roles: RoleTable['roles'] = new Map();
  for (const { name, permissions, requireSecondFactor, requirePasskey } of rows) {
    const values = permissions.map(({ permissionValue }) => permissionValue);
    roles.set(name, {
      permissions: values,
      requiresSecondFactor: requireSecondFactor,
      requiresPasskey: requirePasskey,
    });
  }
  return { roles, shared: new LRUCache({ max: 10_000 }) };
}

function grantsOf(table: RoleTable, roles: string[], outsidePermissions: readonly string[]): Grants {
  const id = JSON.stringify([roles, outsidePermissions]);
  const known = table.shared.get(id);
  if (known) return known;
  const builtIn = roles.flatMap((name) => table.roles.get(name) ?? []);
  const grants = {
    roles,
    permissions: sortedSet([...outsidePermissions, ...builtIn.flatMap((role) => role.permissions)]),
    requiresSecondFactor: builtIn.some((role) => role.requiresSecondFactor),
    requiresPasskey: builtIn.some((role) => role.requiresPasskey),
  };
  table.shared.set(id, grants);
  return grants;
}
