// A passkey does not go past what the directory says of its owner.
import { expect, onTestFinished, test } from 'vitest';
import { MINUTE } from '../../../packages/sso-server/src/system/clock.js';
import {
  addFirstPasskey,
  PASSKEY_URL,
  signInWithPasskey,
} from '../../../packages/sso-server/test/support/authenticator.js';
import { PASSWORD, startHallpass } from '../../../packages/sso-server/test/support/hallpass.js';
import { type Directory, type DirectoryKind, dnOf, remove } from './kinds.js';
import { textOf, ticketOf } from './site.js';

const service = 'https://wiki.test/';

export function testPasskeys(kind: DirectoryKind, directory: () => Directory): void {
  test('a passkey gets no ticket for someone who is shut out, replaced, or must change their password', async () => {
    const sso = await startHallpass({
      publicUrl: PASSKEY_URL,
      settings: { realms: [{ ...directory().realm, watchEvery: 'off' }] },
      apply: { services: { wiki: { url: service } } },
    });
    onTestFinished(() => sso.stop());

    async function usePasskeyAfter(name: string, ldif: (name: string) => string) {
      await directory().change(kind.person(name) + kind.setPassword(name, PASSWORD));
      const { device } = await addFirstPasskey(sso, name);
      expect(ticketOf((await signInWithPasskey(sso, device, { service })).page), name).toMatch(/^ST-/);
      await directory().change(ldif(name));
      sso.clock.advance(5 * MINUTE);
      // The first try is the one that finds the change, which may refuse it for that reason alone.
      expect(ticketOf((await signInWithPasskey(sso, device, { service })).page), name).toBeUndefined();
      const { browser, page } = await signInWithPasskey(sso, device, { service });
      expect(ticketOf(page), name).toBeUndefined();
      expect(await sso.ticketFor(browser, service), name).toBeUndefined();
      return page;
    }

    for (const [index, ldif] of Object.values(kind.shutOut).entries())
      await usePasskeyAfter(`keyholder${index}`, ldif);
    await usePasskeyAfter('successor', (name) => remove(dnOf(name)) + kind.person(name));
    const page = await usePasskeyAfter('overdue', kind.demandChange);
    expect(textOf(page, '[role=alert]')).toContain('Your password must be changed');
  });
}
