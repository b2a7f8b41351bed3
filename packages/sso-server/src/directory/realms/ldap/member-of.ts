// Groups as a member's own entry shows them: `memberOf`, and Active Directory's primary group.
import { PresenceFilter } from 'ldapts';
import { mapInSlices } from '../slices.js';
import { dnKey, isUnder } from './dn.js';
import { allOf, hasAny } from './filters.js';
import { inChunks, type LdapEntry, type LdapReader } from './reader.js';

export interface DirectoryPerson {
  dn: string;
  username: string;
  entry: LdapEntry;
  /** The group that Active Directory names in neither `member` nor `memberOf`. */
  primaryGroups: string[];
}

/** Gives the DNs of a person's groups. */
export type GroupsOf = (person: DirectoryPerson) => string[];

export const MEMBERSHIP_ATTRIBUTES = ['memberOf', 'objectSid', 'primaryGroupID'];

/** The result is undefined for an entry whose primary group cannot be seen. */
export async function findPrimaryGroups(
  reader: LdapReader,
  entries: readonly LdapEntry[],
): Promise<(entry: LdapEntry) => string[] | undefined> {
  const found = new Map<string, string>();
  // One member of each group shows which domain it is in.
  const bySid = new Map(await mapInSlices(entries, (entry) => [primarySid(entry), entry] as const));
  const wanted = [...bySid].flatMap(([sid, { dn }]) => (sid ? [{ sid, dn }] : []));
  for (const [base, groups] of byNamingContext(reader, wanted)) {
    const sids = groups.map(({ sid }) => sid);
    for (const chunk of inChunks(sids.map((sid) => Buffer.from(sid, 'base64')))) {
      for (const group of await reader.all(base, hasAny('objectSid', chunk), ['objectSid'])) {
        found.set(String(group.values('objectSid')[0]), group.dn);
      }
    }
  }
  return (entry: LdapEntry): string[] | undefined => {
    const sid = primarySid(entry);
    const dn = sid && found.get(sid);
    if (sid === undefined) return [];
    return dn ? [dn] : undefined;
  };
}

export function directGroups({ entry, primaryGroups }: DirectoryPerson): string[] {
  return [...entry.values('memberOf'), ...primaryGroups];
}

/** Reads the `memberOf` of the groups too, a level at a time. */
export async function followMemberOf(
  reader: LdapReader,
  people: readonly DirectoryPerson[],
): Promise<GroupsOf> {
  const attribute = reader.schema.configuration ? 'distinguishedName' : 'entryDN';
  const isNested = new PresenceFilter({ attribute: 'memberOf' });
  const parents = new Map<string, string[]>();
  let level = people.flatMap(directGroups);
  while (level.length > 0) {
    const unread = [...new Set(level)].filter((dn) => !parents.has(dnKey(dn))).map((dn) => ({ dn }));
    for (const { dn } of unread) parents.set(dnKey(dn), []);
    level = [];
    for (const [base, groups] of byNamingContext(reader, unread)) {
      for (const chunk of inChunks(groups.map(({ dn }) => dn))) {
        for (const group of await reader.all(base, allOf([hasAny(attribute, chunk), isNested]), [
          'memberOf',
        ])) {
          parents.set(dnKey(group.dn), group.values('memberOf'));
          level.push(...group.values('memberOf'));
        }
      }
    }
  }
  return (person: DirectoryPerson): string[] =>
    withParents(directGroups(person), (dn) => parents.get(dnKey(dn)) ?? []);
}

/** A set is walked while it grows, and takes nothing twice, so a loop of groups ends. */
export function withParents(
  groups: readonly string[],
  parentsOf: (dn: string) => readonly string[],
): string[] {
  const all = new Set(groups);
  for (const dn of all) for (const parent of parentsOf(dn)) all.add(parent);
  return [...all];
}

/** The member's own SID, with the group's number as its last part. */
function primarySid(entry: LdapEntry): string | undefined {
  const [number] = entry.values('primaryGroupID');
  if (number === undefined) return undefined;
  const sid = Buffer.from(entry.values('objectSid')[0] ?? '', 'base64');
  if (sid.length < 12) return undefined;
  sid.writeUInt32LE(Number(number) >>> 0, sid.length - 4);
  return sid.toString('base64');
}

/** Leaves out what lies in no naming context of this server, such as a group of another domain. */
function byNamingContext<T extends { dn: string }>(
  { schema }: LdapReader,
  items: readonly T[],
): [string, T[]][] {
  const contexts = [...schema.namingContexts].sort((one, other) => other.length - one.length);
  const held = new Map(contexts.map((context): [string | undefined, T[]] => [context, []]));
  for (const item of items) held.get(contexts.find((context) => isUnder(item.dn, context)))?.push(item);
  return contexts.map((context) => [context, held.get(context) ?? []]);
}
