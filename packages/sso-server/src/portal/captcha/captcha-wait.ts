// The way past the CAPTCHA for someone who cannot see it: a wait, which buys one try. Waits are rationed by address.
import { userKey } from '../../directory/accounts/account.js';
import type { Hallpass } from '../../hallpass.js';
import { MINUTE, SECOND } from '../../system/clock.js';
import { networkOf } from '../../system/network.js';

export interface Waiter {
  browser: string;
  /** The one name that the try is good for. */
  name: string;
  address: string;
}

export type Wait = { state: 'over' | 'refused' } | { state: 'running'; seconds: number };

const STEP = 30 * SECOND;
/** Each wait for a name is a step longer than the last, but strangers cannot make it longer than this. */
const LONGEST = 5 * MINUTE;
const GOOD_FOR = 10 * MINUTE;
const PER_NAME_AND_NETWORK = 3;
const PER_NETWORK = 20;

/** Starts a wait, or says how the one that was started stands. Only one caller is told that it is over. */
export async function waitInstead(
  hallpass: Pick<Hallpass, 'clock' | 'settings' | 'stores'>,
  waiter: Waiter,
): Promise<Wait> {
  const { shortTerm } = hallpass.stores;
  const key = `wait:${waiter.browser} ${userKey(waiter.name)}`;
  const endsAt = await shortTerm.get(key);
  if (endsAt === undefined) return startWait(hallpass, key, waiter);
  const left = Number(endsAt) - hallpass.clock.now();
  if (left > 0) return { state: 'running', seconds: Math.ceil(left / SECOND) };
  return { state: (await shortTerm.take(key)) === endsAt ? 'over' : 'refused' };
}

async function startWait(
  { stores, clock, settings }: Pick<Hallpass, 'clock' | 'settings' | 'stores'>,
  key: string,
  waiter: Waiter,
): Promise<Wait> {
  const count = (counter: string): Promise<number> =>
    stores.shortTerm.add(counter, 1, settings.throttle.window);
  const name = userKey(waiter.name);
  // An IPv6 /48 is easy to get. Counted by /64, its holder would have 65,536 times the waits.
  const network = networkOf(waiter.address, 48);
  if ((await count(`waits-pair:${network} ${name}`)) > PER_NAME_AND_NETWORK) return { state: 'refused' };
  if ((await count(`waits-network:${network}`)) > PER_NETWORK) return { state: 'refused' };

  const length = Math.min(STEP * (await count(`waits-name:${name}`)), LONGEST);
  await stores.shortTerm.put(key, String(clock.now() + length), length + GOOD_FOR);
  return { state: 'running', seconds: length / SECOND };
}
