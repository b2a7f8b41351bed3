// Finds the entries behind what people type in place of their name: DOMAIN\name, a principal name, or a login attribute.
import { type Filter, PresenceFilter } from 'ldapts';
import { userKey } from '../../accounts/account.js';
import { dnKey, domainOf } from './dn.js';
import { allOf, anyOf, hasAny } from './filters.js';
import type { LdapEntry, LdapReader } from './reader.js';

export interface LoginNames {
  userBase: string;
  isUser: Filter;
  usernameAttribute: string;
  loginAttributes: string[];
  activeDirectory: boolean;
}

/** Enough to see that a value is shared. */
const MOST_HOLDERS = 20;

export async function findByLoginName(
  reader: LdapReader,
  names: LoginNames,
  spelling: string,
): Promise<LdapEntry[]> {
  const { userBase, isUser, usernameAttribute, activeDirectory } = names;
  const typed = spelling.trim();
  const attributes = [...names.loginAttributes, ...(activeDirectory ? ['userPrincipalName'] : [])];
  const inDomain = activeDirectory ? await splitDomain(reader, typed) : undefined;
  const filters = attributes.map((attribute) => hasAny(attribute, [typed]));
  if (inDomain) filters.push(hasAny('sAMAccountName', [inDomain.name]));
  const toRead = [usernameAttribute, ...attributes, ...(inDomain ? ['sAMAccountName'] : [])];
  const entries = await reader.some(userBase, allOf([isUser, anyOf(filters)]), toRead, MOST_HOLDERS);
  if (entries.length > 1) return entries;

  // The directory may ignore accents and spaces.
  const holds = (entry: LdapEntry, attribute: string, wanted: string): boolean =>
    entry.values(attribute).some((value) => userKey(value) === userKey(wanted));
  return entries.filter(
    (entry) =>
      attributes.some((attribute) => holds(entry, attribute, typed)) ||
      (inDomain &&
        domainOf(entry.dn) === dnKey(inDomain.base) &&
        holds(entry, 'sAMAccountName', inDomain.name)),
  );
}

/** For DOMAIN\name and name@domain, if the forest has that domain. Another domain's "jo" is another person. */
async function splitDomain(
  reader: LdapReader,
  typed: string,
): Promise<{ name: string; base: string } | undefined> {
  const { domain, name } =
    (/^(?<domain>[^\\]+)\\(?<name>.+)$/.exec(typed) ?? /^(?<name>[^@]+)@(?<domain>[^@]+)$/.exec(typed))
      ?.groups ?? {};
  const { configuration } = reader.schema;
  if (!domain || !name || !configuration) return undefined;
  const isNamed = anyOf([hasAny('nETBIOSName', [domain]), hasAny('dnsRoot', [domain])]);
  const isDomain = new PresenceFilter({ attribute: 'nETBIOSName' });
  const [partition] = await reader.all(`CN=Partitions,${configuration}`, allOf([isDomain, isNamed]), [
    'nCName',
  ]);
  const [base] = partition?.values('nCName') ?? [];
  return base === undefined ? undefined : { name, base };
}
