import { dirname, join } from 'node:path';
import { scratchFile } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { loadSettings } from './load.js';

const fromFile = async (content, env = {}) =>
  loadSettings({ SSO_CONFIG: await scratchFile('sso.yaml', content), ...env });

test('the defaults are those of the contract', async () => {
  expect(await loadSettings({ SSO_URL: '' })).toMatchObject({
    url: 'http://127.0.0.1:8080',
    listen: { host: '127.0.0.1', port: 8080 },
    dataDir: './data',
    sessions: {
      ticketLifetime: 30_000,
      idleTimeout: 7_200_000,
      absoluteTimeout: 43_200_000,
      rememberMeLifetime: 2_592_000_000,
    },
  });
});

test('the environment wins over the file, key by key', async () => {
  const env = {
    SSO_URL: 'https://B.test/cas/',
    SSO_SESSIONS_REMEMBER_ME: 'false',
    SSO_LISTEN: '[::1]:81',
    SSO_TRUSTED_PROXIES: '10.0.0.0/8, ::1',
  };
  expect(
    await fromFile('url: https://a.test\nsessions:\n  idleTimeout: 5m\n  rememberMe: true\ntls:\n', env),
  ).toMatchObject({
    url: 'https://b.test/cas',
    listen: { host: '::1', port: 81 },
    trustedProxies: ['10.0.0.0/8', '::1'],
    sessions: { idleTimeout: 300_000, rememberMe: false },
  });
});

test("a relative path in the file starts at the file's folder", async () => {
  const file = await scratchFile('sso.yaml', 'dataDir: state\n');
  expect((await loadSettings({ SSO_CONFIG: file })).dataDir).toBe(join(dirname(file), 'state'));
});

test.each([
  ['null', null],
  ['~', null],
  ['', expect.stringContaining('SELECT')],
])("a realm's query of %j is off if it says null, and the default if it is blank", async (value, query) => {
  const realms = `- type: sql\n  url: postgres://db\n  rolesQuery: ${value}\n  permissionsQuery: ${value}\n  hash: ${value}`;
  for (const settings of [await fromFile(`realms:\n${realms}`), await loadSettings({ SSO_REALMS: realms })]) {
    expect(settings.realms).toMatchObject([{ rolesQuery: query, permissionsQuery: query }]);
  }
});

test.each([
  ['', 1],
  ['\uFEFF \n', 1],
  ['# The settings of our server\n---\n', 1],
  ['null', 1],
  ['{}', 0],
  ['logLevel: info', 0],
])('the file %j gives the defaults, with %i warnings that it is empty', async (content, count) => {
  const warnings = [];
  const env = { SSO_CONFIG: scratchFile('sso.yaml', content) };
  expect(await loadSettings(env, (warning) => warnings.push(warning))).toMatchObject({ dataDir: './data' });
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining('sso.yaml holds no settings')));
});

test('a file saved by Windows reads the same', async () => {
  const saved = Buffer.from('\uFEFForganisation:\r\n  name: Zoë 大学\r\n', 'utf16le');
  expect((await fromFile(saved)).organisation.name).toBe('Zoë 大学');
});

test.each([
  [
    'sessions:\n  idleTimeout: 7200',
    /sso\.yaml: sessions\.idleTimeout: write a whole number and a unit, such as 30s/,
  ],
  [
    'sessions:\n  idle: 2h',
    /sso\.yaml: sessions\.idle: there is no such setting; use one of ticketLifetime, idleTimeout/,
  ],
  ['sessions:\n  ticketLifetime: 1h', /at most 5m/],
  ['realms: [{ type: ldap }]', /realms\.0\.userBase: it is required/],
  ['realms: [{ type: radius }]', /realms\.0\.type: .*database, sql, ldap/],
  ['listen: 8080', /listen: write host:port/],
  ['url: sso.example.org', /url: write an http:\/\/ or https:\/\/ URL/],
  ['trustedProxies: [proxy]', /trustedProxies: list addresses or ranges/],
  ['tls: { cert: a.pem }', /tls\.cert: give its private key too/],
  ['tls: { cert: a.pem, key: b.pem }', /set SSO_URL to an https:\/\/ URL/],
  ['url: a\nurl: b', /sso\.yaml, line 2: this key is given twice/],
  ['- url', /sso\.yaml: write settings as "key: value"/],
])('%j is refused with the file, the key and the fix', async (content, message) => {
  await expect(fromFile(content)).rejects.toThrow(message);
});

test('every bad variable is named, and no value is echoed', async () => {
  const { message } = await loadSettings({
    SSO_SECRET_KEY: 'hunter2',
    SSO_DATABASE_URL: 'mysql://a:hunter2@b',
  }).catch((error) => error);
  expect(message).toMatch(/^SSO_DATABASE_URL: .*postgresql:.*\nSSO_SECRET_KEY: .*32 random/);
  expect(message).not.toContain('hunter2');
});
