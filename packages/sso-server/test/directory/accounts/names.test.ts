import { afterAll, describe, expect, test } from 'vitest';
import { createUser, deleteUser } from '../../../src/admin/users/users.js';
import { operator } from '../../../src/cli/run.js';
import { applyDocument } from '../../../src/directory/documents/apply.js';
import { newPasswordProblem } from '../../../src/directory/hashes/policy.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';

const sso = await startHallpass({
  settings: { registration: true, organisation: { name: 'Northwind College' } },
  apply: { users: { s1000: { password: PASSWORD } } },
});
afterAll(() => sso.stop());

async function send(browser, path, fields) {
  const page = await browser.submit(await browser.fetch(sso.at(path)), fields);
  return page.html.querySelector('[role=alert]')?.text.trim();
}
const twice = (password) => ({ newPassword: password, repeatPassword: password });
const register = (username, password = PASSWORD) =>
  send(sso.newBrowser(), '/account/register', { username, ...twice(password) });

describe('a password made of a name', () => {
  test.each([
    ['s1000', 's1000s1000'],
    ['s1000', 'S1000-s1000!'],
    ['s1000', '0001s0001s'],
    ['s1000', 's1000xyz'],
    ['s1000', 'Northwind2026!'],
    ['s1000', 'N0rthw1nd C0llege'],
    ['s1000', 's1000@northwind'],
    ['zoë.martin@example.test', 'MartinZoe1987'],
    ['王小明', '王小明19870412'],
  ])('is refused for %s: %s', async (username, password) => {
    expect(await newPasswordProblem(password, [username, 'Northwind College'])).toBe('made-of-name');
  });

  test.each([
    ['s1000', 's1000 rides a green tram'],
    ['s1000', 'my college has nine gates'],
    ['ann', 'planning-cannery'],
    ['a', '83920571'],
    ['(.*)[', 'x7Kq!p2Z'],
  ])('is not seen for %s in %s', async (username, password) => {
    expect(await newPasswordProblem(password, [username, 'Northwind College'])).toBeUndefined();
  });

  test('is refused at registration, at a change, and from an administrator', async () => {
    expect(await register('s2000', 's2000s2000')).toMatch(/little more than/);
    const { browser } = await sso.signIn('s1000');
    const change = { password: PASSWORD, ...twice('Northwind2026!') };
    expect(await send(browser, '/account/password', change)).toMatch(/little more than/);
    const document = { users: { s1000: { password: 's1000s1000' } } };
    expect((await applyDocument(sso.site, { name: 'cli:test' }, document)).problems).toMatchObject([
      { path: ['users', 's1000', 'password'], message: expect.stringMatching(/little more than/) },
    ]);
  });
});

test('only an administrator can give a deleted name out again', async () => {
  await sso.apply({ users: { cfo: { password: PASSWORD } } });
  expect((await deleteUser(sso.site, operator(), 'cfo')).ok).toBe(true);
  for (const name of ['cfo', ' ＣFO']) expect(await register(name)).toMatch(/is taken/);
  expect(await register('cfo2')).toBeUndefined();

  expect((await createUser(sso.site, operator(), { username: 'cfo', password: PASSWORD })).ok).toBe(true);
  expect((await sso.signIn('cfo')).page.html.querySelector('h1').text).toBe('You are signed in');
  expect((await deleteUser(sso.site, operator(), 'cfo')).ok).toBe(true);
  expect(await register('cfo')).toMatch(/is taken/);
});
