// Sends each script to the master of a Redis Cluster that has its key.
//
// ioredis's own Cluster will not do. It cannot send WAIT on the connection that made a write. It also follows ASK to the
// master that is importing a slot, where a script would see only some of a shard's keys, and a logout would end nothing.
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, UnavailableError } from '../../../system/errors.js';
import type { StoreOptions } from '../options.js';
import { misconfiguration, type RedisClient, startClient } from './client.js';
import {
  type Masters,
  masterOn,
  type ScriptArgument,
  type ScriptSource,
  SlotElsewhereError,
} from './master.js';
import { warnOfLosses } from './persistence.js';
import { keysOnEachMaster, labelOf, ownerOf, readSlotMap, type SlotMap } from './slot-map.js';
import { nodeOptions, type RedisAddress, type RedisTarget } from './url.js';

/** How long a script waits for its slot to arrive at another master. */
const MOVE_PATIENCE = 1000;
const MOVE_POLL = 25;
const SURVEY_INTERVAL = 200;

/** Some keys are out of reach for now, while the other masters may be well. */
class ShardAwayError extends UnavailableError {}

/** For background work over all shards, which one shard must not hold up. `Stores.check` reports a master that is down. */
export function noneIfAway(error: unknown): never[] {
  if (error instanceof ShardAwayError) return [];
  throw error;
}

/** A cluster that is merely down is no reason not to start: requests answer 503 until it is back. */
export async function openCluster(
  target: RedisTarget,
  seeds: RedisAddress[],
  logger: StoreOptions['logger'],
): Promise<Masters> {
  const connections = new Map<string, Masters & RedisClient>();
  let map: SlotMap | undefined;
  let problem: string | undefined;
  let surveying: Promise<void> | undefined;
  let surveyedAt = Number.NEGATIVE_INFINITY;
  let isClosed = false;

  const connect = (address: RedisAddress, log?: StoreOptions['logger']): Promise<RedisClient> =>
    startClient(nodeOptions(target, address), `Redis at ${labelOf(address)}`, log);

  /** In random order, so that a node that is frozen or out of date is not always the first. */
  async function askAround(): Promise<SlotMap> {
    const nodes = [...seeds, ...(map?.masters ?? []), ...(map?.replicas ?? [])];
    const problems = new Set<string>();
    for (const address of nodes.sort(() => Math.random() - 0.5)) {
      if (isClosed) break;
      const client = await connect(address);
      try {
        return await readSlotMap(client.redis);
      } catch (error) {
        problems.add(client.redis.status === 'ready' ? messageOf(error) : client.problem());
      } finally {
        client.redis.disconnect();
      }
    }
    throw new Error([...problems].join('; '));
  }

  async function adopt(found: SlotMap): Promise<void> {
    const joined = found.masters.filter((address) => !connections.has(labelOf(address)));
    await Promise.all(
      joined.map(async (address): Promise<void> => {
        const client = await connect(address, logger);
        await warnOfLosses(client, logger);
        connections.set(labelOf(address), { ...client, ...masterOn(client, target.minReplicas) });
      }),
    );
    map = found;
    await keepOnly(found.masters.map(labelOf));
  }

  async function keepOnly(labels: string[]): Promise<void> {
    const gone = [...connections].filter(([label]) => !labels.includes(label));
    for (const [label] of gone) connections.delete(label);
    await Promise.all(gone.map(([, connection]) => connection.close()));
  }

  async function survey(): Promise<void> {
    try {
      await adopt(await askAround());
      problem = undefined;
    } catch (error) {
      problem = messageOf(error);
    }
    surveyedAt = performance.now();
    surveying = undefined;
  }

  /** Any failure may mean a new master. The logout queue polls every shard, so none goes unnoticed for want of requests. */
  function surveySoon(): void {
    if (!isClosed && performance.now() - surveyedAt >= SURVEY_INTERVAL) surveying ??= survey();
  }

  function connectionFor(key: string): Masters {
    const connection = map && connections.get(labelOf(ownerOf(map, key)));
    if (!connection)
      throw new UnavailableError(`Redis Cluster is unavailable: ${problem ?? 'not connected'}`);
    if (connection.redis.status === 'ready') return connection;
    throw new ShardAwayError(`${connection.name} is unavailable: ${connection.problem()}`);
  }

  async function run(script: ScriptSource, key: string, args: ScriptArgument[]): Promise<unknown> {
    const deadline = performance.now() + MOVE_PATIENCE;
    do {
      try {
        return await connectionFor(key).run(script, key, args);
      } catch (error) {
        surveySoon();
        if (!(error instanceof SlotElsewhereError)) throw error;
      }
      await sleep(MOVE_POLL);
    } while (performance.now() < deadline);
    throw new ShardAwayError('Redis Cluster is moving a hash slot to another master');
  }

  async function close(): Promise<void> {
    isClosed = true;
    await surveying;
    await keepOnly([]);
  }

  await survey();
  const refusal = [problem ?? '', ...[...connections.values()].map((each) => each.problem())]
    .map(misconfiguration)
    .find(Boolean);
  if (refusal) {
    await close();
    throw refusal;
  }
  if (problem !== undefined) logger.error({ problem }, 'cannot reach Redis; requests fail until it is back');
  return { run, close, keysOnEach: (stem: string): string[] => (map ? keysOnEachMaster(map, stem) : [stem]) };
}
