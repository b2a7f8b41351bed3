// What failed sign-ins are counted under: a name at an address, the name, and the address.
import type { Client } from '../../stores/database/database.js';
import type { Settings } from '../../system/settings/settings.js';

export interface Counter {
  /** Keys in the short-term store: for the failures, and for the checks that are under way. */
  failed: string;
  checking: string;
  limit: number;
}

export interface Counters {
  pair: Counter;
  name: Counter;
  network: Counter;
}

/**
 * A user's counters are kept under the version of their row, so any change to the user starts them afresh. Deleting them
 * would not do: a command cannot reach the memory of a running server.
 */
export async function clearThrottling(client: Client, key: string): Promise<void> {
  await client.user.updateMany({ where: { key }, data: { version: { increment: 1 } } });
}

/** `version` is that of the user's row, and `network` is from `networkOf`. */
export function countersFor(
  { failures, accountFailures, addressFailures }: Settings['throttle'],
  { key, version = 0, network }: { key: string; version: number | undefined; network: string },
): Counters {
  const name = `${version} ${key}`;
  return {
    pair: counter(`pair:${network} ${name}`, failures),
    name: counter(`name:${name}`, accountFailures),
    network: counter(`network:${network}`, addressFailures),
  };
}

/** Set while the person has lately signed in from this network. */
export function familiarKey(network: string, key: string): string {
  return `familiar:${network} ${key}`;
}

function counter(id: string, limit: number): Counter {
  return { failed: `failed-${id}`, checking: `checking-${id}`, limit };
}
