import { afterAll, expect, test } from 'vitest';
import { applyDocument } from '../../../src/directory/documents/apply.js';
import { onBothProviders, openAt, problemsOf, stopPostgres } from '../../support/providers.js';

afterAll(stopPostgres);

const UUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;

onBothProviders((newPlace) => {
  test("a user's id is given once, and a file can choose it only for a new user", async () => {
    const site = await openAt(await newPlace());
    await site.apply({ users: { ann: {}, bob: { id: 'from-elsewhere' } } });
    const { id } = await site.accounts.find('ann');
    expect(id).toMatch(UUID);
    await site.apply({ users: { ann: { id: 'other', locked: true } } });
    expect(await site.accounts.find('ann')).toMatchObject({ id, locked: true });
    expect((await site.accounts.find('bob')).id).toBe('from-elsewhere');
  });

  test('an id that someone has is refused', async () => {
    const site = await openAt(await newPlace());
    await site.apply({ users: { ann: { id: 'a' } } });
    const users = { bob: { id: 'a' }, cy: { id: 'c' }, di: { id: 'c' } };
    expect(problemsOf(await applyDocument(site, { name: 'test' }, { users }))).toEqual([
      expect.stringMatching(/bob.*"ann" has this id/),
      expect.stringMatching(/di.*"cy" has this id/),
    ]);
  });

  test('a row that an older node wrote gets a lasting id when it is first read', async () => {
    const site = await openAt(await newPlace());
    const data = { key: 'old', username: 'old', stamp: 's', createdAt: new Date() };
    await site.database.query((client) => client.user.create({ data }));
    const { id } = await site.accounts.find('old');
    expect(id).toMatch(UUID);
    expect(await site.rows('user')).toMatchObject([{ id }]);
  });
});
