// What failed sign-ins are counted under: a name at an address, the name, and the address.
import ipaddr from 'ipaddr.js';
import type { Client } from '../database/database.js';
import type { Hallpass } from '../hallpass.js';
import { userKey } from './account.js';
import { isPossibleName } from './realms/owner.js';

export interface Counter {
  /** Keys in the short-term store: for the failures, and for the checks that are under way. */
  failed: string;
  checking: string;
  limit: number;
}

export interface Counters {
  /** The user's key, if there is such a user. People type passwords into the name field. */
  user: string | undefined;
  pair: Counter;
  name: Counter;
  network: Counter;
}

/** One IPv6 subscriber has a whole network of addresses. */
export function networkOf(address: string, bits: 48 | 64 = 64): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, bits / 16).join(':') : parsed.toString();
}

/**
 * A user's counters are kept under the version of their row, so any change to the user starts them afresh. Deleting them
 * would not do: a command cannot reach the memory of a running server.
 */
export async function clearThrottling(client: Client, key: string): Promise<void> {
  await client.user.updateMany({ where: { key }, data: { version: { increment: 1 } } });
}

export async function countersFor(
  { database, settings }: Pick<Hallpass, 'database' | 'settings'>,
  username: string,
  address: string,
): Promise<Counters> {
  const key = userKey(username);
  const [row] = isPossibleName(key)
    ? await database.query(
        (client) =>
          client.$queryRaw<{ version: number | bigint }[]>`SELECT "version" FROM "User" WHERE "key" = ${key}`,
      )
    : [];
  const name = `${row?.version ?? 0} ${key}`;
  const network = networkOf(address);
  const { failures, accountFailures, addressFailures } = settings.throttle;
  return {
    user: row ? key : undefined,
    pair: counter(`pair:${network} ${name}`, failures),
    name: counter(`name:${name}`, accountFailures),
    network: counter(`network:${network}`, addressFailures),
  };
}

function counter(id: string, limit: number): Counter {
  return { failed: `failed-${id}`, checking: `checking-${id}`, limit };
}
