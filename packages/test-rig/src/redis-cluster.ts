// A real Redis Cluster of three masters, on free loopback ports.
import { freePort } from './ports.js';
import { type RedisOptions, type RedisServer, startRedis } from './redis.js';
import { waitUntil } from './wait.js';

const SLOT_RANGES = [
  ['0', '5460'],
  ['5461', '10922'],
  ['10923', '16383'],
];

export interface RedisClusterOptions extends RedisOptions {
  /** For each master. */
  replicas?: number;
}

export interface RedisClusterNode extends RedisServer {
  id: string;
  busPort: number;
}

/** A hash slot that is on its way to another master. */
export interface SlotMove {
  /** Moves that many of its keys. */
  carry(count: number): Promise<void>;
  /** Moves the other keys, and gives the slot to the new master. */
  finish(): Promise<void>;
}

export interface RedisCluster {
  url: string;
  /** The first three start as the masters. */
  nodes: RedisClusterNode[];
  masterOf(key: string): Promise<RedisClusterNode>;
  /** Waits until every node is up and knows the others, and every replica is in step. */
  settled(): Promise<void>;
  /** Starts to move the slot of `key` to another master. Only for a cluster with no password. */
  beginMove(key: string): Promise<SlotMove>;
  stop(): Promise<void>;
}

async function startNode({ args = [], ...options }: RedisOptions): Promise<RedisClusterNode> {
  const busPort = await freePort();
  const own = ['--cluster-enabled', 'yes', '--cluster-port', `${busPort}`, '--repl-diskless-sync-delay', '0'];
  if (options.password) own.push('--masterauth', options.password);
  if (options.tls) own.push('--tls-cluster', 'yes');
  const server = await startRedis({ ...options, args: [...own, ...args] });
  return { ...server, busPort, id: await server.command('CLUSTER', 'MYID') };
}

/** redis-cli exits with 0 after an error reply. */
async function order(node: RedisServer, ...words: string[]): Promise<void> {
  const reply = await node.command(...words);
  if (!/^(OK|BUMPED|STILL|NOKEY)/.test(reply)) throw new Error(`${words.join(' ')}: ${reply}`);
}

export async function startRedisCluster({
  replicas = 0,
  ...options
}: RedisClusterOptions = {}): Promise<RedisCluster> {
  const nodes = await Promise.all(Array.from({ length: 3 * (1 + replicas) }, () => startNode(options)));
  const at = (index: number): RedisClusterNode => nodes[index] as RedisClusterNode;
  const ask = (...words: string[]): Promise<string[]> =>
    Promise.all(nodes.map((node) => node.command(...words)));

  async function settled(): Promise<void> {
    await waitUntil('the Redis Cluster to settle', async () => {
      const isUp = (await ask('CLUSTER', 'INFO')).every((info) => info.includes('cluster_state:ok'));
      const views = await ask('CLUSTER', 'NODES');
      const isAgreed = views.every(
        (view) => !view.includes('fail') && (view.match(/slave/g)?.length ?? 0) === 3 * replicas,
      );
      const online = (await ask('INFO', 'replication')).join().match(/state=online/g)?.length ?? 0;
      return isUp && isAgreed && online === 3 * replicas;
    });
  }

  async function masterOf(key: string): Promise<RedisClusterNode> {
    const port = /^MOVED \d+ \S+:(\d+)/.exec(await at(0).command('EXISTS', key))?.[1];
    return nodes.find((node) => `${node.port}` === port) ?? at(0);
  }

  async function beginMove(key: string): Promise<SlotMove> {
    const [slot, from] = [await at(0).command('CLUSTER', 'KEYSLOT', key), await masterOf(key)];
    const to = at((nodes.indexOf(from) + 1) % 3);
    await order(to, 'CLUSTER', 'SETSLOT', slot, 'IMPORTING', from.id);
    await order(from, 'CLUSTER', 'SETSLOT', slot, 'MIGRATING', to.id);
    async function carry(count: number): Promise<void> {
      const keys = (await from.command('CLUSTER', 'GETKEYSINSLOT', slot, `${count}`)).split('\n');
      if (keys[0] === '') return;
      await order(from, 'MIGRATE', '127.0.0.1', `${to.port}`, '', '0', '5000', 'KEYS', ...keys);
    }
    async function finish(): Promise<void> {
      await carry(10_000);
      for (const node of new Set([to, from, ...nodes.slice(0, 3)]))
        await order(node, 'CLUSTER', 'SETSLOT', slot, 'NODE', to.id);
    }
    return { carry, finish };
  }

  await Promise.all(
    nodes.map(async (node, index): Promise<void> => {
      await order(node, 'CLUSTER', 'SET-CONFIG-EPOCH', `${index + 1}`);
      if (index < 3) await order(node, 'CLUSTER', 'ADDSLOTSRANGE', ...(SLOT_RANGES[index] ?? []));
    }),
  );
  await Promise.all(
    nodes.map(async (node, index): Promise<void> => {
      // Gossip would take seconds to introduce them.
      for (const other of nodes.slice(0, index))
        await order(node, 'CLUSTER', 'MEET', '127.0.0.1', `${other.port}`, `${other.busPort}`);
      if (index < 3) return;
      await waitUntil(
        'a replica to know its master',
        async () => (await node.command('CLUSTER', 'REPLICATE', at(index % 3).id)) === 'OK',
      );
    }),
  );
  await settled();

  const others = nodes.slice(1, 3).map(({ port }) => `,127.0.0.1:${port}`);
  return {
    url: at(0).url.replace('://', '+cluster://') + others.join(''),
    nodes,
    masterOf,
    settled,
    beginMove,
    stop: async (): Promise<void> => void (await Promise.all(nodes.map((node) => node.stop()))),
  };
}

let shared: Promise<RedisCluster> | undefined;

/** One for all the files that a process runs, since a new cluster takes no writes for two seconds. It ends with the process. */
export function sharedRedisCluster(): Promise<RedisCluster> {
  shared ??= startRedisCluster();
  return shared;
}
