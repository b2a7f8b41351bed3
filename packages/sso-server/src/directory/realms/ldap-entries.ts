// Reads directory entries: their values, their one user name, and the roles of their groups.
import type { Entry } from 'ldapts';
import { InputError } from '../../system/errors.js';
import type { SettingsOf } from '../../system/settings/realm-settings.js';
import { userKey } from '../accounts/account.js';

/** Attribute names ignore case. Binary values, such as objectGUID, come in base64. */
export function valuesOf(entry: Entry, attribute: string): string[] {
  const name = Object.keys(entry).find((key) => key.toLowerCase() === attribute.toLowerCase());
  const values: (string | Buffer)[] = name === undefined ? [] : [entry[name] ?? []].flat();
  return values.map((value) => (typeof value === 'string' ? value : value.toString('base64')));
}

/** An entry with several names is still one person, so one name counts: the one in its DN, or else the first. */
export function usernameOf(entry: Entry, attribute: string): string | undefined {
  const names = valuesOf(entry, attribute).sort();
  const inDn = userKey(ownName(entry.dn));
  return (names.find((name) => userKey(name) === inDn) ?? names[0])?.trim();
}

/** Active Directory's ACCOUNTDISABLE and LOCKOUT flags. */
export const ACCOUNT_FLAGS = ['userAccountControl', 'msDS-User-Account-Control-Computed'] as const;

export function stateOf(entry: Entry): { disabled: boolean; locked: boolean } {
  const [stored = 0, computed = 0] = ACCOUNT_FLAGS.map((name) => Number(valuesOf(entry, name)[0] ?? 0));
  return { disabled: (stored & 0x2) !== 0, locked: (computed & 0x10) !== 0 };
}

/**
 * A group counts by its whole DN or by lying under `groupBase`, never by its name alone: in a large directory, many
 * people can make a group called "admin" somewhere.
 */
export function roleMapper({ groupRoles, groupBase }: SettingsOf<'ldap'>): (groupDn: string) => string[] {
  if (!groupRoles) return (groupDn: string): string[] => (groupBase ? [ownName(groupDn)] : []);
  const bare = Object.keys(groupRoles).find((group) => !group.includes('='));
  if (bare)
    throw new InputError(`groupRoles needs the whole DN of "${bare}", such as cn=${bare},ou=groups,dc=…`);
  const mapped = Object.entries(groupRoles).map(([dn, roles]) => ({ dn: comparable(dn), roles }));
  return (groupDn: string): string[] => {
    const wanted = comparable(groupDn);
    return mapped.filter(({ dn }) => dn === wanted).flatMap(({ roles }) => roles);
  };
}

function ownName(dn: string): string {
  return partsOf(dn)[0]?.[1] ?? '';
}

function comparable(dn: string): string {
  return JSON.stringify(partsOf(dn)).toLowerCase();
}

/** RFC 4514 §3. ldapts can write a DN, but not read one. */
function partsOf(dn: string): [type: string, value: string][] {
  return [...dn.matchAll(/([^=,]+)=((?:\\.|[^\\,])*)/g)].map(([, type = '', value = '']) => [
    type.trim(),
    value
      .trim()
      .replace(
        /(?:\\[0-9a-f]{2})+|\\(.)/gi,
        (escaped, character?: string) =>
          character ?? Buffer.from(escaped.replaceAll('\\', ''), 'hex').toString(),
      ),
  ]);
}
