// Which limits on failed passwords a person has reached. It counts nothing and changes nothing.
import type { ShortTermStore } from '../../stores/sessions/contract.js';
import { networkOf } from '../../system/network.js';
import type { Settings } from '../../system/settings/settings.js';
import { type Counter, countersFor, familiarKey } from './throttle-counters.js';

/** The limits are those of `Counters`. The one on a name holds at every address. */
export type ReachedLimit = { limit: 'name' } | { limit: 'pair' | 'network'; address: string };

/** The store cannot be searched, so the caller names the addresses from which the person may have tried. */
export async function reachedLimits(
  store: Pick<ShortTermStore, 'get'>,
  limits: Settings['throttle'],
  user: { key: string; version: number | undefined },
  addresses: readonly string[],
): Promise<ReachedLimit[]> {
  const isSpent = async ({ failed, limit }: Counter): Promise<boolean> =>
    Number((await store.get(failed)) ?? 0) >= limit;
  const reached: ReachedLimit[] = [];
  if (await isSpent(countersFor(limits, { ...user, network: '' }).name)) reached.push({ limit: 'name' });
  for (const [network, address] of new Map(addresses.map((each) => [networkOf(each), each]))) {
    const counters = countersFor(limits, { ...user, network });
    if (await isSpent(counters.pair)) reached.push({ limit: 'pair', address });
    if ((await isSpent(counters.network)) && !(await store.get(familiarKey(network, user.key))))
      reached.push({ limit: 'network', address });
  }
  return reached;
}
