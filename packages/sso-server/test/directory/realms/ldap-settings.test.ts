import {
  createCertificates,
  findProgram,
  type SlapdServer,
  scratchFile,
  startSlapd,
} from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { realmSettings } from '../../../src/system/settings/realm-settings.js';
import { openSite } from './site.js';

const PEOPLE = 'ou=people,dc=example,dc=test';
const GROUPS = 'ou=groups,dc=example,dc=test';

describe.skipIf(!findProgram('slapd'))('in an LDAP realm', () => {
  let slapd: SlapdServer;
  async function signIn(more: object) {
    const { accounts } = await openSite([
      { type: 'ldap', url: slapd.url, ...slapd.admin, userBase: PEOPLE, ...more },
    ]);
    return accounts.checkPassword('alice', 'right');
  }

  beforeAll(async () => {
    slapd = await startSlapd(await createCertificates(['127.0.0.1']));
    const ou = `ou:: ${Buffer.from('Exté 外').toString('base64')}`;
    await slapd.change(
      `dn: uid=alice,${PEOPLE}\nobjectClass: inetOrgPerson\ncn: Alice\nsn: A\nuserPassword: right\n${ou}\n\n` +
        `dn: cn=guests,${GROUPS}\nobjectClass: groupOfNames\nmember: uid=alice,${PEOPLE}\n${ou}`,
    );
  });
  afterAll(() => slapd.stop());

  test.each(['(ou=Exté 外)', '(ou=Ext\\c3\\a9 \\E5\\A4\\96)'])(
    '%s matches, and its negation shuts out',
    async (filter) => {
      const groupFilter = `(&(member={dn})${filter})`;
      expect(await signIn({ userFilter: filter, groupBase: GROUPS, groupFilter })).toMatchObject({
        roles: ['guests'],
      });
      expect(await signIn({ userFilter: `(!${filter})` })).toBeUndefined();
    },
  );

  test('a filter may be written over several lines', async () => {
    const userFilter = '(&\n  (objectClass=person)\n  (!(sn=B))\n)\n';
    const groupFilter = '(| (member={dn}) (memberUid={username}) )\n';
    expect(await signIn({ userFilter, groupBase: GROUPS, groupFilter })).toMatchObject({ roles: ['guests'] });
  });

  test.each(['', 'not a certificate'])(
    'a caFile of %j trusts nobody, and the error names it',
    async (content) => {
      const caFile = scratchFile('ca.pem', content);
      await expect(signIn({ url: slapd.ldapsUrl, caFile })).rejects.toThrow(
        /unavailable: caFile .*ca\.pem holds no certificate/,
      );
    },
  );
});

test.each([
  [{ url: [] }, 'url', 'ldaps://HOST'],
  [{ url: 'dc1.example.test' }, 'url', 'ldaps://HOST'],
  [{ url: 'ldaps://dc1.example.test ldaps://dc2.example.test' }, 'url', 'write a list'],
  [{ url: 'ldaps://dc1.example.test,ldaps://dc2.example.test' }, 'url', 'write a list'],
  [{ userBase: 'people' }, 'userBase', 'whole DN'],
  [{ groupBase: 'groups' }, 'groupBase', 'whole DN'],
  [{ loginAttributes: 'mail' }, 'loginAttributes', 'such as [mail]'],
  [{ loginAttributes: ['mail, uid'] }, 'loginAttributes', 'one attribute'],
  [{ nestedGroups: 'yes' }, 'nestedGroups', 'true or false'],
  [{ passwordChangeUrl: 'javascript:alert(1)' }, 'passwordChangeUrl', 'https://'],
])('the LDAP settings %j are refused with the key and the fix', (more, key, fix) => {
  const { error } = realmSettings.safeParse([
    { type: 'ldap', url: 'ldaps://dc.example.test', userBase: PEOPLE, ...more },
  ]);
  expect(error?.issues.map(({ path, message }) => [path[1], message])).toEqual([
    [key, expect.stringContaining(fix)],
  ]);
});
