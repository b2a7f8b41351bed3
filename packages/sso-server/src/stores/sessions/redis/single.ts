// Connects to the one master: a server, or the one that Sentinel names.
import { InputError } from '../../../system/errors.js';
import type { StoreOptions } from '../options.js';
import { misconfiguration, startClient } from './client.js';
import { IS_CLUSTER, type Masters, masterOn } from './master.js';
import { warnOfLosses } from './persistence.js';
import { readSlotMap } from './slot-map.js';
import type { RedisTarget } from './url.js';

/** A Redis that is merely down is no reason not to start: requests answer 503 until it is back. */
export async function openSingle(
  { options, minReplicas }: RedisTarget,
  logger: StoreOptions['logger'],
): Promise<Masters> {
  const client = await startClient(options, 'Redis', logger);
  // A cluster with one master serves every key as a plain server does.
  const map = await readSlotMap(client.redis).catch((): undefined => undefined);
  const isCluster = (map?.masters.length ?? 0) > 1 || /in cluster mode/.test(client.problem());
  const refusal = isCluster ? new InputError(`${IS_CLUSTER}.`) : misconfiguration(client.problem());
  if (refusal) {
    client.redis.disconnect();
    throw refusal;
  }
  await warnOfLosses(client, logger);
  return masterOn(client, minReplicas);
}
