// A realm in a shiro.ini file, which is read again when it changes.
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { refuseProblems } from '../../system/files/problems.js';
import { readText } from '../../system/files/read-text.js';
import type { SettingsOf } from '../../system/settings/realm-settings.js';
import { userKey } from '../accounts/account.js';
import { passwordMarkOf } from './password-mark.js';
import { type RealmContext, type RealmSource, type RealmUser, toProfile } from './realm.js';
import { parseShiroIni } from './shiro-ini-file.js';

type IniRealmSettings = SettingsOf<'shiro-ini'>;

export async function openShiroIniRealm(
  settings: IniRealmSettings,
  { baseDir, warn }: RealmContext,
): Promise<RealmSource> {
  const file = resolve(baseDir, settings.file);
  let version = await versionOf(file);
  let users = await readUsers(file, settings, warn);

  async function presentUsers(): Promise<Map<string, RealmUser>> {
    const present = await versionOf(file);
    if (present !== version) [users, version] = [await readUsers(file, settings, warn), present];
    return users;
  }

  async function searchMany(usernames: readonly string[]): Promise<RealmUser[]> {
    const byKey = await presentUsers();
    return usernames.flatMap((username) => byKey.get(userKey(username)) ?? []);
  }

  async function lookFor(words: readonly string[], most: number): Promise<RealmUser[]> {
    const parts = words.map(userKey);
    const matches = [...(await presentUsers())].filter(([key]) => parts.every((part) => key.includes(part)));
    return matches.slice(0, most).map(([, user]) => user);
  }

  return { lookFor, searchMany, search: (username: string): Promise<RealmUser[]> => searchMany([username]) };
}

/** A missing file is no error here, because reading it then gives a better message. */
async function versionOf(file: string): Promise<string> {
  const found = await stat(file).catch(() => undefined);
  return `${found?.ino} ${found?.size} ${found?.ctimeMs}`;
}

async function readUsers(
  file: string,
  settings: IniRealmSettings,
  warn: RealmContext['warn'],
): Promise<Map<string, RealmUser>> {
  const text = await readText(file, { encoding: settings.encoding, flag: 'encoding:', warn });
  const { users, roles, problems, inactive } = parseShiroIni(text, settings, 'hash:');
  if (inactive)
    problems.push({ ...inactive, message: `${inactive.message}; add $iniRealm there, or remove this realm` });
  refuseProblems(file, problems);
  const permissionsOf = new Map(roles.map(({ name, permissions }) => [name, permissions]));
  return new Map(
    users.map(({ username, password, roles: names }) => {
      const permissions = names.flatMap((name) => permissionsOf.get(name) ?? []);
      const passwordMark = passwordMarkOf(username, 'plain' in password ? password.plain : password.hash);
      return [
        userKey(username),
        { username, credential: password, profile: toProfile({ roles: names, permissions, passwordMark }) },
      ];
    }),
  );
}
