// Runs Lua scripts. The calls of one event-loop turn leave in one write to the socket.
import { setImmediate as turnEnd } from 'node:timers/promises';
import type { Clock } from '../../../system/clock.js';
import { messageOf, UnavailableError } from '../../../system/errors.js';
import { PATIENCE, type RedisClient } from './client.js';

type Argument = string | number;

/** `key` decides the hash slot. In Lua it is `base`, the clock's time is `now`, and the arguments start at ARGV[2]. */
export type Script<Reply> = (key: string, ...args: Argument[]) => Promise<Reply>;

export interface Scripts {
  /** For reads, and for writes that a failover may lose. */
  define<Reply>(lua: string): Script<Reply>;
  /** Also waits for `minReplicas` replicas to have the write. */
  defineDurable<Reply>(lua: string): Script<Reply>;
  /** Waits for `minReplicas` replicas to have all that any node has written so far. `base` names a shard. */
  confirmEarlier(base: string): Promise<void>;
}

const PREAMBLE = 'local base, now, call = KEYS[1], tonumber(ARGV[1]), redis.call';

export function createScripts({ redis, problem }: RedisClient, minReplicas: number, clock: Clock): Scripts {
  let defined = 0;
  let corked = false;
  let confirming: Promise<void> | undefined;

  /** Cheaper than ioredis's own automatic pipelines, and keeps each command's errors apart. */
  function holdUntilTurnEnds(): void {
    if (corked) return;
    const { stream } = redis;
    corked = true;
    stream.cork();
    setImmediate((): void => {
      corked = false;
      stream.uncork();
    });
  }

  /** WAIT covers all that the connection sent before it, so one serves all the replies of a turn. */
  async function confirmTurn(): Promise<void> {
    await turnEnd();
    confirming = undefined;
    const confirmed = await redis.wait(minReplicas, PATIENCE - 500);
    if (confirmed < minReplicas)
      throw new Error(`only ${confirmed} of ${minReplicas} replicas confirmed a write`);
  }

  function define<Reply>(lua: string, durable: boolean): Script<Reply> {
    const name = `script${defined++}`;
    redis.defineCommand(name, { numberOfKeys: 1, lua: `${PREAMBLE}\n${lua}` });
    const command = Reflect.get(redis, name) as (...args: Argument[]) => Promise<Reply>;

    return async (key: string, ...args: Argument[]): Promise<Reply> => {
      if (redis.status !== 'ready') throw new UnavailableError(`Redis is unavailable: ${problem()}`);
      try {
        holdUntilTurnEnds();
        const reply = await command.call(redis, key, clock.now(), ...args);
        // Only after the reply: if Redis has forgotten the script, ioredis sends it again, behind anything sent meanwhile.
        if (durable && minReplicas > 0) {
          confirming ??= confirmTurn();
          await confirming;
        }
        return reply;
      } catch (error) {
        // No `cause`: it carries the command's arguments, tickets among them, into the logs.
        throw new UnavailableError(`Redis failed: ${messageOf(error)}`);
      }
    };
  }

  // WAIT goes by the connection's last write, so there must be one.
  const mark = define(`call('SET', base .. 'mark', now, 'PX', 1000)`, true);

  return {
    async confirmEarlier(base: string): Promise<void> {
      if (minReplicas > 0) await mark(base);
    },
    define: <Reply>(lua: string): Script<Reply> => define(lua, false),
    defineDurable: <Reply>(lua: string): Script<Reply> => define(lua, true),
  };
}
