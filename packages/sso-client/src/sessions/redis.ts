// Sessions in Redis 6.2 or later, shared by every node of an app. Each step is one command on one key.
import { ConfigurationError } from '../errors.js';
import type { Session, SessionStore } from './contract.js';

/** The part of an ioredis `Redis` or `Cluster` that is used. The app opens and closes it. */
export interface RedisClient {
  call(command: string, ...args: (string | number)[]): Promise<unknown>;
}

export interface RedisStoreOptions {
  /** Default `hallpass-client:`. */
  readonly prefix?: string;
  /** A command that takes longer fails, and the request gets 503. Default 2. */
  readonly timeoutSeconds?: number;
}

const ENDED = 'ended';

const REPLACE = `
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
redis.call('SET', KEYS[1], ARGV[2], 'KEEPTTL')
return 1`;

export function redisStore(redis: RedisClient, options: RedisStoreOptions = {}): SessionStore {
  const { prefix = 'hallpass-client:', timeoutSeconds = 2 } = options;
  if (typeof redis?.call !== 'function') {
    throw new ConfigurationError('redisStore: give an ioredis client, as in redisStore(new Redis(url))');
  }
  if (!(timeoutSeconds > 0) || timeoutSeconds === Infinity)
    throw new ConfigurationError('timeoutSeconds: give a number of seconds above 0');

  function run(command: string, key: string, ...args: (string | number)[]): Promise<unknown> {
    return send(command, prefix + key, ...args);
  }

  // While it is disconnected, ioredis queues commands rather than failing them.
  function send(command: string, ...args: (string | number)[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new Error(`Redis did not answer within ${timeoutSeconds} s`));
      const timer = setTimeout(giveUp, timeoutSeconds * 1000);
      redis
        .call(command, ...args)
        // An ioredis error carries the command's arguments, which must stay out of logs.
        .then(resolve, (error: Error) => reject(new Error(`Redis ${command} failed: ${error.message}`)))
        .finally(() => clearTimeout(timer));
    });
  }

  return {
    async add(key: string, session: Session, ttlMs: number): Promise<boolean> {
      return (await run('set', `session:${key}`, JSON.stringify(session), 'PX', ttlMs, 'NX')) === 'OK';
    },
    async touch(key: string, ttlMs: number): Promise<Session | undefined> {
      return toSession(await run('getex', `session:${key}`, 'PX', ttlMs));
    },
    async end(key: string, ttlMs: number): Promise<Session | undefined> {
      return toSession(await run('set', `session:${key}`, ENDED, 'PX', ttlMs, 'GET'));
    },
    async holdProxyGrant(key: string, ticket: string, ttlMs: number): Promise<void> {
      await run('set', `proxy-grant:${key}`, ticket, 'PX', ttlMs);
    },
    async takeProxyGrant(key: string): Promise<string | undefined> {
      const ticket = await run('getdel', `proxy-grant:${key}`);
      return typeof ticket === 'string' ? ticket : undefined;
    },
    async peek(key: string): Promise<Session | undefined> {
      return toSession(await run('get', `session:${key}`));
    },
    async replace(key: string, previous: Session, next: Session): Promise<boolean> {
      const records = [JSON.stringify(previous), JSON.stringify(next)];
      return (await send('eval', REPLACE, 1, `${prefix}session:${key}`, ...records)) === 1;
    },
    async putNote(key: string, text: string, ttlMs: number): Promise<void> {
      await run('set', `note:${key}`, text, 'PX', ttlMs);
    },
    async getNote(key: string): Promise<string | undefined> {
      const text = await run('get', `note:${key}`);
      return typeof text === 'string' ? text : undefined;
    },
  };
}

function toSession(stored: unknown): Session | undefined {
  return typeof stored === 'string' && stored !== ENDED ? JSON.parse(stored) : undefined;
}
