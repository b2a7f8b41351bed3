import {
  createCertificates,
  findProgram,
  hasPostgres,
  startMariadb,
  startPostgres,
} from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { openSite } from '../../packages/sso-server/test/directory/realms/site.js';

const PLAIN = { type: 'sql', hash: 'plain', rolesQuery: null, permissionsQuery: null };
const ENGINES = [
  {
    name: 'PostgreSQL',
    start: startPostgres,
    isInstalled: hasPostgres(),
    bytes: "decode('?', 'hex')",
    time: 'timestamp',
  },
  {
    name: 'MariaDB',
    start: startMariadb,
    isInstalled: findProgram('mariadbd'),
    bytes: "unhex('?')",
    time: 'datetime',
  },
];

for (const engine of ENGINES) {
  describe.skipIf(!engine.isInstalled)(engine.name, () => {
    let server: Awaited<ReturnType<typeof engine.start>>;
    beforeAll(async () => {
      server = await engine.start();
    });
    afterAll(() => server.stop());

    async function signIn(columns: string, more = {}) {
      const userQuery = `SELECT 'ann' AS username, 'pw' AS password, ${columns} WHERE ? <> ''`;
      const { accounts } = await openSite([{ ...PLAIN, url: server.url, userQuery, ...more }]);
      return accounts.checkPassword('ann', 'pw');
    }
    const attributes = async (columns: string) =>
      (await signIn('1 AS one', { attributesQuery: `SELECT ${columns} WHERE ? <> ''` }))?.attributes;

    test.each(['Europe/Berlin', 'America/Los_Angeles'])(
      'dates and times are as stored under %s',
      async (zone) => {
        vi.stubEnv('TZ', zone);
        onTestFinished(() => void vi.unstubAllEnvs());
        expect(new Date(0).getTimezoneOffset()).not.toBe(0);
        expect(
          await attributes(
            `CAST('1990-03-01' AS date) AS born, CAST('2024-03-31 02:30:00' AS ${engine.time}) AS seen`,
          ),
        ).toEqual({
          born: ['1990-03-01'],
          seen: [expect.stringMatching(/^2024-03-31.02:30:00/)],
        });
      },
    );

    test('binary values are always base64, so they stay distinct', async () => {
      const hex = { a: 'ff'.repeat(16), b: 'fe'.repeat(16), c: '41'.repeat(16) };
      const columns = Object.entries(hex).map(
        ([name, value]) => `${engine.bytes.replace('?', value)} AS ${name}`,
      );
      expect(await attributes(columns.join(', '))).toEqual(
        Object.fromEntries(
          Object.entries(hex).map(([name, value]) => [name, [Buffer.from(value, 'hex').toString('base64')]]),
        ),
      );
    });

    test.each([
      ['false AS enabled', true, false],
      ["'N' AS is_active", true, false],
      ['NULL AS enabled', true, false],
      ['true AS enabled, 1 AS is_deleted', true, false],
      ["CAST('2024-01-01' AS date) AS deleted_at", true, false],
      ['false AS account_non_locked', false, true],
      ['true AS enabled, 0 AS deleted, NULL AS deleted_at, 0 AS status', false, false],
    ])('%s gives disabled %s and locked %s', async (columns, disabled, locked) => {
      expect(await signIn(columns)).toMatchObject({ disabled, locked });
    });

    test('another entry_id is another person, and another password another stamp', async () => {
      await server.sql(
        "CREATE TABLE users (entry_id int, username text, password text); INSERT INTO users VALUES (1, 'ann', 'pw')",
      );
      const { accounts } = await openSite([{ ...PLAIN, url: server.url }]);
      const first = await accounts.checkPassword('ann', 'pw');
      await server.sql("UPDATE users SET password = 'next'");
      const renewed = await accounts.checkPassword('ann', 'next');
      expect([renewed?.id === first?.id, renewed?.stamp === first?.stamp]).toEqual([true, false]);
      await server.sql('UPDATE users SET entry_id = 2');
      expect([undefined, first?.id]).not.toContain((await accounts.checkPassword('ann', 'next'))?.id);
    });
  });
}

describe.skipIf(!findProgram('mariadbd'))('TLS to MySQL', () => {
  const daemons: { stop(): Promise<unknown> }[] = [];
  const sites: Record<string, { url: string; ca: string }> = {};
  beforeAll(async () => {
    for (const [name, host] of Object.entries({ right: '127.0.0.1', other: 'localhost', none: '' })) {
      const tls = await createCertificates([host || '127.0.0.1']);
      const server = await startMariadb(host ? tls : undefined);
      daemons.push(server);
      sites[name] = { url: server.url, ca: tls.caFile };
    }
  }, 120_000);
  afterAll(() => Promise.all(daemons.map((daemon) => daemon.stop())));

  /** The cipher that the server says is in use. */
  async function cipher(site: string, options: string) {
    const url = `${sites[site]?.url}?${options.replace('CA_FILE', sites[site]?.ca ?? '')}`;
    const userQuery = "SELECT ? AS username, 'pw' AS password";
    const attributesQuery = `SELECT variable_value AS cipher FROM information_schema.session_status
      WHERE variable_name = 'Ssl_cipher' AND ? <> ''`;
    const { accounts } = await openSite([{ ...PLAIN, url, userQuery, attributesQuery }]);
    return (await accounts.checkPassword('ann', 'pw'))?.attributes.cipher?.[0] ?? 'plain text';
  }

  test.each([
    'ssl-mode=REQUIRED',
    'sslMode=VERIFY_IDENTITY',
    'useSSL=true',
    'ssl=true',
    'requireSSL=true',
    'ssl={}',
  ])('%s encrypts, checks the authority and the host, and never falls back', async (option) => {
    expect(await cipher('right', `${option}&ssl-ca=CA_FILE`)).toMatch(/AES|CHACHA/);
    await expect(cipher('right', option)).rejects.toThrow(/certificate/);
    await expect(cipher('other', `${option}&ssl-ca=CA_FILE`)).rejects.toThrow(/does not match/);
    await expect(cipher('none', option)).rejects.toThrow(/secure connection/);
  });

  test('less is checked only where the URL says so', async () => {
    for (const options of [
      'ssl-mode=VERIFY_CA&ssl-ca=CA_FILE',
      'sslMode=trust',
      'ssl={"rejectUnauthorized":false}',
    ])
      expect(await cipher('other', options)).toMatch(/AES|CHACHA/);
    expect(await cipher('right', 'useSSL=false&charset=utf8mb4')).toBe('plain text');
  });
});

test.each([
  ['mysql', 'sslMod=REQUIRED', 'unknown option "sslMod"'],
  ['mysql', 'serverTimezone=UTC', 'unknown option "serverTimezone"'],
  ['mysql', 'ssl-mode=PREFERRED', 'cannot honour'],
  ['mysql', 'ssl=maybe', 'neither true, false nor JSON'],
  ['mysql', 'useSSL=false&ssl-mode=REQUIRED', 'switches it off'],
  ['mysql', 'ssl-ca=missing.pem', 'cannot be read'],
  ['postgres', 'sslMode=require', 'unknown option "sslMode"'],
])('a %s URL with %s is refused at start', async (scheme, options, message) => {
  await expect(openSite([{ ...PLAIN, url: `${scheme}://app@127.0.0.1/app?${options}` }])).rejects.toThrow(
    message,
  );
});
