import { expect, onTestFinished, test } from 'vitest';
import { findPending, finishPending, savePending } from '../../src/portal/login/pending.js';
import { newIdentifier } from '../../src/system/identifiers.js';
import { PASSWORD, startHallpass } from '../support/hallpass.js';

test('a node that runs 0.1.0 finds only the half-finished sign-ins that it reads rightly', async () => {
  const { site, stop } = await startHallpass({ apply: { users: { alice: { password: PASSWORD } } } });
  onTestFinished(stop);
  for (const [name, passwordNotice, isShared] of [
    ['code', undefined, true],
    ['code', { kind: 'expired' }, false],
    ['new-password', { kind: 'expired' }, false],
    ['add-passkey', undefined, false],
  ]) {
    const pending = {
      id: newIdentifier('P'),
      browser: newIdentifier('B'),
      account: await site.accounts.find('alice'),
      methods: ['password'],
      stage: { name },
      choices: { rememberMe: false, warn: false },
      passwordNotice,
    };
    const { browser, id } = pending;
    await savePending(site, pending);
    expect((await site.stores.shortTerm.get(`pending:${browser} ${id}`)) !== undefined, name).toBe(isShared);
    expect(await findPending(site, browser, id)).toEqual(pending);
    expect([await finishPending(site, pending), await finishPending(site, pending)]).toEqual([true, false]);
  }
});
