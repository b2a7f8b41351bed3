// Reads SSO_REDIS_URL. No message repeats the URL, which may hold a password.
import { isIP } from 'node:net';
import { type ConnectionOptions, checkServerIdentity, type PeerCertificate } from 'node:tls';
import type { RedisOptions } from 'ioredis';
import { z } from 'zod';
import { InputError } from '../../../system/errors.js';
import type { RedisSettings } from '../options.js';

const FORMS =
  'redis://[USER:PASSWORD@]HOST[:PORT][/DB], redis+sentinel://[USER:PASSWORD@]HOST:PORT,HOST:PORT/MASTER[/DB] ' +
  'or redis+cluster://[USER:PASSWORD@]HOST:PORT,HOST:PORT, with "rediss" for TLS and any @ / ? # or % in a password percent-encoded';

/** `URL` cannot read a list of hosts, so they are cut out first. */
const PARTS = /^(rediss?)(?:[+-](sentinel|cluster))?:\/\/([^/?#]*@)?([^/?#@]+)([/?][^#]*)?$/;

const querySchema = z.strictObject({
  minReplicas: z.string().regex(/^\d+$/).transform(Number).default(0),
  sentinelUsername: z.string().optional(),
  sentinelPassword: z.string().optional(),
});

export interface RedisAddress {
  host: string;
  port: number;
}

export interface RedisTarget {
  options: Pick<
    RedisOptions,
    | 'host'
    | 'port'
    | 'db'
    | 'username'
    | 'password'
    | 'name'
    | 'sentinels'
    | 'sentinelUsername'
    | 'sentinelPassword'
    | 'sentinelTLS'
    | 'enableTLSForSentinelMode'
  > & { tls?: ConnectionOptions | undefined };
  /** For a Redis Cluster, the nodes that are asked for the others. */
  seeds?: RedisAddress[];
  /** How many replicas must confirm a durable write. */
  minReplicas: number;
}

function refuse(problem: string): never {
  throw new InputError(`SSO_REDIS_URL ${problem}. Write ${FORMS}.`);
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse('has a "%" that starts no escape');
  }
}

function addressOf(text: string, defaultPort: number): RedisAddress {
  const url = URL.parse(`redis://${text}`);
  if (!url?.hostname) return refuse('has a host or port that cannot be read');
  return { host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || defaultPort) };
}

export function parseRedisUrl({ url, ca }: Pick<RedisSettings, 'url' | 'ca'>): RedisTarget {
  const [, scheme, mode, credentials = '', hosts = '', rest = ''] =
    PARTS.exec(url.trim()) ?? refuse('cannot be read');
  const { username, password, pathname, search } = new URL(`redis://${credentials}host${rest}`);
  // In a password, "+" is no space.
  const query = querySchema.safeParse(Object.fromEntries(new URLSearchParams(search.replaceAll('+', '%2B'))));
  if (!query.success)
    refuse('takes only minReplicas (a number), sentinelUsername and sentinelPassword after "?"');
  if (ca !== undefined && scheme === 'redis') refuse('does not use TLS, though a CA file is set for Redis');

  const path = pathname.split('/').filter(Boolean).map(decode);
  const name = mode === 'sentinel' ? (path.shift() ?? refuse('names no Sentinel master')) : undefined;
  if (!/^\d*$/.test(path.join('/'))) refuse('ends in something other than a database number');

  const { minReplicas, ...sentinelLogin } = query.data;
  const login = { username: decode(username), password: decode(password), db: Number(path[0] ?? 0) };
  const tls = scheme === 'rediss' ? { ca } : undefined;
  if (mode === 'sentinel') {
    const sentinels = hosts.split(',').map((host) => addressOf(host, 26379));
    const security = { ...sentinelLogin, tls, sentinelTLS: tls, enableTLSForSentinelMode: tls !== undefined };
    return { options: { ...login, ...security, name, sentinels }, minReplicas };
  }
  if (mode === 'cluster') {
    if (login.db !== 0) refuse('has a database number, which a Redis Cluster does not take');
    const seeds = hosts.split(',').map((host) => addressOf(host, 6379));
    return { options: { ...login, tls }, seeds, minReplicas };
  }
  if (hosts.includes(',')) refuse('lists several hosts, which needs Sentinel or Redis Cluster');
  const { host, port } = addressOf(hosts, 6379);
  const servername = isIP(host) ? undefined : host;
  return { options: { ...login, host, port, tls: tls && { ...tls, servername } }, minReplicas };
}

/**
 * A node's certificate must name the address that the cluster gives for it, or a host of the URL.
 * Hosted clusters often give IP addresses, and have one certificate for the name that they hand out.
 */
export function nodeOptions(
  { options, seeds = [] }: RedisTarget,
  address: RedisAddress,
): RedisTarget['options'] {
  const hosts = [address, ...seeds].map(({ host }) => host);
  const tls = options.tls && {
    ...options.tls,
    servername: hosts.find((host) => !isIP(host)),
    checkServerIdentity(_name: string, certificate: PeerCertificate): Error | undefined {
      const mismatches = hosts.map((host) => checkServerIdentity(host, certificate));
      return mismatches.includes(undefined) ? undefined : mismatches[0];
    },
  };
  return { ...options, ...address, tls };
}
