// What Hallpass reads from a directory: accounts, attributes, groups and names.
import { X509Certificate } from 'node:crypto';
import { createCertificates, freePort } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { openLdapRealm } from '../../../packages/sso-server/src/directory/realms/ldap/ldap.js';
import type { RealmUser } from '../../../packages/sso-server/src/directory/realms/realm.js';
import { realmSettings } from '../../../packages/sso-server/src/system/settings/realm-settings.js';
import { openSite } from '../../../packages/sso-server/test/directory/realms/site.js';
import { PEOPLE } from '../samples.js';
import {
  type Directory,
  type DirectoryKind,
  dirsrv,
  dnOf,
  groupDn,
  OPENLDAP_POLICY,
  openLdap,
  remove,
  replace,
  SECRET,
  samba,
} from './kinds.js';

async function openSource(realm: object): ReturnType<typeof openLdapRealm> {
  const [settings] = realmSettings.parse([realm]);
  if (settings?.type !== 'ldap') throw new Error('Not an LDAP realm.');
  return openLdapRealm(settings, { baseDir: '.', env: {}, warn: () => {} });
}

export function testReading(kind: DirectoryKind, directory: () => Directory): void {
  const change = (...records: string[]): Promise<void> => directory().change(records.join(''));
  const open = async (more = {}) => (await openSite([{ ...directory().realm, ...more }])).accounts;
  const signal = new AbortController().signal;
  const read = async (name: string, more = {}) =>
    (await (await openSource({ ...directory().realm, ...more })).search(name, signal))[0]?.profile;

  test.each(Object.entries(kind.shutOut).map(([way, ldif], index) => ({ way, ldif, name: `out${index}` })))(
    'someone is shut out by $way, and their bind is an ordinary refusal',
    async ({ ldif, name }) => {
      await change(kind.person(name));
      expect(await read(name)).toMatchObject({ disabled: false, locked: false });
      await change(ldif(name));
      const profile = await read(name);
      expect(profile?.disabled || profile?.locked).toBe(true);
      expect(await (await open()).checkPassword(name, SECRET)).toBeUndefined();
    },
  );

  test('a lock that follows wrong guesses refuses the password, and changes nothing else', async () => {
    await change(kind.person('guessed'));
    const [before, accounts] = [await read('guessed'), await open()];
    for (const guess of ['one', 'two', 'three', 'four']) await accounts.checkPassword('guessed', guess);
    expect(await accounts.checkPassword('guessed', SECRET)).toBeUndefined();
    expect(await read('guessed')).toEqual(before);
  });

  test('a new entry under an old name has another id, and a new password another mark', async () => {
    await change(kind.person('reused'));
    const first = await read('reused');
    await expect
      .poll(async () => {
        await change(kind.setPassword('reused', 'Second-password-2'));
        return (await read('reused'))?.passwordMark;
      })
      .not.toBe(first?.passwordMark);
    expect((await read('reused'))?.entryId).toBe(first?.entryId);
    await change(remove(dnOf('reused')), kind.person('reused'));
    expect((await read('reused'))?.entryId).not.toBe(first?.entryId);
  });

  test("values keep the directory's order, and bytes are always base64", async () => {
    const [list, bytes] = kind === samba ? ['otherMailbox', 'mS-DS-ConsistencyGuid'] : ['mail', 'jpegPhoto'];
    const text = Buffer.from('\ufeffvalid as UTF8').toString('base64');
    await change(
      kind.person(
        'pat',
        `${list}: pat@example.test`,
        `${list}: helpdesk@example.test`,
        'givenName: Pat',
        `${bytes}:: ${text}`,
      ),
    );
    const attributes = { list, bytes: bytes.toLowerCase(), first: kind === samba ? 'givenName' : 'gn' };
    expect((await (await open({ attributes })).checkPassword('pat', SECRET))?.attributes).toEqual({
      list: ['pat@example.test', 'helpdesk@example.test'],
      bytes: [text],
      first: ['Pat'],
    });
  });

  test('nested groups count, loops end, and a batch gives what single reads give', async () => {
    const names = Array.from({ length: 7 }, (_, index) => `nest${index}`);
    await change(
      ...names.map((name) => kind.person(name)),
      kind.group(groupDn('team'), dnOf('nest0'), dnOf('nest1')),
      kind.group(groupDn('R\\, D'), groupDn('team'), dnOf('nest2')),
      kind.group(groupDn('staff'), groupDn('R\\, D')),
      replace(
        groupDn('team'),
        `member: ${dnOf('nest0')}\nmember: ${dnOf('nest1')}\nmember: ${groupDn('staff')}`,
      ),
    );
    const all = ['R, D', 'staff', 'team'];
    expect((await read('nest0'))?.roles).toEqual(kind === samba ? all : ['team']);
    expect((await read('nest0', { nestedGroups: true }))?.roles).toEqual(all);
    expect((await read('nest0', { nestedGroups: false }))?.roles).toEqual(['team']);
    const mapped = { groupBase: undefined, groupRoles: { [groupDn('staff')]: 'employee' } };
    expect((await read('nest0', mapped))?.roles).toEqual([]);
    const byMemberOf = { ...mapped, nestedGroups: true };
    // Its memberOf plug-in is off, as it comes.
    if (kind !== dirsrv) expect((await read('nest0', byMemberOf))?.roles).toEqual(['employee']);

    const byName = (users: RealmUser[]) =>
      Object.fromEntries(users.map(({ username, profile }) => [username, profile]));
    for (const more of [
      { nestedGroups: true },
      byMemberOf,
      { nestedGroups: false },
      { groupFilter: '(&(member={dn})(!(cn=staff)))', nestedGroups: true },
      { groupFilter: '(&(cn=*)(!(member={dn})))' },
    ]) {
      const source = await openSource({ ...directory().realm, ...more });
      const single = await Promise.all(names.map((name) => source.search(name, signal)));
      const batch = (await source.searchMany?.([...names, 'nobody'], signal)) ?? [];
      expect(byName(batch), JSON.stringify(more)).toEqual(byName(single.flat()));
    }
  });

  test("a login attribute signs in, unless two people share its value or it is someone's own name", async () => {
    await change(
      kind.person('kim', 'mail: Kim@example.test'),
      kind.person('twin1', 'mail: twins@example.test'),
      kind.person('twin2', 'mail: twins@example.test'),
      kind.person('thief', 'mail: kim'),
    );
    const accounts = await open({ loginAttributes: ['mail'] });
    expect(await accounts.checkPassword('kim', SECRET)).toMatchObject({ key: 'kim' });
    expect(await accounts.checkPassword('KIM@example.test', SECRET)).toMatchObject({ key: 'kim' });
    for (const name of ['twins@example.test', '*@example.test', 'kim@*']) {
      expect(await accounts.checkPassword(name, SECRET), name).toBeUndefined();
    }
  });

  test('doctor names an attribute that never comes, and a server that is down', async () => {
    const url = [directory().url, directory().url.replace(/\/\/.*/, `//127.0.0.1:${await freePort()}`)];
    const [, report] = await (
      await open({ url, attributes: ['cn', 'e-mail'], loginAttributes: ['pager'] })
    ).checkRealms();
    expect(report?.warnings).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/"e-mail" for no user; correct it in attributes/),
        expect.stringMatching(/"pager" for no user; correct it in loginAttributes/),
        expect.stringContaining(`${url[1]} does not answer`),
      ]),
    );
    expect(report?.warnings?.join()).not.toContain('"cn"');
  });

  if (kind === openLdap)
    test('501 groups are read under a size limit of 500', async () => {
      const groups = Array.from({ length: 501 }, (_, index) =>
        kind.group(groupDn(`many${index}`), dnOf('joiner')),
      );
      await change(kind.person('joiner'), ...groups);
      expect((await read('joiner'))?.roles).toHaveLength(501);
      await change(kind.person('limited'));
      onTestFinished(() => change(remove(dnOf('limited'))));
      expect((await read('joiner', { bindDn: dnOf('limited') }))?.roles).toHaveLength(501);
    });

  const warnings = async (more = {}) => (await (await open(more)).checkRealms())[1]?.warnings?.join() ?? '';

  test('doctor has nothing to say of locks where it can tell their kinds apart', async () => {
    expect(await warnings()).not.toMatch(/pwd/);
  });

  if (kind === openLdap)
    test('doctor warns when bindDn sees locks but not the failures that cause them', async () => {
      await change(kind.person('limited'));
      onTestFinished(() => change(remove(dnOf('limited'))));
      expect(await warnings({ bindDn: dnOf('limited') })).toContain('but not pwdFailureTime');
    });

  if (kind === openLdap)
    test('wrong guesses shut nobody out under a policy that counts them and does not lock', async () => {
      await change(kind.person('counted'), kind.person('barred'));
      await change(replace(OPENLDAP_POLICY, 'pwdLockout: FALSE'));
      onTestFinished(() => change(replace(OPENLDAP_POLICY, 'pwdLockout: TRUE')));
      const accounts = await open();
      for (const guess of ['one', 'two', 'three']) await accounts.checkPassword('counted', guess);
      expect(await accounts.checkPassword('counted', SECRET)).toMatchObject({ locked: false });
      expect(await read('counted')).toMatchObject({ locked: false });

      await change(replace(dnOf('barred'), 'pwdAccountLockedTime: 000001010000Z'));
      expect(await read('barred')).toMatchObject({ locked: true });
      expect(await warnings()).toContain(`set pwdLockout: TRUE in ${OPENLDAP_POLICY}`);
    });

  if (kind === openLdap)
    test('a certificate is read, though it comes under another name', async () => {
      const certificate = new X509Certificate((await createCertificates()).cert).raw.toString('base64');
      await change(kind.person('certified', `userCertificate;binary:: ${certificate}`));
      expect((await read('certified', { attributes: ['userCertificate'] }))?.attributes).toEqual({
        userCertificate: [certificate],
      });
    });

  if (kind === samba)
    test('the primary group counts, with the groups that it is in', async () => {
      const [users, suffix] = ['CN=Domain Users,CN=Users,DC=example,DC=test', 'dc=example,dc=test'];
      const names = Array.from({ length: 6 }, (_, index) => `plain${index}`);
      await change(...names.map((name) => kind.person(name)), kind.group(`cn=all hands,${PEOPLE}`, users));
      const groupRoles = { [users]: 'user', [`cn=all hands,${PEOPLE}`]: 'hand' };
      for (const [more, roles] of [
        [{ groupBase: suffix }, ['hand', 'user']],
        [{ groupBase: undefined, nestedGroups: true }, ['hand', 'user']],
        [{ groupBase: suffix, nestedGroups: false }, ['user']],
      ] as const) {
        expect((await read('plain0', { groupRoles, ...more }))?.roles).toEqual(roles);
        const batch = await (await openSource({ ...directory().realm, groupRoles, ...more })).searchMany?.(
          names,
          signal,
        );
        expect(batch?.map(({ profile }) => profile.roles)).toEqual(names.map(() => roles));
      }
    });

  if (kind === samba)
    test('DOMAIN\\name and principal names are one person, in this domain only', async () => {
      await change(kind.person('jdoe', 'userPrincipalName: jo.doe@example.test'));
      const accounts = await open();
      for (const name of ['EXAMPLE\\jdoe', 'example\\JDoe', 'jo.doe@example.test', 'jdoe@example.test']) {
        expect(await accounts.checkPassword(name, SECRET), name).toMatchObject({ key: 'jdoe' });
      }
      for (const name of ['OTHER\\jdoe', 'jdoe@other.test', '*\\jdoe', 'EXAMPLE\\']) {
        expect(await accounts.checkPassword(name, SECRET), name).toBeUndefined();
      }
    });
}
