// A password check can wait for seconds behind others. A change that is committed meanwhile must count.
import { hash } from '@node-rs/argon2';
import { afterAll, expect, test } from 'vitest';
import { signInTo } from '../../src/protocols/cas/programs/direct-sign-in.js';
import { PASSWORD } from '../support/hallpass.js';
import { startGuarded } from '../support/person.js';

const sso = await startGuarded({ apply: { roles: { staff: {} } } });
afterAll(() => sso.stop());
const slowHash = await hash(PASSWORD, { memoryCost: 64 * 1024, timeCost: 8 });
const otherHash = await hash('another long password');

test.each([
  ['the user is disabled', 'disabled', { disabled: true }, {}],
  ['the user gets a new password', 'wrong-credentials', { passwordHash: otherHash }, {}],
  ['the user loses the role', 'denied', { roles: [] }, {}],
  ['the service is disabled', 'unregistered-service', {}, { disabled: true }],
])('a sign-in during which %s is refused as %s', async (_change, reason, user, service) => {
  const username = await sso.newUser({ passwordHash: slowHash, roles: ['staff'] });
  const url = `https://${username}.test/`;
  await sso.apply({ services: { [username]: { url, access: { roles: ['staff'] } } } });
  const attempt = signInTo(sso.site, url, { username, password: PASSWORD, address: '192.0.2.1' });
  // This read shares its query with the attempt's own, so the attempt has the old row by now.
  await sso.site.accounts.readClaim(username);
  await sso.apply({ users: { [username]: user }, services: { [username]: service } });
  expect(await attempt).toMatchObject({ ok: false, reason });
});
