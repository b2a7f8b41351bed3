// The sample values and small steps that the conformance tests share.
import { expect } from 'vitest';
import type { LogoutMessage } from '../../../../src/stores/sessions/contract.js';
import { SECOND } from '../../../../src/system/clock.js';
import { newIdentifier } from '../../../../src/system/identifiers.js';
import type { Fixture } from '../../../support/back-ends.js';

export const GRANT = {
  service: 'portal',
  url: 'https://portal.test/',
  remembered: false,
  proxies: ['https://portal.test/cb'],
};
export const AWKWARD = 'Zoë "李" \\ \n\t\u0001 \ud800 {x} 007';

export const times = <T>(count: number, make: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, index) => make(index)));
export const pending = (f: Fixture) => f.logouts.list('pending', 1000);
export const ticketsOf = (list: { ticket: string }[] = []) => list.map(({ ticket }) => ticket);
export const claimOne = async (f: Fixture) => (await f.logouts.claim(() => 1, SECOND))[0] as LogoutMessage;

export async function grantFor(f: Fixture, sessionId: string) {
  const secret = newIdentifier('PGT', sessionId);
  expect(await f.grants.saveGrant(sessionId, secret, GRANT)).toBe(true);
  return secret;
}
