// Limits what a stranger can ask for: how many password resets or new accounts, and under which names.
import { isPossibleName, userKey } from '../../directory/accounts/account.js';
import type { Hallpass } from '../../hallpass.js';
import type { Client } from '../../stores/database/database.js';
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

/**
 * Whether someone may have this name without an administrator giving it to them. Apps keep their accounts by name, so
 * a deleted user's name would open that person's data. It may ask outside realms: inside the transaction that creates
 * the user, check again with `wasNeverUsed`.
 */
export async function mayStrangerTake(
  { accounts, database }: Pick<Hallpass, 'accounts' | 'database'>,
  username: string,
): Promise<boolean> {
  if (!isPossibleName(username) || (await accounts.isTaken(username))) return false;
  return database.query((client) => wasNeverUsed(client, username));
}

export async function wasNeverUsed(client: Client, username: string): Promise<boolean> {
  const where = { key: userKey(username) };
  return (await client.user.count({ where })) + (await client.deletedName.count({ where })) === 0;
}
