import { createCertificates, findProgram, type SlapdServer, startSlapd } from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openSite } from '../../packages/sso-server/test/directory/realms/site.js';
import { PASSWORD, PEOPLE, person } from './samples.js';

describe.skipIf(!findProgram('slapd'))('with two servers in url', () => {
  let first: SlapdServer;
  let second: SlapdServer;
  let caFile: string;
  async function open(more = {}) {
    const site = await openSite([
      { type: 'ldap', url: [first.url, second.url], ...first.admin, userBase: PEOPLE, ...more },
    ]);
    const answeredBy = async () => (await site.accounts.checkPassword('alice', PASSWORD))?.attributes.cn?.[0];
    return { ...site, answeredBy };
  }

  beforeAll(async () => {
    const tls = await createCertificates(['127.0.0.1']);
    caFile = tls.caFile;
    [first, second] = [await startSlapd(tls), await startSlapd(tls)];
    const alice = (cn: string) => person('uid=alice', `cn: ${cn}`);
    await first.change(alice('first'));
    await second.change(alice('second'));
  });
  afterAll(() => Promise.all([first.stop(), second.stop()]));

  test.each(['ldap', 'StartTLS', 'ldaps'])(
    'over %s, one that hangs is passed over, and not waited for again',
    async (way) => {
      const ways = {
        ldap: {},
        StartTLS: { startTls: true, caFile },
        ldaps: { url: [first.ldapsUrl, second.ldapsUrl], caFile },
      };
      const { answeredBy, warnings } = await open(ways[way as keyof typeof ways]);
      onTestFinished(first.thaw);
      first.freeze();
      expect(await answeredBy()).toBe('second');
      first.thaw();
      expect(await answeredBy()).toBe('second');
      expect(warnings).toContainEqual(expect.stringContaining('does not answer'));
    },
  );

  test('when both are down the error names both, and whichever comes back is used', async () => {
    const { answeredBy } = await open();
    await Promise.all([first.stop(), second.stop()]);
    await expect(answeredBy()).rejects.toThrow(new RegExp(`${first.url}: .*${second.url}: `));
    await second.start();
    expect(await answeredBy()).toBe('second');
  });
});
