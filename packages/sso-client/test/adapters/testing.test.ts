import { afterEach, expect, test, vi } from 'vitest';
import { createSso } from '../../src/adapters/fetch.js';
import { signInAs } from '../../src/adapters/testing.js';

const options = {
  serverUrl: 'https://sso.test',
  appUrl: 'https://app.test',
  realm: () => ({ roles: ['from-realm'] }),
};
const subjectWith = (sso, cookie) => sso.subjectOf(new Headers({ cookie }));
afterEach(() => vi.unstubAllEnvs());

test("a test signs in with the rights that it names, or else with the realm's, in that app alone", async () => {
  const sso = createSso(options);
  const user = {
    username: 'ann',
    roles: ['editor'],
    permissions: ['doc:*'],
    attributes: { mail: ['a@example.test'] },
  };
  const cookie = await signInAs(sso, user);
  expect(await subjectWith(sso, cookie)).toMatchObject({ ...user, isAuthenticated: true });
  expect(await subjectWith(sso, await signInAs(sso, { username: 'bo', remembered: true }))).toMatchObject({
    roles: ['from-realm'],
    isRemembered: true,
  });
  expect((await subjectWith(createSso(options), cookie)).isGuest).toBe(true);
});

test('in production it refuses, and its sessions count for nothing', async () => {
  const sso = createSso(options);
  const cookie = await signInAs(sso, { username: 'ann' });
  vi.stubEnv('NODE_ENV', 'production');
  await expect(signInAs(sso, { username: 'ann' })).rejects.toThrow('is for tests');
  expect((await subjectWith(sso, cookie)).isGuest).toBe(true);
});

test('wrong arguments are named', async () => {
  await expect(signInAs({}, { username: 'ann' })).rejects.toThrow('createSso()');
  await expect(signInAs(createSso(options), {})).rejects.toThrow('username');
  await expect(signInAs(createSso(options), { username: 'ann', roles: 'admin' })).rejects.toThrow('arrays');
});
