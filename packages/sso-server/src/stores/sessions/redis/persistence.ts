// Warns of a Redis that can lose what it has acknowledged.
import { messageOf } from '../../../system/errors.js';
import type { StoreOptions } from '../options.js';
import type { RedisClient } from './client.js';

function unchecked(name: string, why: string): string {
  return (
    `Hallpass could not check whether ${name} keeps an append-only file or may evict keys (${why}). ` +
    'Let its user run INFO, or see for yourself that "appendonly yes" and "maxmemory-policy noeviction" are set'
  );
}

/** Asks INFO, since hosted Redis seldom allows CONFIG. */
async function risksOf({ redis, name }: RedisClient): Promise<string[]> {
  let info: string;
  try {
    info = await redis.info();
  } catch (error) {
    return [unchecked(name, messageOf(error))];
  }
  const fields = ['aof_enabled', 'maxmemory', 'maxmemory_policy'];
  const values = fields.map((field) => new RegExp(`^${field}:(\\S+)`, 'm').exec(info)?.[1]);
  const [appendOnly, limit, policy] = values;
  const missing = fields.filter((_, index) => values[index] === undefined);

  const risks = missing.length > 0 ? [unchecked(name, `INFO does not give ${missing.join(', ')}`)] : [];
  if (appendOnly === '0') {
    risks.push(`${name} has no append-only file, so its restart can lose logouts: set "appendonly yes"`);
  }
  if (policy !== undefined && policy !== 'noeviction' && limit !== '0') {
    risks.push(`${name} may evict sessions and logout messages: set "maxmemory-policy noeviction"`);
  }
  return risks;
}

/** Looks at each new connection too: Redis may be down at start, and a failover brings a server with other settings. */
export async function warnOfLosses(client: RedisClient, logger: StoreOptions['logger']): Promise<void> {
  let known: string[] = [];
  async function look(): Promise<void> {
    const risks = await risksOf(client);
    for (const risk of risks) if (!known.includes(risk)) logger.warn(risk);
    known = risks;
  }
  client.redis.on('ready', look);
  if (client.redis.status === 'ready') await look();
}
