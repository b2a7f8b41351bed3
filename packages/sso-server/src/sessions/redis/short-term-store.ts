// Counters and short-lived values in Redis: one hash each, at `PREFIXshort:HASH`, with the value and its end.
import { hashOf } from '../../identifiers.js';
import type { ShortTermStore } from '../contract.js';
import type { Scripts } from './scripts.js';

const VALUE_LUA = `
local value, expiresAt = unpack(call('HMGET', base, 'value', 'expiresAt'))
if not value or now >= tonumber(expiresAt) then value, expiresAt = nil, nil end
local function write(newValue, newEnd)
  call('HSET', base, 'value', newValue, 'expiresAt', newEnd)
  call('PEXPIRE', base, math.ceil(newEnd - now))
end`;

export function shortTermStore({ define }: Scripts, prefix: string): ShortTermStore {
  const add = define<number>(`${VALUE_LUA}
    local sum = math.max((tonumber(value) or 0) + ARGV[2], 0)
    write(sum, expiresAt or now + ARGV[3])
    return sum`);
  const put = define(`${VALUE_LUA} write(ARGV[2], now + ARGV[3])`);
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
