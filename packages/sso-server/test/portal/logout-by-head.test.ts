import { expect, onTestFinished, test } from 'vitest';
import { PASSWORD, startHallpass } from '../support/hallpass.js';

test('HEAD /logout ends the session, since its 200 would otherwise report a logout that did not happen', async () => {
  const sso = await startHallpass({ apply: { users: { alice: { password: PASSWORD } } } });
  onTestFinished(sso.stop);
  const { browser } = await sso.signIn('alice');
  expect(await sso.site.stores.sessions.count()).toBe(1);
  expect((await browser.fetch(sso.at('/logout'), { method: 'HEAD' })).status).toBe(200);
  expect(await sso.site.stores.sessions.count()).toBe(0);
});
