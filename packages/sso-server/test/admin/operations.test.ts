import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, describe, expect, test } from 'vitest';
import { administratorOf } from '../../src/admin/administrator.js';
import { createToken, listTokens, revokeToken, tokenBearer } from '../../src/admin/api-tokens.js';
import { exportAudit, listAudit } from '../../src/admin/audit.js';
import { createRole, deleteRole, getRole, listRoles, updateRole } from '../../src/admin/roles.js';
import {
  createService,
  deleteService,
  listServices,
  updateService,
} from '../../src/admin/services/services.js';
import { makeAdministrator } from '../../src/admin/users/first-administrator.js';
import { listUsers } from '../../src/admin/users/user-list.js';
import { getUser } from '../../src/admin/users/user-queries.js';
import {
  createUser,
  deleteUser,
  resetSecondFactor,
  unlockUser,
  updateUser,
} from '../../src/admin/users/users.js';
import { allPages } from '../../src/cli/output.js';
import { operator } from '../../src/cli/run.js';
import { RIGHTS, rightsOf } from '../../src/directory/records/rights.js';
import {
  accepted,
  embedded,
  onBothProviders,
  openAt,
  problemsOf,
  stopPostgres,
} from '../support/providers.js';

afterAll(stopPostgres);

const password = 'a long first password';
const cli = operator();
const staff = {
  roles: {
    admin: { permissions: ['sso:*'] },
    desk: { permissions: ['sso:users,roles,tokens:edit'] },
    auditor: { permissions: ['*:audit'] },
    editor: { permissions: ['doc:*'] },
  },
  users: {
    root: { password, roles: ['admin'] },
    dana: { roles: ['desk'], requireSecondFactor: true },
    alice: { roles: ['editor'], attributes: { mail: 'Wonder@example.test' } },
  },
};

const acting = async (site, key) => administratorOf(await site.accounts.find(key), '192.0.2.7');

test.each([
  ['*', RIGHTS],
  ['SSO', RIGHTS],
  ['sso:*:*:*', RIGHTS],
  ['sso:users:edit', ['sso:users:view', 'sso:users:edit']],
  ['app,sso:audit,roles:view', ['sso:roles:view', 'sso:audit:view']],
  ['sso:users:edit:alice', []],
  ['sso:audit:edit', []],
  ['ssox:*', []],
])('the permission %s gives %j', (permission, rights) => {
  expect(rightsOf([permission])).toEqual(rights);
});

describe('a help desk', () => {
  test('looks after ordinary users, and the audit log says who did it', async () => {
    const site = await openAt(await embedded(), staff);
    const dana = await acting(site, 'dana');
    accepted(await createUser(site, dana, { username: 'bob', roles: ['editor', 'desk'] }));
    accepted(await updateUser(site, dana, 'alice', { password, attributes: { mail: 'a@example.test' } }));
    accepted(await updateRole(site, dana, 'editor', { permissions: ['doc:read'] }));
    accepted(await deleteUser(site, dana, 'Alice'));
    const events = accepted(await listAudit(site, cli, { actor: 'dana' })).items;
    expect(events.map(({ type }) => type)).toEqual([
      'user.delete',
      'role.update',
      'user.update',
      'user.create',
    ]);
    expect(events[0]).toMatchObject({ user: 'alice', address: '192.0.2.7' });
  });

  test("learns nothing from setting a user's present password", async () => {
    const site = await openAt(await embedded(), { ...staff, users: { ...staff.users, alice: { password } } });
    expect(accepted(await updateUser(site, cli, 'alice', { password })).version).toBe(1);
    expect(accepted(await updateUser(site, await acting(site, 'dana'), 'alice', { password })).version).toBe(
      2,
    );
  });

  test('cannot raise its own rights by any path', async () => {
    const site = await openAt(await embedded(), staff);
    const dana = await acting(site, 'dana');
    accepted(await createToken(site, cli, { name: 'strong', scopes: ['sso:*'] }));
    const before = await site.rows('auditEvent');
    const attempts = [
      [updateUser, 'dana', { roles: ['desk', 'admin'] }],
      [updateUser, 'dana', { roles: ['desk', 'editor'] }],
      [updateUser, 'dana', { attributes: { memberOf: 'board' } }],
      [updateUser, 'dana', { requireSecondFactor: false }],
      [resetSecondFactor, 'dana'],
      [updateUser, 'dana', { roles: [] }],
      [deleteRole, 'desk'],
      [unlockUser, 'dana'],
      [updateUser, 'alice', { roles: ['auditor'] }],
      [updateUser, 'alice', { realm: 'ldap' }],
      [createUser, { username: 'puppet', password, roles: ['admin'] }],
      [updateUser, 'ROOT', { password }],
      [updateUser, 'root', { password: 'short' }],
      [updateUser, 'root', { attributes: { mail: 'dana@example.test' } }],
      [updateUser, 'root', { roles: [] }],
      [resetSecondFactor, 'root'],
      [unlockUser, 'root'],
      [deleteUser, 'root'],
      [updateRole, 'desk', { permissions: ['sso:users,roles,tokens:edit', 'doc:*'] }],
      [updateRole, 'editor', { permissions: ['*'] }],
      [updateRole, 'editor', { permissions: ['doc,SSO:sessions'] }],
      [updateRole, 'admin', { permissions: [] }],
      [createRole, { name: 'mine', permissions: ['sso'] }],
      [deleteRole, 'auditor'],
      [createToken, { name: 'mine', scopes: ['sso:*'] }],
      [revokeToken, 'strong'],
    ];
    for (const [operation, ...args] of attempts) {
      expect((await operation(site, dana, ...args)).reason, `${operation.name} ${JSON.stringify(args)}`).toBe(
        'forbidden',
      );
    }
    expect(await site.rows('auditEvent')).toEqual(before);
  });

  test('cannot take a name that an outside realm owns, or change someone whom that realm makes an administrator', async () => {
    const place = await embedded();
    writeFileSync(
      join(place.dataDir, 'shiro.ini'),
      `[users]\nboss = ${password}, chief\nemma = ${password}\n[roles]\nchief = *\n`,
    );
    const site = await openAt(place, staff, {
      realms: [{ type: 'shiro-ini', file: 'shiro.ini', hash: 'plain' }],
    });
    const dana = await acting(site, 'dana');
    expect((await createUser(site, dana, { username: 'BOSS', password })).reason).toBe('exists');
    expect((await createUser(site, dana, { username: 'boss', realm: 'shiro-ini' })).reason).toBe('forbidden');
    expect(problemsOf(await updateUser(site, cli, 'emma', { roles: ['editor'] }))).toEqual([
      expect.stringContaining('--realm shiro-ini'),
    ]);
    for (const name of ['boss', 'emma']) await site.accounts.checkPassword(name, password);
    accepted(await updateUser(site, dana, 'emma', { roles: ['editor'] }));
    expect((await resetSecondFactor(site, dana, 'boss')).reason).toBe('forbidden');
    accepted(await updateUser(site, cli, 'boss', { disabled: true }));
    expect((await updateUser(site, dana, 'boss', { disabled: false })).reason).toBe('forbidden');
  });
});

onBothProviders((newPlace) => {
  test('the last administrator cannot be removed, disabled or stripped, even by two at once', async () => {
    const site = await openAt(await newPlace(), staff);
    const outcomes = [
      await deleteUser(site, cli, 'root'),
      await updateUser(site, cli, 'root', { disabled: true }),
      await updateUser(site, cli, 'root', { locked: true }),
      await updateUser(site, cli, 'root', { passwordHash: null }),
      await updateUser(site, cli, 'root', { roles: ['desk', 'auditor'] }),
      await updateRole(site, cli, 'admin', { permissions: ['sso:users:*'] }),
      await deleteRole(site, cli, 'admin'),
      await site.attempt({ users: { root: { roles: [] } } }),
    ];
    expect(outcomes.map(({ reason }) => reason)).toEqual(Array(8).fill('last-administrator'));

    await site.apply({
      roles: { rest: { permissions: ['sso:services,sessions'] } },
      users: { second: { password, roles: ['desk', 'auditor', 'rest'] } },
    });
    const race = await Promise.all(['second', 'root'].map((name) => deleteUser(site, cli, name)));
    expect(race.map(({ reason }) => reason).sort()).toEqual(['last-administrator', undefined]);
  });

  test('of two edits to one version, one is refused', async () => {
    const site = await openAt(await newPlace(), staff);
    accepted(await createService(site, cli, { name: 'wiki', url: 'https://wiki.test' }));
    for (const [update, remove, name, edits] of [
      [updateUser, deleteUser, 'alice', [{ roles: [] }, { disabled: true }]],
      [updateRole, deleteRole, 'editor', [{ permissions: [] }, { description: 'x' }]],
      [updateService, deleteService, 'wiki', [{ title: 'a' }, { title: 'b' }]],
    ]) {
      const race = await Promise.all(edits.map((edit) => update(site, cli, name, { ...edit, version: 1 })));
      expect(race.map(({ reason }) => reason).sort()).toEqual(['conflict', undefined]);
      expect((await remove(site, cli, name, { version: 1 })).reason).toBe('conflict');
      accepted(await remove(site, cli, name, { version: '2' }));
    }
  });

  test('of two who create one name, one is refused', async () => {
    const site = await openAt(await newPlace());
    const race = await Promise.all(
      ['bob', 'BOB'].map((username) => createUser(site, cli, { username, password })),
    );
    expect(race.map(({ reason }) => reason).sort()).toEqual(['exists', undefined]);
  });

  test('deleting a role announces each of its holders', async () => {
    const site = await openAt(await newPlace(), staff);
    expect(accepted(await getRole(site, cli, 'editor')).users).toBe(1);
    accepted(await deleteRole(site, cli, 'editor'));
    expect(await site.rows('change', { where: { kind: 'user' } })).toMatchObject([{ name: 'alice' }]);
    expect((await site.accounts.find('alice')).roles).toEqual([]);
  });

  test('roles and services are searched in any case', async () => {
    const services = {
      a: { url: 'https://a.test', title: 'École' },
      b: { url: 'https://b.test' },
      c: { pattern: 'https://B.*' },
    };
    const site = await openAt(await newPlace(), { roles: staff.roles, services });
    const names = async (list, search) =>
      accepted(await allPages(({ after }) => list(site, cli, { search, after, limit: 1 }))).map(
        ({ name }) => name,
      );
    expect(await names(listRoles, 'DITOR')).toEqual(['auditor', 'editor']);
    expect(await names(listServices, 'éco')).toEqual(['a']);
    expect(await names(listServices, '//b')).toEqual(['b', 'c']);
  });

  test('users are searched and paged', async () => {
    const site = await openAt(await newPlace(), staff);
    const names = async (query) =>
      accepted(await listUsers(site, cli, query)).items.map(({ username }) => username);
    expect(accepted(await listUsers(site, cli, { limit: 2 })).next).toBe('dana');
    expect(accepted(await listUsers(site, cli, { limit: 1, after: 'dana' }))).toMatchObject({
      items: [{ key: 'root' }],
      next: null,
    });
    expect(await names({ search: 'AN' })).toEqual(['dana']);
    expect(await names({ search: 'WONDER@' })).toEqual(['alice']);
    expect(await names({ search: 'a\\' })).toEqual([]);
    expect(await names({ role: 'admin' })).toEqual(['root']);
    expect(await names({ state: 'disabled' })).toEqual([]);
    expect((await getUser(site, cli, 'root\0')).reason).toBe('not-found');
  });

  test('the earliest and the latest day that can be written cover the whole audit log', async () => {
    const site = await openAt(await newPlace(), { roles: { editor: {} } });
    const { items } = accepted(await listAudit(site, cli, { from: '0000-01-01', to: '9999-12-31' }));
    expect(items).toMatchObject([{ type: 'role.create' }]);
  });

  test('the audit log is filtered and paged with no event lost or repeated, and formulas stay text', async () => {
    const site = await openAt(await newPlace());
    for (let index = 0; index < 22_000; index++) {
      if (index % 7 === 0) site.clock.advance(60_000);
      const isRare = index % 1000 === 0;
      site.audit.record({
        type: isRare ? 'user.update' : 'validation',
        user: isRare ? 'bob' : 'alice',
        detail: `=${index}`,
      });
    }
    await site.audit.flush();
    const details = async (filter, limit = 500) =>
      accepted(await allPages(({ after }) => listAudit(site, cli, { ...filter, after, limit }))).map(
        ({ detail }) => detail,
      );
    const rare = Array.from({ length: 22 }, (_, index) => `=${(21 - index) * 1000}`);
    expect(await details({ type: 'user.' })).toEqual(rare);
    expect(await details({ type: 'user.update' }, 3)).toEqual(rare);
    expect(await details({ user: 'BOB', type: '' })).toEqual(rare);
    expect(await details({ user: 'bob', from: '2030-01-16', to: '2030-01-16' })).toEqual(rare.slice(6, 16));
    expect(await details({ to: '2030-01-15T13:01:00+01:00' }, 2)).toEqual([
      '=6',
      '=5',
      '=4',
      '=3',
      '=2',
      '=1',
      '=0',
    ]);
    expect(await details({ service: 'none' })).toEqual([]);

    let csv = '';
    for await (const piece of accepted(await exportAudit(site, cli, { to: '2030-01-15' }))) csv += piece;
    const rows = parse(csv, { bom: true, columns: true });
    expect(rows).toHaveLength(719 * 7);
    expect(rows.at(-1)).toMatchObject({
      at: '2030-01-15T12:01:00.000Z',
      user: 'bob',
      actor: '',
      detail: "'=0",
    });
  });
});

describe('an API token', () => {
  async function danasToken(more = {}) {
    const site = await openAt(await embedded(), staff);
    const request = { name: 'sync', scopes: ['sso:users:*', 'sso:tokens:*'], ...more };
    const { secret } = accepted(await createToken(site, await acting(site, 'dana'), request));
    return { site, secret, bearer: () => tokenBearer(site, secret) };
  }

  test('is stored as a hash, makes no other token, and loses the rights that its owner loses', async () => {
    const { site, secret, bearer } = await danasToken();
    expect(
      JSON.stringify([await site.rows('apiToken'), await site.rows('auditEvent', { omit: { id: true } })]),
    ).not.toContain(secret.slice(4));
    expect(
      (await createToken(site, await bearer(), { name: 'child', scopes: ['sso:users:view'] })).reason,
    ).toBe('forbidden');
    expect((await updateUser(site, await bearer(), 'dana', { roles: ['editor'] })).reason).toBe('forbidden');
    await site.apply({ roles: { desk: { permissions: ['sso:users:view', 'sso:audit:view'] } } });
    expect(await bearer()).toMatchObject({ name: 'token:sync', rights: ['sso:users:view'] });
  });

  test.each([
    ['revoked', (site) => revokeToken(site, cli, 'sync')],
    ['expired', (site) => site.clock.advance(3_600_000)],
    ['its owner has a new password', (site) => updateUser(site, cli, 'dana', { password })],
    [
      'its owner was disabled for a while',
      (site) =>
        updateUser(site, cli, 'dana', { disabled: true }).then(() =>
          updateUser(site, cli, 'dana', { disabled: false }),
        ),
    ],
    [
      "its owner's name went to someone else",
      (site) => deleteUser(site, cli, 'dana').then(() => site.apply(staff)),
    ],
  ])('stops working once %s', async (_when, event) => {
    const { site, bearer } = await danasToken({ lifetime: '1h' });
    const active = async () => accepted(await listTokens(site, cli)).items.some((token) => token.active);
    expect([Boolean(await bearer()), await active()]).toEqual([true, true]);
    await event(site);
    expect([Boolean(await bearer()), await active()]).toEqual([false, false]);
  });
});

test('making an administrator never promotes those who hold an existing role of that name', async () => {
  const site = await openAt(await embedded(), {
    roles: { admin: { permissions: ['wiki:*'] } },
    users: { bob: { roles: ['admin'], locked: true } },
  });
  const make = (role) => makeAdministrator(site, cli, { username: 'bob', role }, async () => password);
  expect((await make('admin')).reason).toBe('exists');
  expect(accepted(await make('sso-admin'))).toMatchObject({
    roles: ['admin', 'sso-admin'],
    locked: false,
    hasPassword: true,
  });
});
