import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { listUsers } from '../../../src/admin/users/user-list.js';
import { updateUser } from '../../../src/admin/users/users.js';
import { operator } from '../../../src/cli/run.js';
import { readRealmNames } from '../../../src/directory/records/search-texts.js';
import { pruneOldRows } from '../../../src/sessions/retention.js';
import { DAY } from '../../../src/system/clock.js';
import { accepted, onBothProviders, openAt, stopPostgres } from '../../support/providers.js';

afterAll(stopPostgres);

const running = new AbortController().signal;
const list = async (site, query) => accepted(await listUsers(site, operator(), query));
const keys = async (site, query) => (await list(site, query)).items.map(({ key }) => key);

const PEOPLE = {
  u1: { displayName: 'José Ñúñez-Müller', mail: 'Jose@Example.test' },
  u2: { givenName: 'Пётр', sn: 'Чайковский' },
  u3: { givenName: '伟', sn: '张' },
  u4: { cn: '山田 太郎', displayName: 'ヤマダ タロウ' },
  u5: { cn: 'Οδυσσέας Ελύτης' },
  u6: { FirstName: 'Łukasz', LastName: 'Groß', title: 'Director' },
  u7: { cn: 'Siobhán O’Brien' },
  u8: { cn: '김민준' },
  u_9: { cn: 'İpek Işık' },
};

const SEARCHES = {
  'jose nunez': ['u1'],
  'MÜLLER, José': ['u1'],
  'jose@example': ['u1'],
  'ЧАЙКОВ петр': ['u2'],
  张伟: ['u3'],
  山田太郎: ['u4'],
  やまだ: ['u4'],
  ﾔﾏﾀﾞ: ['u4'],
  ΟΔΥΣ: ['u5'],
  'lukasz GROSS': ['u6'],
  "siobhan o'brien": ['u7'],
  민준: ['u8'],
  'ipek ISIK': ['u_9'],
  _: ['u_9'],
  '%': [],
  '\\': [],
  director: [],
  'jose groß': [],
};

onBothProviders((newPlace) => {
  test('people are found by their real names in any case and script, and listed with them', async () => {
    const users = Object.fromEntries(
      Object.entries(PEOPLE).map(([name, attributes]) => [name, { attributes }]),
    );
    const site = await openAt(await newPlace(), { users });
    for (const [search, found] of Object.entries(SEARCHES))
      expect(await keys(site, { search }), search).toEqual(found);
    expect((await list(site, {})).items.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['José Ñúñez-Müller', 'Пётр Чайковский', '张伟', 'Łukasz Groß']),
    );

    accepted(await updateUser(site, operator(), 'u1', { attributes: { cn: 'Pepe' } }));
    expect([await keys(site, { search: 'pepe' }), await keys(site, { search: 'nunez' })]).toEqual([
      ['u1'],
      [],
    ]);
  });

  test('rows that an older node creates or changes are found', async () => {
    const site = await openAt(await newPlace(), { users: { ann: { attributes: { cn: 'Ann Before' } } } });
    await site.database.transaction(async (client) => {
      const attributes = '{"cn":["Änne Später"]}';
      await client.user.update({ where: { key: 'ann' }, data: { attributes, version: { increment: 1 } } });
      await client.$executeRaw`INSERT INTO "User" ("key", "username", "stamp", "attributes", "createdAt")
        VALUES ('new', 'new', 's', ${attributes}, ${new Date(0)})`;
    });
    expect(await keys(site, { search: 'spater' })).toEqual(['ann', 'new']);
    expect(await keys(site, { search: 'before' })).toEqual([]);
  });

  test("a realm's names are stored at the first sign-in, and read for rows from before the upgrade", async () => {
    const place = await newPlace();
    const realm = `export default () => ({
      findUser: (username) => ({ username, attributes: { cn: 'Zoë ' + username, employeeNumber: '7' } }),
      checkPassword: () => true,
    });`;
    writeFileSync(join(place.dataDir, 'realm.mjs'), realm);
    const realms = [{ type: 'module', name: 'hr', file: 'realm.mjs' }];
    const site = await openAt(place, { users: { early: { realm: 'hr' } } }, { realms });
    await site.accounts.checkPassword('late', 'any');
    expect(await keys(site, { search: 'zoe' })).toEqual(['late']);
    await readRealmNames(site, running);
    expect(await keys(site, { search: 'zoe' })).toEqual(['early', 'late']);
    expect((await site.user('early')).realmNames).toBe('{"cn":["Zoë early"]}');
  });

  test('"never signed in" and the last sign-in stay true when the audit log is pruned', async () => {
    const names = Array.from({ length: 1100 }, (_, index) => `u${1000 + index}`);
    const site = await openAt(await newPlace(), {
      users: Object.fromEntries(names.map((name) => [name, {}])),
    });
    const idle = ['u1003', 'u1900', 'u2099'];
    const signIn = (user) => site.audit.record({ type: 'login', user });
    const lastSignIn = async (search) => Date.parse((await list(site, { search })).items[0].lastSignInAt);
    for (const name of names) if (!idle.includes(name)) signIn(name);
    site.audit.record({ type: 'login-failed', user: 'u1003', detail: 'wrong-credentials' });
    await site.audit.flush();
    const first = await list(site, { state: 'never-signed-in', limit: 1 });
    expect(first).toMatchObject({ items: [{ key: 'u1003', signInsKnownFrom: null }], next: 'u1003' });

    site.clock.advance(DAY);
    const then = site.clock.now();
    signIn('u1000');
    await site.audit.flush();
    expect(await lastSignIn('u1000')).toBe(then);
    site.clock.advance(1000 * DAY);
    await pruneOldRows(site, running, Infinity);
    expect(await site.rows('auditEvent')).toEqual([]);
    expect(await keys(site, { state: 'never-signed-in' })).toEqual(idle);
    expect([await lastSignIn('u1000'), await lastSignIn('u2098')]).toEqual([then, then - DAY]);
  });

  test('a user who comes from an export may have signed in before', async () => {
    const site = await openAt(await newPlace(), { users: { moved: { createdAt: '2020-01-01T00:00:00Z' } } });
    expect((await list(site, {})).items).toMatchObject([
      { lastSignInAt: null, signInsKnownFrom: new Date(site.clock.now()).toISOString() },
    ]);
  });
});
