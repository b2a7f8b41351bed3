// Visits' grants in Redis. The scripts that drop a visit delete its grant.
import type { VisitGrantStore } from '../contract.js';
import { grantShare, surplusOf } from '../grant-share.js';
import { type RedisContext, SESSION_LUA } from './layout.js';

/** This follows a validation, so the search starts at the end. */
const SAVE = `${SESSION_LUA}
local id, ticket, service, record, share = unpack(ARGV, 2)
local session, visits = live(id), base .. 'visits:' .. id
if not session then return nil end
local count, found, held = call('LLEN', visits), false, {}
for index = -1, -count, -1 do
  found = string.match(call('LINDEX', visits, index), '^[^\\t]*') == ticket
  if found then break end
end
if not found then return nil end
call('HSET', base .. 'visit-grant:' .. ticket, 'session', id, 'service', service, 'record', record)
call('PEXPIRE', base .. 'visit-grant:' .. ticket, lifetime(session.expiresAt))
if count <= tonumber(share) then return held end
for _, visit in ipairs(call('LRANGE', visits, 0, -1)) do
  local key = grantKeyOf(visit)
  if key and call('HGET', key, 'service') == service then held[#held + 1] = string.match(visit, '^[^\\t]*') end
end
return held`;

const FIND = `${SESSION_LUA}
local id, record = unpack(call('HMGET', base .. 'visit-grant:' .. ARGV[2], 'session', 'record'))
local session = live(id)
return session and { session.record, record }`;

const REPLACE = `
local ticket, expected, record = unpack(ARGV, 2)
if call('HGET', base .. 'visit-grant:' .. ticket, 'record') ~= expected then return 0 end
call('HSET', base .. 'visit-grant:' .. ticket, 'record', record)
return 1`;

export function visitGrantStore({ define, defineDurable, baseOf, limits }: RedisContext): VisitGrantStore {
  const save = defineDurable<string[] | null>(SAVE);
  const find = define<[session: string, record: string] | null>(FIND);
  const replace = defineDurable<number>(REPLACE);

  return {
    async save(sessionId, { ticket, service }, record): ReturnType<VisitGrantStore['save']> {
      const held = await save(baseOf(sessionId), sessionId, ticket, service, record, grantShare(limits));
      return held === null ? undefined : { surplus: surplusOf(held, limits) };
    },

    async find(ticket: string): ReturnType<VisitGrantStore['find']> {
      const reply = await find(baseOf(ticket), ticket);
      return reply === null ? undefined : { session: JSON.parse(reply[0]), record: reply[1] };
    },

    replace: async (ticket: string, expected: string, record: string): Promise<boolean> =>
      (await replace(baseOf(ticket), ticket, expected, record)) === 1,
  };
}
