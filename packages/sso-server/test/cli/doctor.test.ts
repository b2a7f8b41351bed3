import {
  createCertificates,
  findProgram,
  freePort,
  runCli,
  scratchDir,
  startRedis,
} from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { checkTls } from '../../src/cli/doctor/check-settings.js';
import { examine } from '../../src/cli/doctor/examine.js';
import { openHallpass } from '../../src/hallpass.js';
import { signingKey } from '../../src/stores/keys/signing-keys.js';
import { DAY } from '../../src/system/clock.js';
import { loadSettings } from '../../src/system/settings/load.js';
import { markOutsideStores } from '../../src/system/settings/outside-stores.js';

const { certFile, keyFile } = await createCertificates();
const tls = { SSO_TLS_CERT: certFile, SSO_TLS_KEY: keyFile };
const findings = async (env) =>
  (await examine({ SSO_DATA_DIR: scratchDir(), ...env }))
    .map(({ level, topic, message }) => `${level} ${topic}: ${message}`)
    .join('\n');

test('a new installation passes, with what to do next, and a bad setting fails', async () => {
  expect(await runCli(['doctor'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/warning +database +There is no administrator/),
  });
  const { code, stdout } = await runCli(['doctor', '--json'], { env: { SSO_LISTEN: '80' } });
  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    [{ level: 'problem', message: expect.stringContaining('SSO_LISTEN') }],
  ]);
});

test('it reports every fault in one run', async () => {
  const closed = `127.0.0.1:${await freePort()}`;
  const report = await findings({
    ...tls,
    SSO_URL: 'https://sso.example.test',
    SSO_REDIS_ULR: 'x',
    SSO_MAIL_URL: `smtp://${closed}`,
    SSO_MAIL_FROM: 'sso@example.test',
    SSO_REALMS: JSON.stringify([
      { type: 'database' },
      { type: 'sql', name: 'legacy', url: `postgresql://${closed}/users` },
    ]),
  });
  expect(report).toMatch(/^warning settings: SSO_REDIS_ULR is not a setting/m);
  expect(report).toMatch(/^problem tls: .* not sso\.example\.test/m);
  expect(report).toMatch(/^problem realms: "legacy"/m);
  expect(report).toMatch(/^problem mail: .*SSO_MAIL_URL/m);
  expect(report).toMatch(/^ok sessions/m);
});

test('it reports a database that is down', async () => {
  expect(await findings({ SSO_DATABASE_URL: `postgresql://127.0.0.1:${await freePort()}/sso` })).toMatch(
    /^problem stores: .*PostgreSQL/m,
  );
});

test.skipIf(!findProgram('redis-server'))('it warns of a Redis that would lose logouts', async () => {
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  expect(await findings({ SSO_REDIS_URL: redis.url })).toMatch(/^warning stores: .*appendonly yes/m);
});

test('it notices that the secret key is not the one that sealed the secrets', async () => {
  const env = { SSO_DATA_DIR: scratchDir() };
  const hallpass = await openHallpass(await loadSettings(env));
  await signingKey(hallpass).finally(hallpass.close);
  expect(await findings(env)).toMatch(/^ok secret key/m);
  expect(await findings({ ...env, SSO_SECRET_KEY: 'k'.repeat(32) })).toMatch(
    /^problem secret key: .*another key/m,
  );
});

test('it notices an expired certificate', async () => {
  const settings = await loadSettings({ ...tls, SSO_URL: 'https://127.0.0.1' });
  expect(await checkTls(settings, { now: () => Date.now() + 4000 * DAY })).toMatchObject([
    { level: 'problem', message: expect.stringContaining('expired') },
  ]);
});

test('it notices a certificate that is not valid yet', async () => {
  const settings = await loadSettings({ ...tls, SSO_URL: 'https://127.0.0.1' });
  expect(await checkTls(settings, { now: () => Date.now() - 4000 * DAY })).toMatchObject([
    { level: 'problem', message: expect.stringContaining('not valid until') },
  ]);
});

test('it fails when its settings lack a store that the server of this data folder uses', async () => {
  const SSO_DATA_DIR = scratchDir();
  markOutsideStores({ dataDir: SSO_DATA_DIR, redisUrl: 'redis://127.0.0.1' }, expect.unreachable);
  expect(await findings({ SSO_DATA_DIR })).toMatch(/^problem settings: SSO_REDIS_URL is not set/m);
});

test('a loopback URL on another port than the listener is no fault behind a listed proxy', async () => {
  const SSO_URL = 'http://127.0.0.1:8085';
  expect(await findings({ SSO_URL })).toContain('Nothing will answer');
  expect(await findings({ SSO_URL, SSO_TRUSTED_PROXIES: '127.0.0.1' })).not.toContain('Nothing will answer');
});
