import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  findProgram,
  hasPostgres,
  runCli,
  scratchDir,
  scratchFile,
  startRedis,
  startServer,
} from '@hallpass/test-rig';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { createToken } from '../../src/admin/api-tokens.js';
import { createProgram } from '../../src/cli/main.js';
import { operator } from '../../src/cli/run.js';
import { Prisma } from '../../src/stores/database/generated/sqlite/client.js';
import { commandsAt } from '../support/commands.js';
import { PASSWORD, startHallpass } from '../support/hallpass.js';
import { embedded, openAt, shared, stopPostgres } from '../support/providers.js';

afterAll(stopPostgres);

test('on an empty folder, the command makes an administrator from standard input, and its export can be applied', async () => {
  const place = { dataDir: join(scratchDir(), 'data') };
  const env = { SSO_DATA_DIR: place.dataDir };
  expect(await runCli(['admin', 'root'], { env })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Warning: Made a new, empty database.*\nThere is no password.*\n$/),
  });
  expect(await runCli(['admin', 'root'], { env, input: '\ufeff spaces count \r\n' })).toMatchObject({
    code: 0,
    stderr: '',
  });
  const { stdout } = await runCli(['export'], { env });
  const copy = await embedded();
  expect((await commandsAt(copy)('apply', scratchFile('all.yaml', stdout))).out).toContain(
    '2 created, 0 updated',
  );
  expect((await (await openAt(copy)).accounts.checkPassword('root', ' spaces count ')).permissions).toEqual([
    'sso:*',
  ]);
});

test('daily work on users, roles and services', async () => {
  const sso = commandsAt(await embedded());
  await sso('role list');
  for (const line of [
    'role add editor doc:read,edit order:*',
    'role revoke editor order:*',
    'role add viewer',
    'role grant viewer doc:read',
    'user add 007 --no-password --role viewer --attribute fax=1 --attribute cn=a=b',
    'user set 007 --attribute fax= --attribute memberOf=x,y --attribute memberOf=z',
    'user grant 007 editor',
    'user revoke 007 viewer',
    'service add wiki --url https://wiki.test/ --release memberOf,permissions --role editor --title Wiki',
    'service set wiki --title=',
  ]) {
    expect(await sso(line), line).toMatchObject({ code: 0, error: '' });
  }
  const json = async (line) => JSON.parse((await sso(`${line} --json`)).out);
  expect((await json('user show 007')).attributes).toEqual({ cn: ['a=b'], memberOf: ['x,y', 'z'] });
  expect(await json('role list')).toMatchObject([
    { name: 'editor', users: 1 },
    { permissions: ['doc:read'], users: 0 },
  ]);
  expect(await json('service list')).toEqual([
    {
      name: 'wiki',
      url: 'https://wiki.test/',
      release: ['memberOf', 'permissions'],
      access: { roles: ['editor'] },
      position: 0,
      version: 2,
    },
  ]);
  const check = () => sso('service test https://wiki.test/a --user 007');
  expect(await check()).toMatchObject({
    code: 0,
    out: expect.stringMatching(/Attribute permissions +doc:read,edit/),
  });
  await sso('role delete editor');
  expect(await check()).toMatchObject({ code: 1, out: expect.stringContaining('none of the roles editor') });
  await sso('service set wiki --any-role');
  expect((await check()).code).toBe(0);
  await sso('user disable 007');
  expect((await sso('user list')).out).toMatch(/^007 +database +disabled +never +a=b$/m);
  expect(await json('audit --type user. --limit 1')).toMatchObject([
    { actor: operator().name, detail: 'disabled: true' },
  ]);
});

test.each([
  ['user grant nobody editor', 'There is no user "nobody".'],
  ['user revoke alice edtor', 'alice does not have the role "edtor", only: editor. Nothing was changed.'],
  ['user add ALICE --no-password', 'username: There is already a user "ALICE".'],
  ['user add bob --realm ldap', 'realm: there is no realm "ldap"; the realms are database'],
  ['service add wiki', 'url: give either "url" or "pattern"'],
  ['token create t --scope users:view', 'scopes[0]: allows nothing'],
  ['apply missing.yaml', 'missing.yaml: there is no such file.'],
  ['export -o /no/such/folder/x', 'Cannot write /no/such/folder/x'],
  ['move-to-postgresql', 'Set SSO_DATABASE_URL'],
])('"%s" fails with one line', async (line, message) => {
  const place = await embedded();
  await openAt(place, { roles: { editor: {} }, users: { alice: { roles: ['editor'] } } });
  const { code, error } = await commandsAt(place)(line);
  expect([code, error.split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
});

test('an empty --metadata is refused, and the way that it names ends SAML for the service', async () => {
  const sso = commandsAt(await embedded());
  await sso('service add library --url https://sp.test/ --entity-id urn:library --acs https://sp.test/acs');
  expect(await sso('service set library --metadata=')).toMatchObject({
    code: 1,
    error: expect.stringContaining('--entity-id ""'),
  });
  expect((await sso('service set library --entity-id=')).code).toBe(0);
  expect(JSON.parse((await sso('service show library --json')).out)).not.toHaveProperty('saml');
});

test('the service test says why an attribute is not sent, and names a service that nearly matches', async () => {
  const place = await embedded();
  await openAt(place, {
    roles: { editor: {} },
    users: { alice: { roles: ['editor'], attributes: { mail: 'a@example.test', cn: 'Alice' } } },
    services: { wiki: { url: 'http://127.0.0.1:3000/', release: ['mail', 'rolse'] } },
  });
  const sso = commandsAt(place);
  expect((await sso('service test http://127.0.0.1:3000/ --user alice')).out).toMatch(
    /^Not released.* roles, cn\nReleased, but has no value +rolse$/m,
  );
  expect((await sso('service test http://localhost:3000/')).out).toContain(
    'wiki is at http://127.0.0.1:3000/',
  );
});

test('a mistyped permission for Hallpass is stored with a warning', async () => {
  const sso = commandsAt(await embedded());
  await sso('role list');
  const warned = { code: 0, error: expect.stringMatching(/^Warning: "sso:user:edit" allows nothing.*$/) };
  expect(await sso('role add desk sso:user:edit sso:audit doc:read')).toMatchObject(warned);
  expect(
    await sso('apply', scratchFile('a.yaml', 'roles: { a: { permissions: [sso:user:edit] } }')),
  ).toMatchObject(warned);
});

test('a command that was told of no data folder says that it makes one', async () => {
  const cwd = scratchDir();
  const { code, stderr } = await runCli(['user', 'list'], { cwd, env: { SSO_DATA_DIR: '' } });
  expect([code, stderr]).toEqual([0, expect.stringContaining(`new, empty database in ${join(cwd, 'data')}`)]);
});

test.skipIf(!findProgram('redis-server'))(
  "a command that lacks the server's SSO_REDIS_URL is refused, until the operator deletes the mark",
  async () => {
    const redis = await startRedis();
    onTestFinished(() => redis.stop());
    const place = await embedded();
    await (await startServer({ env: { SSO_DATA_DIR: place.dataDir, SSO_REDIS_URL: redis.url } })).stop();
    expect(await commandsAt(place)('session end --user bob')).toMatchObject({
      code: 1,
      error: expect.stringMatching(/^SSO_REDIS_URL is not set.*delete .*uses-redis\.$/),
    });
    rmSync(join(place.dataDir, 'uses-redis'));
    expect(await commandsAt(place)('session end --user bob')).toMatchObject({ code: 0, error: '' });
  },
);

test('an export over a file that everyone could read leaves it to its owner and group', async () => {
  const file = scratchFile('all.yaml', 'an older and much longer export\n'.repeat(9));
  chmodSync(file, 0o644);
  await commandsAt(await embedded())('export -o', file);
  expect(statSync(file).mode & 0o777).toBe(0o640);
  expect(readFileSync(file, 'utf8')).toBe('roles: {}\nusers: {}\nservices: {}\n');
});

test('every command has a description, and is in the manual', async () => {
  const manual = readFileSync(new URL('../../../../docs/reference/cli.md', import.meta.url), 'utf8');
  const leaves = (command, path) =>
    command.commands.length === 0
      ? [[path.trim(), command.description()]]
      : command.commands.flatMap((sub) => leaves(sub, `${path} ${sub.name()}`));
  const all = leaves(await createProgram(), '');
  expect(all.length).toBeGreaterThan(30);
  expect(all.filter(([path, description]) => !description || !manual.includes(`\`${path}`))).toEqual([]);
});

describe('backup and restore', () => {
  const service = 'https://wiki.test/';

  test('a backup of a running server restores its users, sessions and secret key', async () => {
    const server = await startHallpass({
      apply: { users: { alice: { password: PASSWORD } }, services: { wiki: { url: service } } },
    });
    onTestFinished(() => server.stop());
    const { browser } = await server.signIn('alice');
    const sealed = await server.site.vault.seal('a secret');
    const sso = commandsAt(server.site.settings);
    const folder = join(scratchDir(), "monday's");
    expect((await sso('backup', folder)).code).toBe(0);
    expect(readdirSync(folder).map((name) => [name, statSync(join(folder, name)).mode & 0o777])).toEqual([
      ['hallpass.db', 0o600],
      ['secret.key', 0o600],
      ['sessions.db', 0o600],
    ]);
    expect((await sso('backup', folder)).error).toContain('it is not empty');
    expect((await sso('restore --replace', folder)).error).toContain('Stop it first');

    const place = await embedded();
    expect((await commandsAt(place)('restore', folder)).code).toBe(0);
    const restored = await startHallpass({ settings: place });
    onTestFinished(() => restored.stop());
    expect((await restored.visit(browser, service)).user).toBe('alice');
    expect(await restored.site.vault.open(sealed)).toBe('a secret');

    const bare = await embedded();
    await commandsAt(bare)('restore --no-sessions', folder);
    expect(await (await openAt(bare)).stores.sessions.count()).toBe(0);
  });

  test('restore keeps what it replaces, and a damaged backup changes nothing', async () => {
    const place = await embedded();
    const sso = commandsAt(place);
    const roles = async (run) => JSON.parse((await run('role list --json')).out).map(({ name }) => name);
    const [good, damaged] = [join(scratchDir(), 'good'), join(scratchDir(), 'damaged')];
    await sso('role add early');
    await sso('backup', good);
    await sso('role add late');
    mkdirSync(damaged);
    expect((await sso('restore --replace', damaged)).error).toContain('not a whole backup');
    writeFileSync(join(damaged, 'hallpass.db'), readFileSync(join(good, 'hallpass.db')).subarray(0, 20_000));
    expect((await sso('restore --replace', damaged)).error).toMatch(
      /^Cannot restore.*Nothing was changed\.$/,
    );
    expect((await sso('restore', good)).error).toContain('Add --replace');
    expect(await roles(sso)).toEqual(['early', 'late']);

    const [, former] = /former data is in (.*)\.$/.exec((await sso('restore --replace', good)).out);
    expect(await roles(sso)).toEqual(['early']);
    expect(await roles(commandsAt({ dataDir: former }))).toEqual(['early', 'late']);
  });
});

test.skipIf(!hasPostgres())(
  'the move to PostgreSQL copies every table, once, and ids go on from there',
  async () => {
    const place = await embedded();
    const source = await openAt(place, {
      roles: { a: { permissions: ['x'] }, b: {}, c: {} },
      users: {
        alice: { password: PASSWORD },
        ...Object.fromEntries(
          Array.from({ length: 1001 }, (_, index) => [`u${index}`, { roles: ['a', 'b', 'c'] }]),
        ),
      },
      services: { wiki: { url: 'https://wiki.test/' } },
    });
    await createToken(source, operator(), { name: 'sync', scopes: ['sso:*'], lifetime: '1d' });
    await source.database.transaction(async (client) => {
      await client.key.create({ data: { id: 'k', purpose: 'p', material: 'm', createdAt: new Date() } });
      await client.retentionClock.create({ data: { id: 1, at: new Date() } });
      await client.deletedName.create({ data: { key: 'cfo' } });
      await client.aliasAttribute.create({ data: { name: 'mail' } });
      await client.alias.create({ data: { userKey: 'alice', attribute: 'mail', digest: 'd' } });
      const owned = { userKey: 'alice', createdAt: new Date() };
      const key = {
        userHandle: 'h',
        rpId: 'sso.test',
        name: 'n',
        publicKey: 'k',
        counter: 7n,
        transports: '[]',
      };
      await client.passkey.create({ data: { id: 'p', ...owned, ...key } });
      await client.upstreamLink.create({
        data: { id: 'l', ...owned, realm: 'r', issuer: 'i', subject: 's', label: 'a' },
      });
      await client.upstreamSignIn.create({
        data: { id: 's', realm: 'r', createdAt: new Date(), expiresAt: new Date() },
      });
      await client.realmRound.create({ data: { realm: 'r', startedAt: new Date() } });
      await client.mailToken.create({
        data: { hash: 'h', purpose: 'p', userKey: 'alice', stamp: 's', address: 'a', expiresAt: new Date() },
      });
    });
    const moved = { ...(await shared()), ...place };
    expect(await commandsAt(moved)('move-to-postgresql')).toMatchObject({ code: 0, error: '' });
    expect((await commandsAt(moved)('move-to-postgresql')).error).toContain('already holds Hallpass data');
    expect((await commandsAt(place)('role list')).error).toMatch(/^SSO_DATABASE_URL is not set/);

    const target = await openAt(moved);
    for (const model of Object.keys(Prisma.ModelName)) {
      const table = model[0].toLowerCase() + model.slice(1);
      const rowsOf = async (site) =>
        (await site.rows(table))
          .map((row) =>
            JSON.stringify(row, (_key, value) => (typeof value === 'bigint' ? String(value) : value)),
          )
          .sort();
      const rows = await rowsOf(source);
      expect(rows.length, table).toBeGreaterThan(0);
      expect(await rowsOf(target), table).toEqual(rows);
    }
    await target.apply({ users: { alice: { roles: ['a'] } } });
    expect((await target.accounts.checkPassword('alice', PASSWORD)).roles).toEqual(['a']);
  },
);
