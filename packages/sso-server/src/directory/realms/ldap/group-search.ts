// Groups as a search under groupBase finds them: by asking about one person, or by reading the lists of members once.
import { Filter } from 'ldapts';
import { mapInSlices } from '../slices.js';
import { dnKey } from './dn.js';
import {
  comparisonsFor,
  type GroupFilter,
  type GroupMember,
  type MemberTest,
  valueFor,
} from './group-filter.js';
import { type DirectoryPerson, followMemberOf, type GroupsOf, withParents } from './member-of.js';
import { inChunks, type LdapReader } from './reader.js';

export interface GroupSearch {
  base: string;
  filter: GroupFilter;
  /** Follows nested groups, where the filter does not. */
  isNested: boolean;
}

export async function searchGroupsOf(
  reader: LdapReader,
  { base, filter, isNested }: GroupSearch,
  person: Omit<DirectoryPerson, 'entry'>,
): Promise<string[]> {
  const primary = person.primaryGroups.map((dn) => ({ dn }));
  const asPerson = filter.rewrite((test) => [
    ...comparisonsFor(test, test.isChain ? [person, ...primary] : [person]),
    ...isOneOf(test, person.primaryGroups),
  ]);
  const found = new Set<string>();
  let filters = [asPerson];
  while (filters.length > 0) {
    const level: GroupMember[] = [];
    for (const one of filters) {
      for (const { dn } of await reader.all(base, one)) {
        if (!found.has(dn)) level.push({ dn });
        found.add(dn);
      }
    }
    filters = isNested
      ? inChunks(level).map((groups) => filter.rewrite((test) => comparisonsFor(test, groups)))
      : [];
  }
  return [...found];
}

/** Gives what `searchGroupsOf` would. Undefined if the filter, or what the account may read, does not allow that. */
export async function readMemberLists(
  reader: LdapReader,
  search: GroupSearch,
  people: readonly DirectoryPerson[],
): Promise<GroupsOf | undefined> {
  if (!search.filter.isPlain) return undefined;
  const lookups: GroupLookup[] = [];
  for (const test of search.filter.tests) {
    const lookup = await (test.isChain ? readChain : readList)(reader, search, test, people);
    if (!lookup) return undefined;
    lookups.push(lookup);
  }
  const groupsOf = (member: GroupMember | DirectoryPerson): string[] =>
    lookups.flatMap((lookup) => lookup(member));
  const parents = new Map<string, string[]>();
  const parentsOf = (dn: string): string[] => {
    if (!parents.has(dn)) parents.set(dn, search.isNested ? groupsOf({ dn }) : []);
    return parents.get(dn) ?? [];
  };
  return (person: DirectoryPerson): string[] => withParents(groupsOf(person), parentsOf);
}

type GroupLookup = (member: GroupMember | DirectoryPerson) => string[];

async function readList(
  reader: LdapReader,
  { base, filter }: GroupSearch,
  test: MemberTest,
  people: readonly DirectoryPerson[],
): Promise<GroupLookup | undefined> {
  const { attribute } = test;
  const primary = new Set(
    isOneOf(test, ['']).length > 0 ? people.flatMap(({ primaryGroups }) => primaryGroups) : [],
  );
  const hasList = filter.rewrite((one) =>
    one === test ? [`(${attribute}=*)`, ...isOneOf(test, [...primary])] : [],
  );
  const groups = await reader.all(base, hasList, [attribute]);
  // An account may be allowed to search by an attribute, and not to read it.
  if (groups.some((group) => group.values(attribute).length === 0 && !primary.has(group.dn)))
    return undefined;

  const keyOf = matchingRule(test);
  const byMember = new Map<string, string[]>();
  const memberships = groups.flatMap(({ dn, values }) => values(attribute).map((member) => ({ dn, member })));
  await mapInSlices(memberships, ({ dn, member }) => {
    const key = keyOf(member);
    if (!byMember.get(key)?.push(dn)) byMember.set(key, [dn]);
  });
  const counted = new Set(groups.map(({ dn }) => dn).filter((dn) => primary.has(dn)));
  return (member: GroupMember | DirectoryPerson): string[] => {
    const value = byMember.size > 0 ? valueFor(test, member) : undefined;
    const listed = (value !== undefined && byMember.get(keyOf(value))) || [];
    return 'entry' in member ? [...listed, ...member.primaryGroups.filter((dn) => counted.has(dn))] : listed;
  };
}

/** A chain may lead through groups outside groupBase, so it is followed from the people up. */
async function readChain(
  reader: LdapReader,
  { base, filter }: GroupSearch,
  test: MemberTest,
  people: readonly DirectoryPerson[],
): Promise<GroupLookup | undefined> {
  // Active Directory hides `memberOf` from the same accounts as this attribute, which every user has.
  if (people.some(({ entry }) => entry.values('userAccountControl').length === 0)) return undefined;
  const isGroup = filter.rewrite((one) => (one === test ? ['(objectClass=group)'] : []));
  const counted = new Set((await reader.all(base, isGroup)).map(({ dn }) => dn));
  const groupsOf = await followMemberOf(reader, people);
  return (member: GroupMember | DirectoryPerson): string[] =>
    'entry' in member ? groupsOf(member).filter((dn) => counted.has(dn)) : [];
}

/** A primary group passes a test of `member`, though that does not list the person. */
function isOneOf({ attribute, isChain }: MemberTest, primaryGroups: readonly string[]): string[] {
  const applies = isChain || attribute.toLowerCase() === 'member';
  return applies ? primaryGroups.map((dn) => `(distinguishedName=${Filter.escape(dn)})`) : [];
}

/** RFC 2307 has `memberUid` match exactly. */
function matchingRule({ attribute, value }: MemberTest): (text: string) => string {
  if (value.includes('{dn}') || value.includes('=')) return dnKey;
  return attribute.toLowerCase() === 'memberuid' ? String : (text: string): string => text.toLowerCase();
}
