// An ioredis client that fails fast, never sends a command twice, and reconnects for as long as it takes.
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { InputError, messageOf } from '../../../system/errors.js';
import type { StoreOptions } from '../options.js';
import type { RedisTarget } from './url.js';

export const PATIENCE = 1500;

/** Refusals that waiting will not cure: a password, a database number, a certificate. */
const MISCONFIGURED = /WRONGPASS|NOAUTH|NOPERM|DB index|SELECT is not allowed|certificate/i;

export interface RedisClient {
  redis: Redis;
  /** What messages call the server. */
  name: string;
  /** Why there is no connection just now. */
  problem(): string;
}

function problemOf(error: Error): string {
  // ioredis keeps to itself why a connection to a Sentinel failed.
  const hint = /sentinels are unreachable/.test(error.message)
    ? ' Check that they run and, with TLS, that SSO_REDIS_CA names their authority.'
    : '';
  return messageOf(error) + hint;
}

export function misconfiguration(problem: string): InputError | undefined {
  if (/cluster support disabled/.test(problem))
    return new InputError('SSO_REDIS_URL names a Redis that is not in cluster mode. Leave out "+cluster".');
  if (!MISCONFIGURED.test(problem)) return undefined;
  return new InputError(
    `Cannot use Redis: ${problem}. Check SSO_REDIS_URL and, for a private CA, SSO_REDIS_CA.`,
  );
}

/** Resolves after the first attempt to connect, whether or not that worked. */
export async function startClient(
  options: RedisTarget['options'],
  name: string,
  logger?: StoreOptions['logger'],
): Promise<RedisClient> {
  const redis = new Redis({
    ...options,
    protocol: 2,
    disableClientInfo: true,
    // A script that was cut off may have run, so its caller must hear of it.
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    commandTimeout: PATIENCE,
    // Drops the connection to a frozen server, after which commands fail at once and Sentinel is asked again.
    socketTimeout: PATIENCE,
    connectTimeout: 2 * PATIENCE,
    disconnectTimeout: 100,
    retryStrategy: (attempt: number): number => Math.min(attempt * 50, 500),
    maxLoadingRetryTime: 500,
    reconnectOnError: (error: Error): boolean => error.message.includes('READONLY'),
    sentinelCommandTimeout: PATIENCE,
    sentinelReconnectStrategy: (): number => PATIENCE,
    failoverDetector: true,
  });

  let problem: string | undefined;
  let isHangingUp = false;
  redis.on('connecting', (): void => {
    isHangingUp = false;
  });
  redis.on('error', (error: Error & { command?: { name: string } }): void => {
    // The errors that follow from hanging up would hide the reason for it.
    if (isHangingUp) return;
    // When Redis refuses the database number, ioredis reports it and then carries on in database 0.
    isHangingUp = error.command?.name === 'select';
    if (isHangingUp) redis.disconnect(true);
    const isNews = problem === undefined;
    problem = problemOf(error);
    // Only the text: ioredis attaches the command to its errors, and that of AUTH holds the password.
    if (isNews) logger?.error({ problem }, `cannot reach ${name}; requests fail until it is back`);
  });
  redis.on('ready', (): void => {
    if (problem !== undefined) logger?.info(`${name} is back`);
    problem = undefined;
  });

  await once(redis, 'ready', { signal: AbortSignal.timeout(4 * PATIENCE) }).catch((): void => undefined);
  return { redis, name, problem: (): string => problem ?? 'not connected' };
}
