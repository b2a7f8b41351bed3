import { afterAll, expect, test } from 'vitest';
import { PASSWORD } from '../../support/hallpass.js';
import { startGuarded } from '../../support/person.js';
import { openSite } from '../realms/site.js';

const sso = await startGuarded({ settings: { realms: [{ type: 'database', loginAttributes: ['mail'] }] } });
afterAll(sso.stop);
const withMail = (mail) => sso.newUser({ attributes: { mail } });
const whoIs = async (typed) => (await sso.site.accounts.checkPassword(typed, PASSWORD))?.key;

test('a confirmed address signs its owner in, in any letter case, but only by the setting', async () => {
  const name = await withMail('Pat@example.test');
  expect(await whoIs(' PAT@example.test')).toBe(name);
  const plain = await openSite();
  await plain.addUser('pat', PASSWORD, { mail: 'pat@example.test' });
  expect(await plain.accounts.checkPassword('pat@example.test', PASSWORD)).toBeUndefined();
});

test('an address that is unconfirmed, or that two people share, signs nobody in', async () => {
  await sso.newUser({ pendingMail: 'new@example.test' });
  const one = await withMail('desk@example.test');
  await withMail('desk@example.test');
  expect([await whoIs('new@example.test'), await whoIs('desk@example.test'), await whoIs(one)]).toEqual([
    undefined,
    undefined,
    one,
  ]);
});

test("a user's own name comes before another's address", async () => {
  await sso.apply({ users: { 'sam@example.test': { password: PASSWORD } } });
  await withMail('sam@example.test');
  expect(await whoIs('sam@example.test')).toBe('sam@example.test');
});

test('the name and the address share one throttle', async () => {
  const name = await withMail('kim@example.test');
  const address = sso.newAddress();
  for (const typed of [name, 'kim@example.test', name, 'KIM@example.test', name])
    await sso.rest(typed, 'wrong', address);
  for (const typed of [name, 'kim@example.test'])
    expect((await sso.rest(typed, PASSWORD, address)).status).toBe(429);
});

test('the address asks for the same second factor', async () => {
  const { phone } = await sso.enrolled(await withMail('lee@example.test'));
  const { browser, page } = await sso.signIn('lee@example.test', {}, {}, sso.from());
  expect((await browser.fetch(sso.at('/account'))).status).not.toBe(200);
  await browser.submit(page, { code: phone.next() });
  expect((await browser.fetch(sso.at('/account'))).status).toBe(200);
});
