import { once } from 'node:events';
import { createServer } from 'node:net';
import { scratchFile } from '@hallpass/test-rig';
import { afterAll, expect, test } from 'vitest';
import { createToken } from '../../src/admin/api-tokens.js';
import { operator } from '../../src/cli/run.js';
import { MINUTE } from '../../src/system/clock.js';
import { commandsAt } from '../support/commands.js';
import { PASSWORD } from '../support/hallpass.js';
import { CLIENT, startMockProvider } from '../support/mock-provider.js';
import { startSmtp } from '../support/smtp.js';
import { startConsole, texts } from './console/console.js';

/** A directory that takes connections and never answers. */
const sockets = new Set();
const silent = createServer((socket) => sockets.add(socket.on('error', () => {}))).listen(0, '127.0.0.1');
await once(silent, 'listening');
function hangUp() {
  silent.close();
  for (const socket of sockets) socket.destroy();
}
let mailConnections = 0;
const smtp = await startSmtp({
  onConnect(_session, accept) {
    mailConnections++;
    accept();
  },
});
const provider = await startMockProvider();
const METRICS_TOKEN = 'a-long-token-for-the-metrics-of-this-test';
const IT = 'cn=it,ou=groups,dc=example,dc=test';

const hallpass = await startConsole(
  {
    roles: {
      desk: { permissions: ['sso:users,sessions:edit', 'doc:read'] },
      auditor: { permissions: ['sso:audit:view'] },
      staff: { permissions: ['doc:read'] },
    },
    users: {
      dana: { password: PASSWORD, roles: ['desk', 'auditor', 'staff'] },
      gone: { password: PASSWORD, roles: ['admin'], disabled: true },
      sam: { password: PASSWORD, roles: ['staff'] },
    },
  },
  {
    settings: {
      metricsToken: METRICS_TOKEN,
      mail: smtp.settings,
      realms: [
        { type: 'database' },
        {
          type: 'shiro-ini',
          name: 'old',
          file: scratchFile('shiro.ini', '[users]\nolga = a long old password\n'),
          hash: 'plain',
        },
        {
          type: 'ldap',
          name: 'corp',
          url: `ldap://127.0.0.1:${silent.address().port}`,
          userBase: 'dc=example,dc=test',
          watchEvery: 'off',
          groupRoles: { [IT]: 'admin', 'cn=all,dc=example,dc=test': 'staff' },
        },
        {
          type: 'oidc',
          name: 'entra',
          title: 'Entra',
          issuer: provider.issuer,
          ...CLIENT,
          createUsers: true,
          groupRoles: { it: 'admin' },
        },
      ],
    },
  },
);
const { root, site, clock } = hallpass;
afterAll(async () => {
  hangUp();
  await Promise.all([hallpass.stop(), smtp.stop(), provider.stop()]);
});
const { secret } = (await createToken(site, operator(), { name: 'watcher', scopes: ['sso:users:view'] }))
  .value;
const get = (path, token = secret) =>
  fetch(hallpass.at(path), { headers: { authorization: `Bearer ${token}` } });

async function shown() {
  const page = await root.open('');
  const states = texts(page, '.parts .badge');
  const parts = texts(page, '.parts strong').map((name, index) => [name, states[index]]);
  return {
    ...Object.fromEntries(parts),
    alarm: texts(page, '[role=alert]').join(),
    text: texts(page, '#health').join(),
  };
}
const soon = () => expect.poll(shown, { timeout: 15_000 });

test('a realm that hangs is shown as such while the rest of the page is there, and then with its cause', async () => {
  expect(await shown()).toMatchObject({
    'Realm corp': 'No answer yet',
    alarm: expect.stringContaining('Realm corp'),
  });
  await soon().toEqual({
    Database: 'Working',
    'Session store': 'Working',
    'Background jobs': 'Working',
    'Realm old': 'Working',
    'Watch of old': 'Working',
    'Realm corp': 'Not working',
    'Watch of corp': 'Off',
    'Provider entra': 'Needs attention',
    'Mail server': 'Working',
    alarm: 'Not working, or not answering: Realm corp. See why',
    text: expect.stringMatching(/Last round: .* UTC.*"corp" is unavailable/),
  });
  const connections = sockets.size;
  await shown();
  expect(sockets.size).toBe(connections);
  hangUp();
});

test('calls to the API share one look at the mail server', async () => {
  const before = mailConnections;
  for (let turn = 0; turn < 3; turn++) expect((await get('/api/v1/health')).status).toBe(200);
  expect(mailConnections - before).toBe(1);
});

test('someone who may see only users is not told how many services and sessions there are', async () => {
  const { parts } = await (await get('/api/v1/health')).json();
  expect(parts.slice(0, 2).map(({ findings }) => findings[0].message)).toEqual([
    expect.stringMatching(/ answers\.$/),
    expect.stringMatching(/ answers\.$/),
  ]);
});

test('a provider and a mail server that go down are shown, in the console and the API', async () => {
  provider.isDown = true;
  await smtp.stop();
  clock.advance(MINUTE);
  await soon().toMatchObject({ 'Provider entra': 'Not working', 'Mail server': 'Not working' });
  const { healthy, parts } = await (await get('/api/v1/health')).json();
  expect([healthy, parts.filter(({ state }) => state === 'problem').map(({ kind }) => kind)]).toEqual([
    false,
    ['realm', 'provider', 'mail'],
  ]);
});

test('a job that keeps failing is shown and measured, while the node stays ready', async () => {
  const sql = (text) => site.database.query((client) => client.$executeRawUnsafe(text));
  const gauge = async () =>
    /hallpass_job_failing\{name="audit log"\} (\d)/.exec(
      await (await get('/metrics', METRICS_TOKEN)).text(),
    )[1];
  expect(await gauge()).toBe('0');
  await sql(`CREATE TRIGGER refuse BEFORE INSERT ON "AuditEvent" BEGIN SELECT RAISE(ABORT, 'no room'); END`);
  site.audit.record({ type: 'login', user: 'sam' });
  await soon().toMatchObject({
    'Background jobs': 'Not working',
    text: expect.stringContaining('audit log keeps failing'),
  });
  expect([await gauge(), (await get('/readyz')).status]).toEqual(['1', 200]);
  await sql('DROP TRIGGER refuse');
  await soon().toMatchObject({ 'Background jobs': 'Working' });
  expect(await gauge()).toBe('0');
  expect(site.jobs.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['retention', 'revocation (user)']),
  );
});

test('those who administer Hallpass are listed with the reason, and nobody else is', async () => {
  expect(texts(await root.open('/administrators'), '#administrators tbody tr')).toEqual([
    expect.stringMatching(/^oldWhoever this realm chooses Role admin sso:\*.*Up to all$/),
    `${IT}Every member of this group in corp Role admin sso:* All`,
    'rootUser in database Role admin sso:* All',
    expect.stringMatching(
      /^danaUser in database Role auditor sso:audit:view ?Role desk sso:users,sessions:edit sso:users:edit sso:sessions:edit sso:audit:view$/,
    ),
    'watcherAPI token, made on the command line Scopes sso:users:view sso:users:view',
  ]);
  const { items, ...rest } = await (await get('/api/v1/administrators')).json();
  expect([items.map(({ name }) => name), rest]).toEqual([
    ['old', IT, 'root', 'dana'],
    { isComplete: true, hasTokens: false },
  ]);
});

test('the commands give the same from the data folder', async () => {
  const run = commandsAt(site.settings);
  expect(await run('health')).toMatchObject({
    code: 0,
    out: expect.stringMatching(/ok +database\nok +sessions\nok +jobs\noff +mail/),
  });
  expect((await run('administrators')).out).toMatch(
    /user +root +database +all +role admin \(sso:\*\)\nuser +dana .*\ntoken +watcher/,
  );
});
