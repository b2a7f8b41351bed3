// The roles that people get from their groups.
import { InputError } from '../../../system/errors.js';
import type { SettingsOf } from '../../../system/settings/realm-settings.js';
import { mapInSlices } from '../slices.js';
import { dnKey, ownName } from './dn.js';
import { IN_CHAIN, readGroupFilter } from './group-filter.js';
import { type GroupSearch, readMemberLists, searchGroupsOf } from './group-search.js';
import {
  type DirectoryPerson,
  directGroups,
  findPrimaryGroups,
  followMemberOf,
  type GroupsOf,
} from './member-of.js';
import type { LdapEntry, LdapReader } from './reader.js';

export interface NamedEntry {
  entry: LdapEntry;
  username: string;
}

/** Gives the roles of each of the people, in their order. */
export type ReadRoles = (reader: LdapReader, people: readonly NamedEntry[]) => Promise<string[][]>;

const ANY_USUAL_KIND = '(|(member={dn})(uniqueMember={dn})(memberUid={username}))';

/** For more people than this, reading all groups is less work than a search for each person. */
const FEW = 5;

export function roleReader(settings: SettingsOf<'ldap'>, warn: (message: string) => void): ReadRoles {
  const { groupBase, groupFilter, groupRoles, activeDirectory } = settings;
  // Anywhere else, 0.1.0 counted only direct members, and an upgrade must give nobody a role.
  const isNested = settings.nestedGroups ?? Boolean(activeDirectory && groupBase && !groupFilter);
  const inActiveDirectory = `(member${isNested ? IN_CHAIN : ''}={dn})`;
  const filter = readGroupFilter(groupFilter ?? (activeDirectory ? inActiveDirectory : ANY_USUAL_KIND));
  const search: GroupSearch | undefined = groupBase
    ? { base: groupBase, filter, isNested: isNested && !filter.tests.some(({ isChain }) => isChain) }
    : undefined;
  const rolesOf = roleMapper(groupRoles);

  async function readGroups(reader: LdapReader, people: DirectoryPerson[]): Promise<GroupsOf> {
    if (!search) return isNested ? followMemberOf(reader, people) : directGroups;
    const listed = people.length > FEW && (await readMemberLists(reader, search, people));
    if (listed) return listed;
    const found = new Map<DirectoryPerson, string[]>();
    for (const person of people) found.set(person, await searchGroupsOf(reader, search, person));
    return (person: DirectoryPerson): string[] => found.get(person) ?? [];
  }

  return async (reader: LdapReader, named: readonly NamedEntry[]): Promise<string[][]> => {
    if (!groupBase && !groupRoles) return named.map(() => []);
    const primaryOf = await findPrimaryGroups(
      reader,
      named.map(({ entry }) => entry),
    );
    const people = await mapInSlices(named, ({ entry, username }) => {
      const primaryGroups = primaryOf(entry);
      if (!primaryGroups)
        warn(`The primary group of ${entry.dn} gives no role, because bindDn may not read that group.`);
      return { entry, username, dn: entry.dn, primaryGroups: primaryGroups ?? [] };
    });
    const groupsOf = await readGroups(reader, people);
    return mapInSlices(people, (person) => groupsOf(person).flatMap(rolesOf));
  };
}

/**
 * A group counts by its whole DN or by lying under `groupBase`, never by its name alone: in a large directory, many
 * people can make a group called "admin" somewhere.
 */
function roleMapper(groupRoles: SettingsOf<'ldap'>['groupRoles']): (groupDn: string) => string[] {
  if (!groupRoles) return (groupDn: string): string[] => [ownName(groupDn)];
  const mapped = new Map<string, string[]>();
  for (const [group, roles] of Object.entries(groupRoles)) {
    const key = dnKey(group);
    if (!key)
      throw new InputError(`groupRoles needs the whole DN of "${group}", such as cn=${group},ou=groups,dc=…`);
    mapped.set(key, [mapped.get(key) ?? [], roles].flat());
  }
  return (groupDn: string): string[] => mapped.get(dnKey(groupDn)) ?? [];
}
