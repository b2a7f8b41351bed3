// The roles that a Keycloak user holds in effect: their own, their groups', and all that those are composed of.
import { reachable, type UserGatherer } from '../../gather-users.js';
import { shaped } from '../json-list.js';
import { isBuiltInClient, keycloakGroup, type RealmExport } from './realm-export.js';

interface RoleHolder {
  realmRoles: string[];
  clientRoles: Record<string, string[]>;
  /** Paths, such as `/staff/hr`. */
  groups?: string[];
}

const BUILT_IN_ROLE = /^(?:offline_access|uma_authorization|default-roles-.*)$/;

/** A role of a client is `CLIENT:ROLE`. A group keeps its path, until `nameOf` drops the first slash. */
function heldBy({ realmRoles, clientRoles, groups = [] }: RoleHolder): string[] {
  const ofClients = Object.entries(clientRoles).flatMap(([client, roles]) =>
    roles.map((role) => `${client}:${role}`),
  );
  return [...realmRoles, ...ofClients, ...groups.map((path) => path.replace(/^\/?/, '/'))];
}

export function rolesReader({ realm }: RealmExport, gatherer: UserGatherer): (user: RoleHolder) => string[] {
  const leadsTo = new Map<string, string[]>();
  const defined = [['', realm.roles?.realm ?? []] as const, ...Object.entries(realm.roles?.client ?? {})];
  for (const [client, roles] of defined) {
    for (const { name, composites } of roles) {
      const parts = heldBy({ realmRoles: composites?.realm ?? [], clientRoles: composites?.client ?? {} });
      leadsTo.set(client ? `${client}:${name}` : name, parts);
    }
  }
  const waiting = realm.groups.map((group) => ({ group, parent: '' }));
  for (const { group, parent } of waiting) {
    const { name, subGroups, attributes, ...holder } = shaped(keycloakGroup, group, 'a group in the file: ');
    const path = `${parent}/${name}`;
    leadsTo.set(path, heldBy({ ...holder, groups: parent ? [parent] : [] }));
    if (Object.keys(attributes).length > 0)
      gatherer.note('the attributes of these groups are left out', path);
    for (const subGroup of subGroups) waiting.push({ group: subGroup, parent: path });
  }

  function nameOf(held: string): string[] {
    if (!leadsTo.has(held))
      gatherer.note(
        'the file does not define these roles and groups, so the roles that they include are missing. Export with --users same_file',
        held,
      );
    if (held.includes(':') && isBuiltInClient(held.slice(0, held.indexOf(':')))) {
      if (!held.startsWith('account:'))
        gatherer.note("Keycloak's own administrative roles are left out", held);
      return [];
    }
    if (!held.startsWith('/')) return BUILT_IN_ROLE.test(held) ? [] : [held];
    const bare = held.slice(1);
    // One role for both would give the group's members a role that they did not have.
    if (!leadsTo.has(bare) || leadsTo.get(held)?.includes(bare)) return [bare];
    gatherer.note('these groups keep their "/", since a role has the same name', held);
    return [held];
  }

  return (user: RoleHolder): string[] => [
    ...new Set(reachable(heldBy(user), (held) => leadsTo.get(held) ?? []).flatMap(nameOf)),
  ];
}
