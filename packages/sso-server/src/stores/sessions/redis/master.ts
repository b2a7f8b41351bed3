// Runs Lua scripts on one master. The calls of one event-loop turn leave in one write to the socket.
import { setImmediate as turnEnd } from 'node:timers/promises';
import { messageOf, UnavailableError } from '../../../system/errors.js';
import { PATIENCE, type RedisClient } from './client.js';

export type ScriptArgument = string | number;

export interface ScriptSource {
  name: string;
  lua: string;
  /** Whether `minReplicas` replicas must confirm it. */
  isDurable: boolean;
}

/** One master, or all those of a Redis Cluster. */
export interface Masters {
  /** Throws UnavailableError. A script that may have run is never sent again. */
  run(script: ScriptSource, key: string, args: ScriptArgument[]): Promise<unknown>;
  /** A key for each master, which starts with `stem`. */
  keysOnEach(stem: string): string[];
  close(): Promise<void>;
}

/** The script did not run, because its hash slot is on another master, or on its way there. */
export class SlotElsewhereError extends UnavailableError {}

export const IS_CLUSTER =
  'SSO_REDIS_URL names a node of a Redis Cluster. Start it with redis+cluster://, or rediss+cluster:// for TLS';

export function masterOn({ redis, name, problem }: RedisClient, minReplicas: number): Masters {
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

  function commandOf(script: ScriptSource): (...args: ScriptArgument[]) => Promise<unknown> {
    if (!(script.name in redis)) redis.defineCommand(script.name, { numberOfKeys: 1, lua: script.lua });
    return Reflect.get(redis, script.name);
  }

  return {
    async run(script: ScriptSource, key: string, args: ScriptArgument[]): Promise<unknown> {
      if (redis.status !== 'ready') throw new UnavailableError(`${name} is unavailable: ${problem()}`);
      try {
        holdUntilTurnEnds();
        const reply = await commandOf(script).call(redis, key, ...args);
        // Only after the reply: if Redis has forgotten the script, ioredis sends it again, behind anything sent meanwhile.
        if (script.isDurable && minReplicas > 0) {
          confirming ??= confirmTurn();
          await confirming;
        }
        return reply;
      } catch (error) {
        // No `cause`: it carries the command's arguments, tickets among them, into the logs.
        const message = messageOf(error);
        if (/^(MOVED|ASK) /.test(message)) throw new SlotElsewhereError(IS_CLUSTER);
        throw new UnavailableError(`${name} failed: ${message}`);
      }
    },
    keysOnEach: (stem: string): string[] => [stem],
    async close(): Promise<void> {
      // Replies come in order, so this waits for the scripts under way.
      await redis.ping().catch((): void => undefined);
      redis.disconnect();
    },
  };
}
