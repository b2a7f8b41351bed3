// Turns Lua into functions.
import type { Clock } from '../../../system/clock.js';
import type { Masters, ScriptArgument } from './master.js';

/** `key` decides the hash slot. In Lua it is `base`, the clock's time is `now`, and the arguments start at ARGV[2]. */
export type Script<Reply> = (key: string, ...args: ScriptArgument[]) => Promise<Reply>;

export interface Scripts {
  /** For reads, and for writes that a failover may lose. */
  define<Reply>(lua: string): Script<Reply>;
  /** Also waits for `minReplicas` replicas to have the write. */
  defineDurable<Reply>(lua: string): Script<Reply>;
  /** Waits for `minReplicas` replicas to have all that any node has written so far to the shard that `base` names. */
  confirmEarlier(base: string): Promise<void>;
}

const PREAMBLE = 'local base, now, call = KEYS[1], tonumber(ARGV[1]), redis.call';

export function createScripts(masters: Masters, minReplicas: number, clock: Clock): Scripts {
  let defined = 0;

  function define<Reply>(lua: string, isDurable: boolean): Script<Reply> {
    const script = { name: `script${defined++}`, lua: `${PREAMBLE}\n${lua}`, isDurable };
    return (key: string, ...args: ScriptArgument[]): Promise<Reply> =>
      masters.run(script, key, [clock.now(), ...args]) as Promise<Reply>;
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
