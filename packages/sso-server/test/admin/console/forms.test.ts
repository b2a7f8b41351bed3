import { findForm } from '@hallpass/test-rig';
import { afterAll, describe, expect, test } from 'vitest';
import { serviceFields } from '../../../src/directory/services/definition.js';
import { HOUR } from '../../../src/system/clock.js';
import { PASSWORD } from '../../support/hallpass.js';
import { marked, startConsole, texts } from './console.js';

const FULL = {
  icon: 'https://icons.test/app.png',
  pattern: '^https://(a|b)\\.full\\.test/.*',
  title: 'R&D "wiki"',
  description: 'Two\r\nlines ',
  release: ['mail', 'roles', 'urn:oid:2.5'],
  rename: { mail: 'email', 'urn:oid:2.5': ['oid', 'legacy'] },
  usernameAttribute: 'mail',
  access: {
    roles: ['editor', '"quoted"'],
    require: {
      match: 'any',
      attributes: {
        memberOf: ['CN=a,OU=x', ' padded ', '', 'two\nlines', '~ not a pattern'],
        'a=b': [{ pattern: 'x.* ' }, { pattern: 'staff', ignoreCase: true }],
      },
    },
    reject: { match: 'all', attributes: { status: ['left'], flag: ['007'] } },
  },
  logoutUrl: 'https://a.full.test/slo?key=1',
  proxyCallbacks: ['https://a.full.test/pgt', { pattern: 'https://b\\.full\\.test/.*' }],
  saml: {
    entityId: 'urn:full',
    acs: ['https://a.full.test/acs', { url: 'https://b.full.test/acs', index: 2 }],
    logoutResponseBinding: 'post',
    requireSignedRequests: false,
    allowSha1: true,
    sign: 'assertion',
    encrypt: false,
    plainNameId: true,
    plainAttributeNames: true,
    attributeFormats: { '*': 'uri' },
    constants: { site: ['north', 'south'] },
    idpInitiated: true,
    anySignIn: true,
  },
  disabled: true,
  requireCredentials: true,
  requireSecondFactor: true,
  singleLogout: false,
  requirePasskey: true,
  signInWith: ['passkey', 'upstream:staff'],
  goStraightTo: 'staff',
  liveRevocation: false,
  oidc: {
    public: true,
    requirePkce: true,
    redirectUris: ['https://a.full.test/cb', 'app:/cb'],
    postLogoutRedirectUris: ['https://a.full.test/'],
    backchannelLogoutUri: 'https://a.full.test/bcl',
    subjectInLogout: true,
    subject: 'username',
    emailVerified: false,
    signingAlgorithm: 'ES256',
    accessTokens: 'jwt',
    refreshTokens: 'never',
    audiences: ['https://api.full.test/'],
  },
};

const hallpass = await startConsole({
  roles: { editor: { permissions: ['doc:edit'] }, viewer: {} },
  users: { alice: { password: PASSWORD } },
});
afterAll(hallpass.stop);
const { root, apply, stored, account } = hallpass;
const valueIn = (page, name) => findForm(page).fields.getAll(name).filter(Boolean).join('\n');

describe('the form of a service', () => {
  test('offers every field of the definition', async () => {
    const names = [...findForm(await root.open('/services/new')).fields.keys()];
    expect(names.map((name) => name.split('.')[0])).toEqual(
      expect.arrayContaining(Object.keys(serviceFields.shape)),
    );
    expect(Object.keys({ url: '', forwardAuth: true, ...FULL }).sort()).toEqual(
      Object.keys(serviceFields.shape).sort(),
    );
  });

  test('leaves exactly as stored whatever was not touched', async () => {
    await apply({ services: { full: FULL } });
    await root.fill('/service', { name: 'full' }, { title: 'Wiki' });
    expect(await stored('full')).toEqual({ ...FULL, title: 'Wiki' });
  });

  test('keeps the other access rules whole when one is changed', async () => {
    await apply({ services: { full: FULL } });
    await root.fill('/service', { name: 'full' }, { 'access.roles': 'viewer\r\n\r\n editor ' });
    expect((await stored('full')).access).toEqual({ ...FULL.access, roles: ['viewer', 'editor'] });
  });

  test('keeps the access rules that a partial POST leaves out', async () => {
    await apply({ services: { full: FULL } });
    const { fields } = findForm(await root.open('/service', { name: 'full' }));
    const sent = { version: fields.get('version'), seen: fields.get('seen'), 'access.roles': '' };
    await root.post('/service', { name: 'full' }, sent);
    expect(await stored('full')).toEqual({ ...FULL, access: { ...FULL.access, roles: undefined } });
  });

  test('makes the same service from the text that it shows', async () => {
    await apply({ services: { full: FULL } });
    const { fields } = findForm(await root.open('/service', { name: 'full' }));
    await root.post(
      '/services/new',
      {},
      { ...Object.fromEntries(fields), name: 'copy', 'saml.entityId': 'urn:copy' },
    );
    const rename = { ...FULL.rename, mail: ['email'] };
    expect(await stored('copy')).toEqual({
      ...FULL,
      description: 'Twolines',
      rename,
      saml: { ...FULL.saml, entityId: 'urn:copy' },
    });
  });

  test('clears what was emptied', async () => {
    await apply({ services: { full: FULL } });
    const emptied = [
      'access.roles',
      'access.require.attributes',
      'access.reject.attributes',
      'logoutUrl',
      'disabled',
    ];
    await root.fill('/service', { name: 'full' }, Object.fromEntries(emptied.map((name) => [name, ''])));
    expect(await stored('full')).toEqual({
      ...FULL,
      access: undefined,
      logoutUrl: undefined,
      disabled: false,
    });
  });

  test('does not let a pattern silently replace the URL', async () => {
    await root.fill('/services/new', {}, { name: 'plain', url: 'https://plain.test/' });
    const page = await root.fill('/service', { name: 'plain' }, { pattern: '.*' });
    expect([page.status, marked(page)]).toEqual([400, ['url']]);
    expect(await stored('plain')).toEqual({ url: 'https://plain.test/' });
  });
});

describe('bad input', () => {
  test.each([
    ['/services/new', { name: 'x', url: 'wiki.test', release: 'mail' }, 'url', 'http'],
    [
      '/services/new',
      { name: 'x', url: 'https://x.test/', release: 'mail\nfirst name' },
      'release',
      '"first name"',
    ],
    [
      '/services/new',
      { name: 'x', pattern: 'a', 'access.reject.attributes': 'a ~ (?=b)' },
      'access.reject.attributes',
      'RE2',
    ],
    [
      '/services/new',
      { name: 'x', pattern: 'a', 'access.reject.attributes': 'a = b\n__proto__ = c' },
      'access.reject.attributes',
      'reserved',
    ],
    [
      '/roles/new',
      { name: 'x', permissions: 'doc:read\ndoc: edit' },
      'permissions',
      '“doc: edit”: must be words',
    ],
    ['/roles/new', { name: 'editor', description: '<b>Again</b>' }, 'name', 'already'],
    [
      '/users/new',
      { username: 'x', roles: 'viewer', attributes: 'mail x@example.test' },
      'attributes',
      'mail x@example.test',
    ],
    ['/users/new', { username: 'ALICE', requireSecondFactor: 'true' }, 'username', 'already'],
    ['/users/new', { username: '', attributes: 'a = b' }, 'username', 'Fill this in'],
    ['/tokens/new', { name: 'x', scopes: 'sso:audit:view', lifetime: 'soon' }, 'lifetime', '30d'],
  ])('%s keeps %j and marks the field', async (path, typed, field, message) => {
    const page = await root.fill(path, {}, typed);
    expect(page.status).toBe(message === 'already' ? 409 : 400);
    expect(marked(page)).toEqual([field]);
    expect(texts(page, '.problem').join()).toContain(message);
    for (const [name, text] of Object.entries(typed)) expect(valueIn(page, name)).toBe(text);
  });

  test('a password is never written into a page, and is asked for again', async () => {
    const page = await root.fill(
      '/users/new',
      {},
      { username: 'alice', password: 'a secret of some length' },
    );
    expect(page.body).not.toContain('a secret');
    expect(marked(page)).toEqual(['username', 'password']);
  });

  test('a password is stored exactly as typed, and a weak one is refused', async () => {
    expect(marked(await root.fill('/user/password', { name: 'alice' }, { password: 'short' }))).toEqual([
      'password',
    ]);
    await root.fill('/user/password', { name: 'alice' }, { password: ' spaces all round ' });
    expect(await hallpass.site.accounts.checkPassword('alice', ' spaces all round ')).toBeDefined();
  });

  test('a bad filter is kept and marked', async () => {
    const page = await root.open('/audit', { from: '31/12/2026', user: 'alice' });
    expect([page.status, marked(page), valueIn(page, 'from')]).toEqual([400, ['from'], '31/12/2026']);
  });
});

describe('two people editing one record', () => {
  async function twoForms() {
    await apply({
      users: { bob: { roles: ['viewer'], attributes: { room: '1' }, requireSecondFactor: false } },
    });
    return [await root.open('/user/edit', { name: 'bob' }), await root.open('/user/edit', { name: 'bob' })];
  }

  test('the second is stopped, and saving again keeps both changes', async () => {
    const [first, second] = await twoForms();
    await root.submit(first, { roles: ['editor'] });
    const conflict = await root.submit(second, { attributes: 'room = 2' });
    expect([conflict.status, texts(conflict, '[role=alert] li')]).toEqual([
      409,
      ['Roles: their change is kept'],
    ]);
    expect((await account('bob')).attributes).toEqual({ room: ['1'] });

    await root.submit(conflict);
    expect(await account('bob')).toMatchObject({ roles: ['editor'], attributes: { room: ['2'] } });
  });

  test('a field that both changed shows both texts', async () => {
    const [first, second] = await twoForms();
    await root.submit(first, { attributes: 'room = 2' });
    const conflict = await root.submit(second, { attributes: 'room = 3' });
    expect([texts(conflict, '.theirs pre'), valueIn(conflict, 'attributes')]).toEqual([
      ['room = 2'],
      'room = 3',
    ]);
  });

  test('of two saves at the same moment, one wins and the other is told', async () => {
    const pages = await Promise.all(
      (await twoForms()).map((form, index) => root.submit(form, { attributes: `desk = ${index}` })),
    );
    expect(pages.map(({ status }) => status).sort()).toEqual([200, 409]);
    const winner = pages.findIndex(({ status }) => status === 200);
    expect((await account('bob')).attributes).toEqual({ desk: [String(winner)] });
  });

  test('what was typed is still there when the record has been deleted', async () => {
    const [form] = await twoForms();
    await root.fill('/user/delete', { name: 'bob' });
    const page = await root.submit(form, { attributes: 'room = 9' });
    expect([page.status, valueIn(page, 'attributes')]).toEqual([404, 'room = 9']);
  });

  test('a deletion that was confirmed for an older version is not made', async () => {
    const question = await root.open('/role/delete', { name: 'viewer' });
    await apply({ roles: { viewer: { permissions: ['doc:read'] } } });
    expect((await root.submit(question)).status).toBe(409);
    expect((await root.open('/role', { name: 'viewer' })).status).toBe(200);
  });
});

test.each([
  '<img src=x onerror=alert(1)>"\'',
  'a/../b%2F?c#d&e+f',
  '...',
  '=SUM(A1)',
  'new',
  '007',
  '张 伟',
  '{name}$&',
])('the name %s stays text, and its records can be opened and deleted', async (name) => {
  await root.fill('/roles/new', {}, { name });
  await root.fill('/users/new', {}, { username: name, roles: [name] });
  await root.fill('/services/new', {}, { name, url: 'https://odd.test/' });
  for (const list of ['/users', '/services', '/roles']) {
    const page = await root.open(list);
    const record = await root.follow(
      page,
      page.html.querySelectorAll('tbody th a').find((link) => link.text === name),
    );
    const question = await root.follow(record, record.html.querySelector('a[href*="/delete"]'));
    expect(texts(record, 'h1 bdi')).toEqual([name]);
    expect(texts(question, 'form p').join()).toContain(name);
    for (const each of [page, record, question]) expect(texts(each, 'main img')).toEqual([]);
    expect(texts(await root.submit(question), 'tbody th a')).not.toContain(name);
  }
});

describe('a form that was left open', () => {
  test('past the life of its token comes back with its text, and can then be saved', async () => {
    const form = await root.open('/roles/new');
    for (let hours = 0; hours < 5; hours++) {
      hallpass.clock.advance(HOUR);
      await root.open('/roles');
    }
    const again = await root.submit(form, { name: 'late', permissions: 'doc:read' });
    expect([again.status, (await root.open('/role', { name: 'late' })).status]).toEqual([403, 404]);
    expect(valueIn(await root.submit(again), 'permissions')).toBe('doc:read');
  });

  test('past the end of the session is held until the person has signed in again', async () => {
    const form = await root.open('/users/new');
    hallpass.clock.advance(3 * HOUR);
    const held = await root.submit(form, { username: 'carol', password: PASSWORD, attributes: 'room = 7' });
    expect([held.status, held.body.includes(PASSWORD)]).toEqual([401, false]);

    await root.submit(await root.follow(held, held.html.querySelector('a[target]')), {
      username: 'root',
      password: PASSWORD,
    });
    const again = await root.submit(held);
    expect(marked(again)).toEqual(['password']);
    await root.submit(again, { password: PASSWORD });
    expect(await hallpass.site.accounts.checkPassword('carol', PASSWORD)).toMatchObject({
      attributes: { room: ['7'] },
    });
  });
});
