import { scratchFile } from '@hallpass/test-rig';
import { afterAll, expect, test } from 'vitest';
import { changeMembers } from '../../../src/admin/users/role-members.js';
import { PASSWORD } from '../../support/hallpass.js';
import { problemsOf } from '../../support/providers.js';
import { marked, texts } from '../console/console.js';
import { startWithHelpDesk } from '../people.js';

const file = scratchFile('shiro.ini', `[users]\nboss = ${PASSWORD}, admin\n`);
const sso = await startWithHelpDesk(
  {
    roles: { staff: {}, editor: {}, reader: {} },
    users: { ann: { roles: ['staff'] }, bob: {}, '"bob"': {}, boss: { realm: 'old' } },
  },
  { settings: { realms: [{ type: 'database' }, { type: 'shiro-ini', name: 'old', file }] } },
);
afterAll(sso.stop);

async function holders(roleName) {
  const rows = await sso.site.database.query((client) => client.userRole.findMany({ where: { roleName } }));
  return rows.map(({ userKey }) => userKey).sort();
}

test('the API and the commands give and take a role, and leave the other roles', async () => {
  const change = (body) => sso.api('PATCH', '/roles/editor/members', body);
  expect((await change({ add: ['ANN', 'ann', 'bob'] })).body).toEqual({ added: ['ann', 'bob'], removed: [] });
  expect((await change({ add: ['ann'], remove: ['bob'] })).body).toEqual({ added: [], removed: ['bob'] });
  expect((await change({ add: ['ann'], remove: ['Ann'] })).status).toBe(400);
  expect((await sso.account('ann')).roles).toEqual(['editor', 'staff']);
  expect((await sso.cli('role add-members editor ann bob')).out).toBe('Gave editor to bob.');
  expect((await sso.cli('role remove-members editor ann bob')).out).toBe('Took editor from ann, bob.');
  expect((await sso.auditEvents({ user: 'ann' })).at(-1).detail).toBe('roles: -editor');
});

test('one unknown name changes nobody, and the form keeps what was typed', async () => {
  const page = await sso.root.fill('/role/members', { name: 'reader' }, { usernames: 'ann\n<b>nobody' });
  expect([page.status, marked(page), texts(page, 'textarea')]).toEqual([
    404,
    ['usernames'],
    ['ann <b>nobody'],
  ]);
  expect(texts(page, '.problem')).toEqual(['There is no user "<b>nobody".']);
  const typo = await sso.root.post('/users/roles', {}, { usernames: 'ann', role: 'raeder', change: 'give' });
  expect(marked(typo)).toEqual(['role']);
  expect(await holders('reader')).toEqual([]);
});

test('a help desk raises nobody, and touches no administrator nor itself', async () => {
  const hana = await sso.as('hana');
  const refused = async (role, input) => problemsOf(await changeMembers(sso.site, hana, role, input));
  expect(await refused('admin', { add: ['bob'] })).toEqual([expect.stringMatching(/^bob: These roles give/)]);
  expect(await refused('reader', { add: ['bob', 'root'] })).toEqual([
    expect.stringMatching(/^root: This user/),
  ]);
  expect(await refused('reader', { add: ['bob', 'boss'] })).toEqual([
    expect.stringMatching(/^boss: This user/),
  ]);
  // Someone else with the same roles is judged first, and may be changed.
  await sso.apply({ users: { dan: { roles: ['desk'] } } });
  const aboutSelf = [expect.stringMatching(/^hana: You cannot change this for yourself/)];
  expect(await refused('reader', { add: ['dan', 'HANA'] })).toEqual(aboutSelf);
  expect(await refused('desk', { remove: ['dan', 'hana'] })).toEqual(aboutSelf);
  expect([await holders('reader'), await holders('desk')]).toEqual([[], ['dan', 'hana']]);
  expect(await changeMembers(sso.site, hana, 'staff', { add: ['dan'] })).toMatchObject({ ok: true });
});

test('the last administrator keeps the role', async () => {
  const { status, body } = await sso.api('PATCH', '/roles/admin/members', { remove: ['root'] });
  expect([status, body.error]).toEqual([409, 'last-administrator']);
});

test('a ticked name in quotes is not taken for the name inside them', async () => {
  const list = await sso.root.open('/users');
  const box = list.html.querySelectorAll('[form=selection]').find((one) => one.parentNode.text === '"bob"');
  await sso.root.post(
    '/users/roles',
    {},
    { usernames: box.getAttribute('value'), role: 'reader', change: 'give' },
  );
  expect(await holders('reader')).toEqual(['"bob"']);
});
