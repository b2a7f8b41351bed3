// Limits what a stranger can ask for: how many password resets or new accounts.
import type { Hallpass } from '../../hallpass.js';
import { HOUR } from '../../system/clock.js';
import { networkOf } from '../../system/network.js';

export interface Stranger {
  address: string;
  passedChallenge: boolean;
}

export interface Throttled {
  ok: false;
  reason: 'throttled';
  needsChallenge: true;
}

const FREE_PER_HOUR = 5;

/** Past the free requests each needs a CAPTCHA, so a campus behind one address is slowed and never stopped. */
export async function throttleStranger(
  { stores }: Pick<Hallpass, 'stores'>,
  purpose: 'reset' | 'register',
  { address, passedChallenge }: Stranger,
): Promise<Throttled | undefined> {
  const requests = await stores.shortTerm.add(`requests:${purpose} ${networkOf(address)}`, 1, HOUR);
  if (passedChallenge || requests <= FREE_PER_HOUR) return undefined;
  return { ok: false, reason: 'throttled', needsChallenge: true };
}
