// What a back end is opened with.
import type { Logger } from 'pino';
import type { Clock } from '../../system/clock.js';
import type { SessionLimits } from './contract.js';

export interface RedisSettings {
  url: string;
  prefix: string;
  /** PEM text of a private certificate authority. */
  ca?: string | undefined;
}

export interface StoreOptions {
  dataDir: string;
  redis: RedisSettings | undefined;
  limits: SessionLimits;
  clock: Clock;
  logger: Pick<Logger, 'info' | 'warn' | 'error'>;
}

/** Sessions that a node keeps in memory. Any other costs one more read at its next use. */
export const CACHED_SESSIONS = 120_000;
