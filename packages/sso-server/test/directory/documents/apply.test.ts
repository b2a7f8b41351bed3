import { hash } from 'node:crypto';
import { scratchFile } from '@hallpass/test-rig';
import { hashSync as bcrypt } from '@node-rs/bcrypt';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { resetSecondFactor } from '../../../src/admin/users/users.js';
import { operator } from '../../../src/cli/run.js';
import { exportDocument } from '../../../src/directory/documents/export.js';
import { readYamlFile } from '../../../src/directory/documents/yaml-file.js';
import { mergeOrder } from '../../../src/directory/records/pattern-order.js';
import {
  accepted,
  embedded,
  onBothProviders,
  openAt,
  problemsOf,
  stopPostgres,
} from '../../support/providers.js';

afterAll(stopPostgres);

const password = 'a long first password';
const md5 = `$shiro1$MD5$1$$${hash('md5', password, 'base64')}`;
const sample = {
  roles: { editor: { permissions: ['doc:read,edit'] }, viewer: {} },
  users: {
    alice: { password, roles: ['editor'], attributes: { mail: 'Alice@example.test', memberOf: ['a', 'b'] } },
  },
  services: { wiki: { url: 'https://wiki.example.test/', release: ['mail'], title: 'Wiki' } },
};

const yaml = (text) => readYamlFile(scratchFile('site.yaml', text));
const everything = (site) =>
  Promise.all(
    ['user', 'role', 'userRole', 'rolePermission', 'service', 'change', 'auditEvent'].map((table) =>
      site.rows(table),
    ),
  );

onBothProviders((newPlace) => {
  test('applying a file again writes nothing, and a dry run shows a change without making it', async () => {
    const site = await openAt(await newPlace(), sample);
    const before = await everything(site);
    expect(await site.apply(sample)).toEqual({ effects: [], unchanged: 4, warnings: [] });
    const dry = await site.attempt({ users: { ALICE: { roles: ['viewer'] } } }, { dryRun: true });
    expect(accepted(dry).effects).toEqual([
      { kind: 'user', name: 'alice', action: 'update', details: ['roles: +viewer -editor'] },
    ]);
    expect(await everything(site)).toEqual(before);
  });

  test('a given field replaces the stored one, null clears it, and the rest stays', async () => {
    const site = await openAt(await newPlace(), sample);
    const { stamp, mail } = await site.user('alice');
    expect(mail).toBe('alice@example.test');
    await site.apply({
      roles: { editor: { permissions: ['doc:read'] } },
      users: { alice: { attributes: { mail: 'new@example.test' } } },
      services: { wiki: { pattern: 'https://w[0-9]\\.test/.*', title: null } },
    });
    expect(await site.user('alice')).toMatchObject({ stamp, mail: 'new@example.test', version: 2 });
    const account = await site.accounts.checkPassword('alice', password);
    expect([account.permissions, account.attributes]).toEqual([['doc:read'], { mail: ['new@example.test'] }]);
    expect(site.registry.byName('wiki')).toEqual({
      name: 'wiki',
      pattern: 'https://w[0-9]\\.test/.*',
      release: ['mail'],
    });
    expect(await site.rows('permission')).toEqual([{ value: 'doc:read' }]);
  });

  test('one bad entry keeps everything out, and each is reported', async () => {
    const site = await openAt(await newPlace(), sample);
    const before = await everything(site);
    const outcome = await site.attempt({
      roles: { fresh: {} },
      users: { bob: { roles: ['fresh', 'edtor'] }, carol: { realm: 'ldap', password } },
      services: { twin: { url: 'HTTPS://wiki.example.test:443' }, bare: {} },
    });
    expect(problemsOf(outcome).sort()).toEqual([
      'services.bare.url: give either "url" or "pattern", or for OpenID Connect "oidc", or for SAML "saml"',
      'services.twin.url: the service "wiki" has this URL; change or delete one of them',
      'users.bob.roles[1]: there is no role "edtor"; check its spelling, or create it',
      'users.carol.password: this user\'s password is kept by the realm "ldap"; change it there',
    ]);
    expect(await everything(site)).toEqual(before);
  });

  test('export, then apply to an empty server, loses nothing', async () => {
    const source = await openAt(await newPlace(), sample);
    const totp = {
      secret: await source.vault.seal('JBSWY3DPEHPK3PXP'),
      step: 58_000_000,
      recoveryCodes: ['1e3', 'b'],
    };
    const odd = ['007', 'true', 'null', '~', '<<', '1e3', 'a: b #c', '张三', '__proto__', '*x', "o'Neil"];
    await source.apply({
      roles: new Map(
        odd.map((name) => [
          name,
          { description: `${name}\n two `, permissions: ['*'], requireSecondFactor: true },
        ]),
      ),
      users: new Map([
        ...odd.map((name) => [
          name,
          { roles: [name], attributes: { id: name, disabled: ['true', '', ' x\r\n\u0001'] } },
        ]),
        ...Array.from({ length: 1000 - odd.length - 3 }, (_, index) => [`user${index}`, {}]),
        [
          'Old',
          {
            passwordHash: md5,
            locked: true,
            pendingMail: 'old@example.test',
            createdAt: '2001-02-03T04:05:06Z',
          },
        ],
        ['pinned', { realm: 'ldap', totp, disabled: true, requireSecondFactor: true }],
      ]),
      services: new Map(
        ['9', '10', '2'].map((name) => [
          name,
          {
            pattern: `https://${name}/.*`,
            singleLogout: false,
            access: { require: { attributes: { a: ['1', { pattern: 'x', ignoreCase: true }] } } },
          },
        ]),
      ),
    });
    const target = await openAt(await newPlace());
    const { content } = await yaml(await exportDocument(source));
    await target.apply(content);

    const stateOf = async (site) => [
      await site.rows('user', {
        orderBy: { key: 'asc' },
        // An export holds no sign-ins, and the copy notes from when it knows them.
        omit: { stamp: true, hashOrigin: true, signInsKnownFrom: true },
        include: { roles: true },
      }),
      await site.rows('role', { orderBy: { name: 'asc' }, include: { permissions: true } }),
      site.registry.all(),
    ];
    expect(await stateOf(target)).toEqual(await stateOf(source));
    expect(target.registry.all().map(({ name }) => name)).toEqual(['wiki', '9', '10', '2']);
    expect((await target.accounts.checkPassword('old', password)).locked).toBe(true);
    expect((await source.apply(content)).effects).toEqual([]);
  });

  test('a change is audited with its actor and no secret, and a huge one is announced as "everything"', async () => {
    const many = (fields) => ({
      users: new Map(Array.from({ length: 1001 }, (_, index) => [`u${index}`, fields])),
    });
    const site = await openAt(await newPlace(), sample);
    expect(await site.rows('auditEvent', { where: { user: 'alice' } })).toMatchObject([
      {
        type: 'user.create',
        actor: 'cli:test',
        detail: 'password; attributes: mail memberOf; roles: +editor',
      },
    ]);
    await site.apply(many({}));
    await site.apply(many({ roles: ['viewer'] }));
    const changes = await site.rows('change', { orderBy: { id: 'asc' } });
    expect(changes.map(({ kind }) => kind)).toEqual(['role', 'role', 'service', 'nothing', 'everything']);
  });
});

describe('the stamp, which ends sessions', () => {
  test.each([
    [{ password: 'another long password' }, true],
    [{ passwordHash: null }, true],
    [{ disabled: true }, true],
    [{ locked: true }, true],
    [{ realm: 'ldap' }, true],
    [{ password, roles: [], disabled: false, requireSecondFactor: true }, false],
  ])('after %j is new: %s', async (fields, isNew) => {
    const site = await openAt(await embedded(), sample);
    const { stamp } = await site.user('alice');
    await site.apply({ users: { alice: fields } });
    expect((await site.user('alice')).stamp !== stamp).toBe(isNew);
  });

  test('is new when a second factor is removed, but not when there was none', async () => {
    const site = await openAt(await embedded(), { users: { bob: { totp: { secret: 's' } }, carol: {} } });
    const stamps = async () => [(await site.user('bob')).stamp, (await site.user('carol')).stamp];
    const [bob, carol] = await stamps();
    for (const name of ['bob', 'carol']) accepted(await resetSecondFactor(site, operator(), name));
    expect(await stamps()).toEqual([expect.not.stringContaining(bob), carol]);
    expect((await site.accounts.find('bob')).hasSecondFactor).toBe(false);
  });

  test.each([md5, bcrypt(password, { cost: 10 })])(
    'stays when a foreign hash is given again, also after a login replaced it (%#)',
    async (passwordHash) => {
      const document = { users: { bob: { passwordHash } } };
      const site = await openAt(await embedded(), document);
      expect((await site.apply(document)).effects).toEqual([]);
      await site.accounts.checkPassword('bob', password);
      await expect.poll(async () => (await site.user('bob')).passwordHash).toMatch(/^\$argon2id/);
      expect((await site.apply(document)).effects).toEqual([]);
      expect(JSON.stringify(await site.user('bob'))).not.toContain(hash('md5', password, 'base64'));

      await site.apply({ users: { bob: { password: 'another long password' } } });
      await site.apply(document);
      expect(await site.accounts.checkPassword('bob', password)).toBeDefined();
    },
  );
});

test('a new mail address ends the links that were mailed to the old one', async () => {
  const site = await openAt(await embedded(), sample);
  const data = {
    hash: 'h',
    purpose: 'reset',
    userKey: 'alice',
    stamp: '',
    address: '',
    expiresAt: new Date(),
  };
  await site.database.query((client) => client.mailToken.create({ data }));
  await site.apply({ users: { alice: { attributes: { mail: 'new@example.test' } } } });
  expect(await site.rows('mailToken')).toEqual([]);
});

test('an old export does not bring used TOTP codes back', async () => {
  const site = await openAt(await embedded(), {
    users: { bob: { totp: { secret: 's', step: 9, recoveryCodes: ['b'] } } },
  });
  await site.apply({ users: { bob: { totp: { secret: 's', step: 1, recoveryCodes: ['a', 'b'] } } } });
  expect(await site.user('bob')).toMatchObject({ totpStep: 9, recoveryCodes: '["b"]' });
});

describe('the order of patterns', () => {
  test('a new one goes before the stored one that follows it in the file', async () => {
    const patterns = (...names) => ({
      services: new Map(names.map((name) => [name, { pattern: `https://${name}/.*` }])),
    });
    const site = await openAt(await embedded(), patterns('all', 'other'));
    const order = () => site.registry.all().map(({ name }) => name);
    await site.apply(patterns('narrow', 'all', 'last'));
    expect(order()).toEqual(['narrow', 'all', 'other', 'last']);
    await site.apply(patterns('last', 'narrow'));
    expect(order()).toEqual(['last', 'all', 'other', 'narrow']);
  });

  test('any file gets its own order, keeps that of the rest, and can be repeated', () => {
    const names = fc.shuffledSubarray([...'abcdefg']);
    const property = fc.property(names, names, (stored, named) => {
      const merged = mergeOrder(stored, named);
      const rest = (list) => list.filter((name) => !named.includes(name));
      expect(merged.filter((name) => named.includes(name))).toEqual(named);
      expect(rest(merged)).toEqual(rest(stored));
      expect(mergeOrder(merged, named)).toEqual(merged);
    });
    fc.assert(property, { seed: 7 });
  });
});

describe('a YAML file', () => {
  test('keeps text as written, and reads booleans only where one is wanted', async () => {
    const site = await openAt(await embedded());
    const file = await yaml(
      '\ufeffusers:\r\n  007: &staff\r\n    password: 00123456789.50\r\n    disabled: No\r\n' +
        '    attributes: { room: 010, sn: Null, disabled: true, fax: }\r\n  bob: { <<: *staff, disabled: yes }\r\n',
    );
    await site.apply(file.content);
    const { attributes, disabled } = await site.accounts.checkPassword('007', '00123456789.50');
    expect([attributes, disabled]).toEqual([{ room: ['010'], sn: ['Null'], disabled: ['true'] }, false]);
    expect((await site.user('bob')).disabled).toBe(true);
  });

  const faults = [
    ['user:\n  a: {}', 'line 1: user: is not a known key; the keys here are roles, users, services'],
    ['# none', ': there is nothing to apply'],
    ['users:\n  - a', 'line 1: users: must be a map from each name'],
    ['users:\n  a:\n    role: [x]', 'line 3: users.a.role: is not a known key; the keys here are password,'],
    ['users:\n  a:\n    roles: x', 'line 3: users.a.roles: must be a list'],
    ['users:\n  a:\n    disabled:', 'line 3: users.a.disabled: has no value'],
    ['users:\n  a: { disabled: maybe }', 'line 2: users.a.disabled: must be true or false'],
    ['users:\n  a: {}\n  A: {}', 'line 3: users.A: is the same name as "a"'],
    ['users:\n  "token:a": {}', 'line 2: users.token:a: the name must not start with'],
    ['users:\n  a:\n    attributes:\n      Roles: x', 'line 4: users.a.attributes.Roles: is reserved'],
    [
      'users:\n  a:\n    attributes:\n      __proto__: x',
      'line 4: users.a.attributes.__proto__: is reserved',
    ],
    [
      'users:\n  a:\n    attributes:\n      b: {c: d}',
      'line 4: users.a.attributes.b: must be text, or a list',
    ],
    ['users:\n  a: { password: short }', 'line 2: users.a.password: must have at least 8'],
    ['users:\n  a: { password: password1 }', 'line 2: users.a.password: is among the most common'],
    ['users:\n  a: { passwordHash: abc }', 'line 2: users.a.passwordHash: this is not a known kind of hash'],
    [
      'roles:\n  a:\n    permissions:\n      - a\n      - "b: c"',
      'line 5: roles.a.permissions[1]: must be words',
    ],
    [
      'services:\n  a:\n    url: https://a.test\n    release: [2fa]',
      'line 4: services.a.release[0]: "2fa" cannot be',
    ],
    ['services:\n  a:\n    url: https://a.test\n    pattern: x', 'line 3: services.a.url: give either'],
    [
      'services:\n  a:\n    url: https://a.test\n    acess: {}',
      'line 4: services.a.acess: is not a known key',
    ],
  ];

  test('with a fault is refused with its line and the fix', async () => {
    const site = await openAt(await embedded());
    for (const [text, message] of faults) {
      const file = await yaml(text);
      const { problems } = await site.attempt(file.content);
      expect.soft(file.describe(problems), text).toEqual([expect.stringContaining(message)]);
    }
  });

  test.each([
    [
      'users:\n  a:\n    password: *hunter2',
      /site.yaml, line 3: a value that starts with \*, & or ! must be put in quotes\.$/,
    ],
    ['users:\n  a: {}\n  a: {}', /line 3: this key is given twice/],
    ['users:\n\ta: {}', /line 2: .* tabs/],
    ['```yaml\nusers:\n  a: {}\n```', /remove the ``` lines/],
    ['users:\n  a:\n    password:\u00a0x\n    roles: []', /no-break spaces/],
    ['users: {}\n---\nroles: {}', /several YAML documents/],
  ])('%j cannot be parsed, and its text is not repeated', async (text, message) => {
    await expect(yaml(text)).rejects.toThrow(message);
  });
});
