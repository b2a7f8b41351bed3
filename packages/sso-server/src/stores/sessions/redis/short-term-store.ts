// Counters and short-lived values in Redis: one hash each, at `PREFIXshort:HASH`, with the value, its lifetime and its end.
import { hashOf } from '../../../system/identifiers.js';
import type { ShortTermStore } from '../contract.js';
import type { Scripts } from './scripts.js';

const VALUE_LUA = `
local value, expiresAt, lifetime = unpack(call('HMGET', base, 'value', 'expiresAt', 'ttl'))
if not value or now >= tonumber(expiresAt) then value = nil end
local function start(newValue, ttl)
  call('HSET', base, 'value', newValue, 'expiresAt', now + ttl, 'ttl', ttl)
  call('PEXPIRE', base, math.ceil(ttl))
end
-- The clock may have been set back.
if value and lifetime and tonumber(expiresAt) > now + lifetime + 1 then start(value, lifetime) end`;

export function shortTermStore({ define }: Scripts, prefix: string): ShortTermStore {
  const add = define<number>(`${VALUE_LUA}
    local sum = math.max((tonumber(value) or 0) + ARGV[2], 0)
    if value then call('HSET', base, 'value', sum) else start(sum, ARGV[3]) end
    return sum`);
  const put = define(`${VALUE_LUA} start(ARGV[2], ARGV[3])`);
  const get = define<string | null>(`${VALUE_LUA} return value`);
  const take = define<string | null>(`${VALUE_LUA} call('DEL', base) return value`);
  const keyOf = (key: string): string => `${prefix}short:${hashOf(key)}`;

  return {
    add: (key: string, by: number, ttl: number): Promise<number> => add(keyOf(key), by, ttl),
    put: async (key: string, value: string, ttl: number): Promise<void> =>
      void (await put(keyOf(key), value, ttl)),
    get: async (key: string): Promise<string | undefined> => (await get(keyOf(key))) ?? undefined,
    take: async (key: string): Promise<string | undefined> => (await take(keyOf(key))) ?? undefined,
  };
}
