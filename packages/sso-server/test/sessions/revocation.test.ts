import { startRecordingApp, waitUntil } from '@hallpass/test-rig';
import { afterAll, describe, expect, test } from 'vitest';
import { PASSWORD, startHallpass } from '../support/hallpass.js';

const app = await startRecordingApp();
const sso = await startHallpass();
afterAll(() => Promise.all([sso.stop(), app.stop()]));

const SERVICES = {
  roles: { release: ['roles'] },
  permissions: { release: ['permissions'] },
  mail: { release: ['mail'] },
  guarded: {},
  bare: {},
  optedOut: { release: ['roles', 'permissions', 'mail'], liveRevocation: false },
};

const pendingChanges = () =>
  sso.site.database.query((client) => client.change.count({ where: { done: false } }));
async function settled() {
  await waitUntil('every change is handled', async () => (await pendingChanges()) === 0);
  await waitUntil(
    'every message is delivered',
    async () => (await sso.site.stores.logouts.counts()).pending === 0,
  );
}

/** A user, a role and services of the test's own, all called `id`, with each service visited once. */
async function setUp(id) {
  const urlOf = (name) => `${app.url}/${id}/${name}`;
  const services = Object.entries({ ...SERVICES, guarded: { access: { roles: [id] } } });
  await sso.apply({
    roles: { [id]: { permissions: ['doc:read'] } },
    users: { [id]: { password: PASSWORD, roles: [id], attributes: { mail: 'a@example.test', phone: '1' } } },
    services: Object.fromEntries(
      services.map(([name, fields]) => [`${id}-${name}`, { url: urlOf(name), ...fields }]),
    ),
  });
  const { browser } = await sso.signIn(id);
  for (const [name] of services) await sso.visit(browser, urlOf(name));
  const told = () =>
    app
      .logouts()
      .flatMap(({ url }) => new RegExp(`^/${id}/(.+)`).exec(url.pathname)?.[1] ?? [])
      .sort();
  return { browser, urlOf, told };
}

describe.concurrent('a change', () => {
  test.for([
    ['removed-role', (id) => ({ users: { [id]: { roles: [] } } }), ['guarded', 'permissions', 'roles']],
    [
      'new-permission',
      (id) => ({ roles: { [id]: { permissions: ['doc:read', 'doc:edit'] } } }),
      ['permissions'],
    ],
    [
      'released-attribute',
      (id) => ({ users: { [id]: { attributes: { mail: 'b@example.test' } } } }),
      ['mail'],
    ],
    [
      'unreleased-attribute',
      (id) => ({ users: { [id]: { attributes: { mail: 'a@example.test', phone: '2' } } } }),
      [],
    ],
    ['same-password', (id) => ({ users: { [id]: { password: PASSWORD } } }), []],
    ['wider-release', (id) => ({ services: { [`${id}-bare`]: { release: ['phone'] } } }), ['bare']],
    ['new-title', (id) => ({ services: { [`${id}-mail`]: { title: 'Mail' } } }), []],
    ['disabled-service', (id) => ({ services: { [`${id}-bare`]: { disabled: true } } }), ['bare']],
    ['second-factor', (id) => ({ services: { [`${id}-bare`]: { requireSecondFactor: true } } }), ['bare']],
  ])(
    '%s is told to just the services that it touches, and the session stays',
    async ([id, change, expected], { expect }) => {
      const { browser, urlOf, told } = await setUp(id);
      await sso.apply(change(id));
      await settled();
      expect(told()).toEqual(expected);
      expect(await sso.visit(browser, urlOf('roles'))).toMatchObject({ user: id });
    },
  );

  test('that disables a user ends their sessions and unused tickets, even if it is undone at once', async ({
    expect,
  }) => {
    const { browser, urlOf, told } = await setUp('disabled');
    const unused = await sso.ticketFor(browser, urlOf('bare'));
    await sso.apply({ users: { disabled: { disabled: true } } });
    await sso.apply({ users: { disabled: { disabled: false } } });
    expect(await sso.validate(urlOf('bare'), unused)).toMatchObject({ code: 'INVALID_TICKET' });
    expect(await sso.ticketFor(browser, urlOf('bare'))).toBeUndefined();
    await settled();
    expect(told().filter((name) => name !== 'bare')).toEqual([
      'guarded',
      'mail',
      'optedOut',
      'permissions',
      'roles',
    ]);
    expect(await sso.site.stores.sessions.listByUser('disabled')).toEqual([]);
  });

  test('between ticket and validation gives the present rights, and no message for them', async ({
    expect,
  }) => {
    const { browser, urlOf, told } = await setUp('between');
    const ticket = await sso.ticketFor(browser, urlOf('mail/later'));
    await sso.apply({ users: { between: { attributes: { mail: 'new@example.test' } } } });
    expect(await sso.validate(urlOf('mail/later'), ticket)).toMatchObject({
      attributes: { mail: ['new@example.test'] },
    });
    await settled();
    expect(told()).toEqual(['mail']);
    expect(await sso.auditEvents({ type: 'revocation', user: 'between' })).toMatchObject([
      { service: 'between-mail' },
    ]);
  });

  test('that puts a stricter service over a visited URL is told there', async ({ expect }) => {
    const { browser, urlOf, told } = await setUp('covered');
    await sso.visit(browser, urlOf('bare/inner'));
    await sso.apply({ services: { inner: { url: urlOf('bare/inner'), disabled: true } } });
    await settled();
    expect(told()).toEqual(['bare/inner']);
  });
});

test('a visit follows its URL when the service is renamed, and is revoked with the new one', async () => {
  const { urlOf, told } = await setUp('renamed');
  await sso.apply({
    services: { 'renamed-bare': { url: urlOf('elsewhere') }, successor: { url: urlOf('bare') } },
  });
  await settled();
  expect(told()).toEqual([]);
  await sso.apply({ services: { successor: { url: urlOf('far-away') } } });
  await settled();
  expect(told()).toEqual(['bare']);
});

test('a change to a role with thousands of members reaches their apps', async () => {
  const { told } = await setUp('crowd');
  const users = Object.fromEntries(
    Array.from({ length: 2100 }, (_, index) => [`a${index}`, { roles: ['crowd'] }]),
  );
  await sso.apply({ users });
  await sso.apply({ roles: { crowd: { permissions: [] } } });
  await settled();
  expect(told()).toEqual(['permissions']);
});
