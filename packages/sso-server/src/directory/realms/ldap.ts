// A realm in an LDAP directory or Active Directory: search for the entry, then bind as it.
import {
  AndFilter,
  type Client,
  ConstraintViolationError,
  type Entry,
  EqualityFilter,
  InappropriateAuthError,
  InvalidCredentialsError,
} from 'ldapts';
import { InputError } from '../../system/errors.js';
import type { SettingsOf } from '../../system/settings/realm-settings.js';
import { type Connect, ldapConnector } from './ldap-connection.js';
import { ACCOUNT_FLAGS, roleMapper, stateOf, usernameOf, valuesOf } from './ldap-entries.js';
import { readGroupFilter, readUserFilter } from './ldap-filters.js';
import {
  type RealmContext,
  type RealmSource,
  type RealmUser,
  reveal,
  sortedSet,
  toProfile,
} from './realm.js';

type LdapRealmSettings = SettingsOf<'ldap'>;

const LDAP_DEFAULTS = {
  usernameAttribute: 'uid',
  userFilter: '(objectClass=person)',
  groupFilter: '(|(member={dn})(uniqueMember={dn})(memberUid={username}))',
};

const ACTIVE_DIRECTORY_DEFAULTS = {
  usernameAttribute: 'sAMAccountName',
  userFilter: '(&(objectCategory=person)(objectClass=user))',
  // LDAP_MATCHING_RULE_IN_CHAIN follows nested groups.
  groupFilter: '(member:1.2.840.113556.1.4.1941:={dn})',
};

/** ldapts gives text for any value that happens to be valid UTF-8. */
const ALWAYS_BINARY = ['objectGUID', 'objectSid'];

export async function openLdapRealm(
  settings: LdapRealmSettings,
  { baseDir, env }: RealmContext,
): Promise<RealmSource> {
  const defaults = settings.activeDirectory ? ACTIVE_DIRECTORY_DEFAULTS : LDAP_DEFAULTS;
  const { usernameAttribute = defaults.usernameAttribute, groupBase, userBase, attributes } = settings;
  const isUser = readUserFilter(settings.userFilter ?? defaults.userFilter);
  const hasMember = readGroupFilter(settings.groupFilter ?? defaults.groupFilter);
  const wanted = Array.isArray(attributes)
    ? attributes.map((name): [string, string] => [name, name])
    : Object.entries(attributes);
  const toRead = [usernameAttribute, 'memberOf', ...ACCOUNT_FLAGS, ...wanted.map(([, source]) => source)];
  const rolesOf = roleMapper(settings);
  const connect = await ldapConnector(settings, baseDir);
  const asSearcher = searcher(connect, settings, env);

  async function groupsOf(client: Client, entry: Entry, username: string): Promise<string[]> {
    if (!groupBase) return valuesOf(entry, 'memberOf');
    const filter = hasMember(entry.dn, username);
    // "1.1" asks for no attributes (RFC 4511 §4.5.1.8).
    const { searchEntries } = await client.search(groupBase, { filter, attributes: ['1.1'] });
    return searchEntries.map(({ dn }) => dn);
  }

  async function search(client: Client, typed: string): Promise<RealmUser[]> {
    const hasName = new EqualityFilter({ attribute: usernameAttribute, value: typed });
    const filter = new AndFilter({ filters: [isUser, hasName] });
    const users: RealmUser[] = [];
    const options = { filter, attributes: toRead, explicitBufferAttributes: ALWAYS_BINARY };
    for (const entry of (await client.search(userBase, options)).searchEntries) {
      const username = usernameOf(entry, usernameAttribute);
      if (!username)
        throw new Error(`the searching account may not read ${usernameAttribute} of ${entry.dn}`);
      const profile = toProfile({
        ...stateOf(entry),
        roles: (await groupsOf(client, entry, username)).flatMap(rolesOf),
        attributes: Object.fromEntries(
          wanted.map(([name, source]) => [name, sortedSet(valuesOf(entry, source))]),
        ),
      });
      const check = (password: string): Promise<boolean> => canBind(connect, entry.dn, password);
      users.push({ username, profile, credential: { check } });
    }
    return users;
  }

  return {
    search: (typed: string): Promise<RealmUser[]> => asSearcher((client) => search(client, typed)),
    check: (): Promise<string[]> =>
      asSearcher(async (client) => {
        await groupsOf(client, { dn: userBase }, 'hallpass-check');
        // A directory answers an account that may see nothing with an empty list, not an error.
        const found = await client.search(userBase, { filter: isUser, attributes: ['1.1'], sizeLimit: 1 });
        if (found.searchEntries.length === 0)
          throw new Error('no user is visible; check userFilter and bindDn');
        return [];
      }),
  };
}

function searcher(
  connect: Connect,
  { bindDn, bindPassword }: LdapRealmSettings,
  env: NodeJS.ProcessEnv,
): Connect {
  if (!bindDn && !bindPassword) return connect;
  if (!bindDn || !bindPassword) throw new InputError('give both bindDn and bindPassword, or neither.');
  const password = reveal(bindPassword, env);
  return <T>(work: (client: Client) => Promise<T>): Promise<T> =>
    connect(async (client) => {
      await client.bind(bindDn, password).catch((error: unknown): never => {
        throw error instanceof InvalidCredentialsError
          ? new Error('it refuses bindDn and bindPassword')
          : error;
      });
      return work(client);
    });
}

/** In order: a wrong password, an entry that has no password, and too many failures in 389 Directory Server. */
const REFUSALS = [InvalidCredentialsError, InappropriateAuthError, ConstraintViolationError];

async function canBind(connect: Connect, dn: string, password: string): Promise<boolean> {
  // An empty password asks for an anonymous bind, which succeeds (RFC 4513 §5.1.2). Servers in C may stop at a NUL.
  if (password === '' || password.includes('\0')) return false;
  return connect(async (client) => {
    try {
      await client.bind(dn, password);
      return true;
    } catch (error) {
      if (REFUSALS.some((refusal) => error instanceof refusal)) return false;
      throw error;
    }
  });
}
