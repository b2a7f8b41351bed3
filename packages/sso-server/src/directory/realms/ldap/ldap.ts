// A realm in an LDAP directory or Active Directory: search for the entry, then bind as it.
import { type Client, InvalidCredentialsError, PresenceFilter } from 'ldapts';
import { InputError } from '../../../system/errors.js';
import type { SettingsOf } from '../../../system/settings/realm-settings.js';
import { userKey } from '../../accounts/account.js';
import { isSearched } from '../../accounts/real-name.js';
import { type RealmContext, type RealmSource, type RealmUser, reveal, toProfile } from '../realm.js';
import { mapInSlices } from '../slices.js';
import { STATE_ATTRIBUTES, stateOf } from './account-state.js';
import { ldapServers, stillOpen } from './connection.js';
import { credentialOf } from './credential.js';
import { ownName } from './dn.js';
import { withFailover } from './failover.js';
import { allOf, anyHolds, hasAny, readUserFilter } from './filters.js';
import { missingAttributes, silentServers } from './findings.js';
import { LOCK_ATTRIBUTES, lockWarnings, readLocks } from './locks.js';
import { findByLoginName } from './login-names.js';
import { MEMBERSHIP_ATTRIBUTES } from './member-of.js';
import { createReader, inChunks, type LdapEntry, type LdapReader } from './reader.js';
import { roleReader } from './roles.js';
import { type DirectorySchema, readSchema } from './schema.js';

const LDAP_DEFAULTS = { usernameAttribute: 'uid', userFilter: '(objectClass=person)' };

const ACTIVE_DIRECTORY_DEFAULTS = {
  usernameAttribute: 'sAMAccountName',
  userFilter: '(&(objectCategory=person)(objectClass=user))',
};

export async function openLdapRealm(
  settings: SettingsOf<'ldap'>,
  context: RealmContext,
): Promise<RealmSource> {
  const { activeDirectory, userBase, attributes, loginAttributes, warnBeforeExpiry } = settings;
  const defaults = activeDirectory ? ACTIVE_DIRECTORY_DEFAULTS : LDAP_DEFAULTS;
  const { usernameAttribute = defaults.usernameAttribute } = settings;
  const isUser = readUserFilter(settings.userFilter ?? defaults.userFilter);
  const names = { userBase, isUser, usernameAttribute, loginAttributes, activeDirectory };
  const wanted = Array.isArray(attributes)
    ? attributes.map((name): [string, string] => [name, name])
    : Object.entries(attributes);
  const sources = wanted.map(([, source]) => source);
  const toRead = [
    ...new Set([
      usernameAttribute,
      ...MEMBERSHIP_ATTRIBUTES,
      ...STATE_ATTRIBUTES,
      ...LOCK_ATTRIBUTES,
      ...sources,
    ]),
  ];
  const warn = (message: string): void => context.warn(`Realm "${settings.name}": ${message}`);
  const readRoles = roleReader(settings, warn);
  const servers = await ldapServers(settings, context.baseDir);
  const connect = withFailover(servers, warn);
  const bindAsSearcher = searcherBind(settings, context.env);
  let schema: DirectorySchema | undefined;

  function read<T>(signal: AbortSignal, work: (reader: LdapReader) => Promise<T>): Promise<T> {
    return connect(signal, async (client) => {
      await bindAsSearcher(client);
      schema ??= await readSchema(client);
      return work(createReader(client, schema));
    });
  }

  async function readUsers(reader: LdapReader, usernames: readonly string[]): Promise<RealmUser[]> {
    // By DN, since an entry with several names may be found more than once.
    const entries = new Map<string, LdapEntry>();
    for (const chunk of inChunks(usernames)) {
      const filter = allOf([hasAny(usernameAttribute, chunk), isUser]);
      for (const entry of await reader.all(userBase, filter, toRead)) entries.set(entry.dn, entry);
    }
    const people = await mapInSlices([...entries.values()], (entry) => ({
      entry,
      username: usernameOf(entry, usernameAttribute),
    }));
    const roles = await readRoles(reader, people);
    const isLockedByHand = await readLocks(reader, userBase, [...entries.values()]);
    const isActiveDirectory = activeDirectory || reader.schema.configuration !== undefined;
    const passwords = { connect, bindAsSearcher, isActiveDirectory, warnBeforeExpiry };
    return mapInSlices(people, ({ entry, username }, index) => {
      const profile = toProfile({
        ...stateOf(entry, Date.now()),
        locked: isLockedByHand(entry),
        roles: roles[index] ?? [],
        attributes: Object.fromEntries(wanted.map(([name, source]) => [name, entry.values(source)])),
      });
      return { username, profile, credential: credentialOf(passwords, entry, profile.passwordDue === true) };
    });
  }

  const searchMany = (usernames: readonly string[], signal: AbortSignal): Promise<RealmUser[]> =>
    read(signal, (reader) => readUsers(reader, usernames));

  async function namesFor(spelling: string, signal: AbortSignal): Promise<string[]> {
    if (loginAttributes.length === 0 && !/[@\\]/.test(spelling)) return [];
    const entries = await read(signal, (reader) => findByLoginName(reader, names, spelling));
    return entries.map((entry) => usernameOf(entry, usernameAttribute));
  }

  function lookFor(words: readonly string[], most: number, signal: AbortSignal): Promise<RealmUser[]> {
    const searched = [
      usernameAttribute,
      ...wanted.flatMap(([name, source]) => (isSearched(name) ? source : [])),
    ];
    const filter = allOf([
      isUser,
      new PresenceFilter({ attribute: usernameAttribute }),
      ...words.map((word) => anyHolds(searched, word)),
    ]);
    return read(signal, async (reader) => {
      const entries = await reader.some(userBase, filter, [usernameAttribute], most);
      return readUsers(
        reader,
        entries.map((entry) => usernameOf(entry, usernameAttribute)),
      );
    });
  }

  async function checkReads(reader: LdapReader): Promise<string[]> {
    const nobody: LdapEntry = { dn: userBase, values: () => [] };
    await readRoles(reader, [{ entry: nobody, username: 'hallpass-check' }]);
    const named = { usernameAttribute: [usernameAttribute], attributes: sources, loginAttributes };
    return [...(await missingAttributes(reader, names, named)), ...(await lockWarnings(reader, names))];
  }

  return {
    search: (typed: string, signal: AbortSignal): Promise<RealmUser[]> => searchMany([typed], signal),
    searchMany,
    lookFor,
    ...((activeDirectory || loginAttributes.length > 0) && { namesFor }),
    check: async (signal: AbortSignal): Promise<string[]> =>
      (await Promise.all([read(signal, checkReads), silentServers(servers)])).flat(),
  };
}

/** An entry with several names is still one person, so one name counts: the one in its DN, or else the first in sort order. */
function usernameOf(entry: LdapEntry, attribute: string): string {
  const names = entry.values(attribute).toSorted();
  const inDn = userKey(ownName(entry.dn));
  const username = (names.find((name) => userKey(name) === inDn) ?? names[0])?.trim();
  if (!username) throw new Error(`the searching account may not read ${attribute} of ${entry.dn}`);
  return username;
}

function searcherBind(
  { bindDn, bindPassword }: SettingsOf<'ldap'>,
  env: NodeJS.ProcessEnv,
): (client: Client) => Promise<void> {
  if (!bindDn && !bindPassword) return async (): Promise<void> => {};
  if (!bindDn || !bindPassword) throw new InputError('give both bindDn and bindPassword, or neither.');
  const password = reveal(bindPassword, env);
  return (client: Client): Promise<void> =>
    stillOpen(client)
      .bind(bindDn, password)
      .catch((error: unknown): never => {
        throw error instanceof InvalidCredentialsError
          ? new Error('it refuses bindDn and bindPassword')
          : error;
      });
}
