// Opens the back end that the settings choose, and loads only that one.
import type { Stores } from './contract.js';
import type { StoreOptions } from './options.js';

export async function openStores(options: StoreOptions): Promise<Stores> {
  if (options.redis !== undefined) {
    const { openRedisStores } = await import('./redis/stores.js');
    return openRedisStores(options.redis, options);
  }
  const { openEmbeddedStores } = await import('./embedded/stores.js');
  return openEmbeddedStores(options);
}
