import {
  type Certificates,
  createCertificates,
  findProgram,
  type SlapdServer,
  startSlapd,
} from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openSite } from '../../packages/sso-server/test/directory/realms/site.js';
import { GROUPS, group, PASSWORD, PEOPLE, person } from './samples.js';

describe.skipIf(!findProgram('slapd'))('OpenLDAP', () => {
  let slapd: SlapdServer;
  let tls: Certificates;
  const open = (more = {}) =>
    openSite([{ type: 'ldap', url: slapd.url, ...slapd.admin, userBase: PEOPLE, ...more }]);
  const signIn = async (name: string, more = {}) => (await open(more)).accounts.checkPassword(name, PASSWORD);

  beforeAll(async () => {
    tls = await createCertificates(['127.0.0.1']);
    slapd = await startSlapd(tls);
    await slapd.change(
      [
        person(
          'uid=Alice',
          'uid: Alice',
          'uid: al',
          'cn: Alice',
          'mail: alice@example.test',
          'employeeNumber: 007',
        ),
        person('cn=Doe\\, Jo (HR)', 'uid: jo doe'),
        person('cn=Sam One', 'uid: sam'),
        person('cn=Sam Two', 'uid: SAM'),
        group(`cn=editor,${GROUPS}`, 'uid=Alice', 'cn=Doe\\, Jo (HR)'),
        group(`cn=R\\, D,${GROUPS}`, 'uid=Alice'),
        group(`cn=admin,${PEOPLE}`, 'uid=Alice'),
        `dn: cn=unix,${GROUPS}\nobjectClass: posixGroup\ngidNumber: 100\nmemberUid: Alice`,
      ].join(''),
    );
  });
  afterAll(() => slapd.stop());

  test('people are found by parts of their names, up to a limit, and what is typed is no filter', async () => {
    const { accounts } = await open();
    const found = async (search, most = 10) =>
      (await accounts.searchRealms(search, most))[0].users.map(({ username }) => username);
    expect(await found('(hr) DOE')).toEqual(['jo doe']);
    expect(await found('alice@example')).toEqual(['Alice']);
    expect(await found('e', 1)).not.toHaveLength(0);
    expect((await found('e', 1)).length).toBeLessThan((await found('e')).length);
    for (const search of ['*', 'a)(uid=*', '007']) expect(await found(search), search).toEqual([]);
  });

  test('a user signs in with attributes, and the groups under groupBase as roles', async () => {
    const account = await signIn('aLICE', {
      groupBase: GROUPS,
      attributes: { mail: 'MAIL', id: 'employeeNumber' },
    });
    expect(account).toMatchObject({ username: 'Alice', realm: 'ldap', roles: ['R, D', 'editor', 'unix'] });
    expect(account?.attributes).toEqual({ mail: ['alice@example.test'], id: ['007'] });
    expect(await signIn('jo doe', { groupBase: GROUPS })).toMatchObject({ roles: ['editor'] });
  });

  test('memberOf gives roles only through whole DNs', async () => {
    const groupRoles = {
      'CN=Editor, OU=Groups, DC=example, DC=test': ['author', 'reader'],
      [`cn=R\\, D,${GROUPS}`]: 'research',
      [`cn=admin,${GROUPS}`]: 'admin',
    };
    expect(await signIn('alice', { groupRoles })).toMatchObject({ roles: ['author', 'reader', 'research'] });
    expect(await signIn('alice')).toMatchObject({ roles: [] });
  });

  test.each(['wrong', '', '\0', `${PASSWORD}\0x`])('the password %j is refused', async (password) => {
    expect(await (await open()).accounts.checkPassword('alice', password)).toBeUndefined();
  });

  test('no other spelling, alias or filter syntax reaches an entry', async () => {
    const { accounts, rows } = await open();
    for (const name of [
      'al',
      'jo  doe',
      'alice@example.test',
      '*',
      'ali*',
      'alice)(uid=*',
      '\\61lice',
      'sam',
    ]) {
      expect(await accounts.checkPassword(name, PASSWORD), name).toBeUndefined();
    }
    expect(await rows()).toEqual([]);
  });

  test('userFilter limits who is a user', async () => {
    const userFilter = `(memberOf=cn=admin,${PEOPLE})`;
    expect(await signIn('alice', { userFilter })).toMatchObject({ key: 'alice' });
    expect(await signIn('jo doe', { userFilter })).toBeUndefined();
  });

  test('LDAPS and StartTLS work, and both check the certificate', async () => {
    for (const way of [{ url: slapd.ldapsUrl }, { startTls: true }]) {
      expect(await signIn('alice', { ...way, caFile: tls.caFile })).toMatchObject({ key: 'alice' });
      await expect(signIn('alice', way)).rejects.toThrow(/unavailable.*certificate/);
    }
    const otherHost = {
      url: slapd.url.replace('127.0.0.1', 'localhost'),
      startTls: true,
      caFile: tls.caFile,
    };
    await expect(signIn('alice', otherHost)).rejects.toThrow(/does not match/);
  });

  test.each([
    [{ url: 'ldap://directory.example.test' }, 'unencrypted'],
    [{ bindPassword: undefined }, 'both bindDn and bindPassword'],
    [{ userFilter: '(uid={username})' }, 'usernameAttribute'],
    [{ groupFilter: '(objectClass=*)' }, 'needs {dn}'],
    [{ groupRoles: { editor: 'editor' } }, 'whole DN'],
  ])('the settings %j stop the start', async (settings, reason) => {
    await expect(open(settings)).rejects.toThrow(reason);
  });

  test("a fault in the realm's own account or base is an outage, not a wrong password", async () => {
    await expect(signIn('alice', { bindPassword: 'stale' })).rejects.toThrow('refuses bindDn');
    await expect(signIn('alice', { userBase: `ou=typo,${PEOPLE}` })).rejects.toThrow(
      /unavailable: .*check userBase/,
    );
    const blind = await open({ userFilter: '(objectClass=device)' });
    expect((await blind.accounts.checkRealms())[1]?.problem).toContain('no user is visible');
  });

  test('leaving a group is seen after cacheFor, and reported as a change', async () => {
    await slapd.change(person('uid=bob', 'cn: Bob') + group(`cn=temps,${GROUPS}`, 'uid=bob'));
    const { accounts, clock, changes } = await open({ groupBase: GROUPS, cacheFor: '30s' });
    await accounts.checkPassword('bob', PASSWORD);
    await slapd.change(`dn: cn=temps,${GROUPS}\nchangetype: delete`);
    expect(await accounts.find('bob')).toMatchObject({ roles: ['temps'] });
    clock.advance(30_000);
    expect(await accounts.find('bob')).toMatchObject({ roles: [] });
    await expect.poll(changes).toEqual(['user bob']);
  });

  test('a stopped or frozen directory is reported as down, and is used again when it is back', async () => {
    const { accounts } = await open({ startTls: true, caFile: tls.caFile });
    const attempt = () => accounts.checkPassword('alice', PASSWORD);
    await slapd.stop();
    await expect(attempt()).rejects.toThrow('Realm "ldap" is unavailable');
    await slapd.start();
    onTestFinished(slapd.thaw);
    slapd.freeze();
    await expect(attempt()).rejects.toThrow('no answer within');
    slapd.thaw();
    expect(await attempt()).toMatchObject({ key: 'alice' });
  });
});
