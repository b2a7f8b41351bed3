// The people of an LDAP export, with their groups as roles.
import { InputError } from '../../../system/errors.js';
import type { ImportedUser, UsersFile } from '../batch.js';
import { gatherUsers, LOST_SECOND_FACTOR, reachable, type UserGatherer } from '../gather-users.js';
import { type ImportedPassword, passwordOf } from '../password-cells.js';
import type { UsersFileOptions } from '../users-file.js';
import { USUAL_ATTRIBUTES } from '../usual-attributes.js';
import { dnKey, firstValueOf, type LdifEntry, ldifEntries } from './ldif-entries.js';
import { isStandingAttribute, mustChangePassword, standingOf } from './ldif-standing.js';

const PERSON = /^(?:person|organizationalPerson|inetOrgPerson|posixAccount|nsPerson|account|user)$/i;
const GROUP = /^(?:groupOf(?:Unique)?(?:Names|Members|Entries|URLs)|posixGroup|group)$/i;
const ABOUT_GROUPS = /^(?:dn|objectClass|member|uniqueMember|gidNumber)/i;
/** What the directory keeps for itself, and what becomes the user's name, password and roles. */
const NO_ATTRIBUTE =
  /^(?:dn|version|changetype|objectclass|structuralobjectclass|userpassword|memberof|entry\w+|(?:creat|modif)\w*(?:name|timestamp)|contextcsn|subschemasubentry|(?:has|num)subordinates|nsuniqueid|parentid|aci|when(?:created|changed)|usn\w+|instancetype|objectcategory|dscorepropagationdata|last(?:logon|logoff)\w*|logoncount|shadow\w+)$/;
const SECRET = /passw|pwd|secret|token|^krb|^oath|^samba|hash|privatekey|credential/;
const SECOND_FACTOR = /^(?:oath[th]otptoken|oathsecret|yubikeyid|ipatoken\w+)$/;

interface Memberships {
  /** From a member to the keys of its groups. A member is a DN's key, `uid NAME` or `gid NUMBER`. */
  groupsOf: Map<string, string[]>;
  names: Map<string, string>;
}

function isOf({ values }: LdifEntry, kind: RegExp): boolean {
  return values.get('objectclass')?.some((name) => kind.test(name.trim())) ?? false;
}

function readGroups(text: string, gatherer: UserGatherer): Memberships {
  const { groupsOf, names }: Memberships = { groupsOf: new Map(), names: new Map() };
  function join(member: string, group: string): void {
    if (groupsOf.get(member)?.push(group) === undefined) groupsOf.set(member, [group]);
  }
  function named(dn: string): string {
    const key = dnKey(dn);
    if (!names.has(key)) names.set(key, firstValueOf(dn));
    return key;
  }
  // The pass that reads the users reports the faults of syntax.
  for (const entry of ldifEntries(text, () => undefined, ABOUT_GROUPS)) {
    const read = (name: string): string[] => entry.values.get(name) ?? [];
    const [dn = ''] = read('dn');
    for (const group of read('memberof')) join(dnKey(dn), named(group));
    if (!isOf(entry, GROUP)) continue;
    const key = named(dn);
    for (const member of [...read('member'), ...read('uniquemember')]) join(dnKey(member), key);
    for (const uid of read('memberuid')) join(`uid ${uid.trim()}`, key);
    for (const number of read('gidnumber')) join(`gid ${number.trim()}`, key);
    if (read('memberurl').length > 0)
      gatherer.note('the members that these groups find by a search are left out', firstValueOf(dn));
  }
  // One role for both would give each group's members the other's rights.
  const owners = new Map<string, string>();
  for (const [key, name] of names) {
    const other = owners.get(name);
    owners.set(name, key);
    if (other === undefined) continue;
    for (const each of [key, other]) names.set(each, each.replaceAll('\n', ','));
    gatherer.note('several groups share these names, so their roles are named by their DNs', name);
  }
  return { groupsOf, names };
}

function passwordIn({ values, unreadable }: LdifEntry, options: UsersFileOptions): ImportedPassword {
  const [password, ...others] = (values.get('userpassword') ?? []).filter(
    (value) => !/^\{TOTP\d+\}/i.test(value),
  );
  if (others.length > 0) throw new InputError('this entry has several values of userPassword; keep one');
  if (unreadable.some((name) => /^userPassword$/i.test(name)))
    throw new InputError(
      'the userPassword is not text, or stands in another file; remove it, and set a new password',
    );
  // The other server checks such a password, and the entry only names the account there.
  if (password === undefined || /^\{(?:SASL|KERBEROS)\}/i.test(password)) return { marker: '' };
  return passwordOf({ password }, options);
}

function attributesIn(entry: LdifEntry, nameKey: string, gatherer: UserGatherer): ImportedUser['attributes'] {
  for (const name of entry.unreadable) gatherer.note('these attributes are not text, and are left out', name);
  const attributes: [string, string[]][] = [];
  for (const name of entry.spellings) {
    const key = name.toLowerCase();
    if (key === nameKey || NO_ATTRIBUTE.test(key) || isStandingAttribute(key)) continue;
    const usual = USUAL_ATTRIBUTES.find((one) => one.length === key.length && one.toLowerCase() === key);
    if (SECRET.test(key))
      gatherer.note('these attributes are about passwords or keys, and are left out', name);
    else
      attributes.push([
        usual ?? name,
        (entry.values.get(key) ?? []).map((value) => value.trim()).filter(Boolean),
      ]);
  }
  return Object.fromEntries(attributes);
}

/** V8 keeps the whole text alive for as long as any slice of it is. A copy lets it go before the writing begins. */
function detached<Value>(value: Value): Value {
  return value && JSON.parse(JSON.stringify(value));
}

export function readLdifUsers(text: string, options: UsersFileOptions, now: number): UsersFile {
  const chosen = options.column?.find(([, name]) => name === 'username')?.[0].toLowerCase();
  const gatherer = gatherUsers(options.column);
  const { groupsOf, names } = readGroups(text, gatherer);

  function userOf(entry: LdifEntry): Omit<ImportedUser, 'line'> | undefined {
    const read = (name: string): string[] => entry.values.get(name)?.map((value) => value.trim()) ?? [];
    const [dn = ''] = read('dn');
    const nameKey = chosen ?? (entry.values.has('samaccountname') ? 'samaccountname' : 'uid');
    const candidates = read(nameKey);
    const username = candidates.find((name) => name === firstValueOf(dn)) ?? candidates[0];
    const isPerson = entry.values.has('objectclass')
      ? isOf(entry, PERSON) && !isOf(entry, /^computer$/i)
      : username;
    if (!isPerson || username === undefined) {
      if (isPerson)
        gatherer.note(
          `these people have no ${nameKey}, and are left out. Name another attribute as in --column cn=username`,
          dn,
        );
      else if (entry.values.has('userpassword'))
        gatherer.note('these entries are not people, and are left out', dn);
      return undefined;
    }

    const standing = standingOf(entry, now);
    if (standing === 'will expire')
      gatherer.note(
        'these accounts have an end date, which is left out. Disable them when it comes',
        username,
      );
    const hadSecondFactor =
      [...entry.spellings, ...entry.unreadable].some((name) => SECOND_FACTOR.test(name.toLowerCase())) ||
      read('userpassword').some((value) => /^\{TOTP/i.test(value));
    if (hadSecondFactor) gatherer.note(LOST_SECOND_FACTOR, username);
    const selves = [
      dnKey(dn),
      ...read('uid').map((uid) => `uid ${uid}`),
      ...read('gidnumber').map((gid) => `gid ${gid}`),
    ];
    const groups = reachable(selves, (member) => groupsOf.get(member) ?? []);
    return {
      username,
      ...passwordIn(entry, options),
      temporaryPassword: mustChangePassword(entry) || undefined,
      roles: names.size > 0 ? groups.flatMap((key) => names.get(key) ?? []) : undefined,
      disabled: standing === 'shut out' || undefined,
      requireSecondFactor: hadSecondFactor || undefined,
      attributes: attributesIn(entry, nameKey, gatherer),
    };
  }

  for (const entry of ldifEntries(text, gatherer.problem))
    gatherer.add(entry.line, () => detached(userOf(entry)));
  return gatherer.finish();
}
