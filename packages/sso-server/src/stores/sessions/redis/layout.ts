// The keys in Redis, and the Lua that several scripts share.
//
// All keys of a shard start with `PREFIX{shard}:`, so a script touches one hash slot. Every key has an expiry.
//
//   session:ID    hash    record, user, tgt, authenticatedAt, expiresAt, remember, lastUsedAt, lapsed
//   tgt:HASH      string  the session's id
//   visits:ID     list    ticket ⇥ time ⇥ disclosure ⇥ lane, oldest first
//   ticket:HASH   string  session id ⇥ expiresAt ⇥ lapsed ⇥ details ⇥ disclosure ⇥ lane
//   grant:HASH    hash    session, record, spent, lapsed
//   grants:ID     list    the hashes of a session's grants, oldest first
//   visit-grant:TICKET  hash  session, service, record
//   user:KEY      set     session ids
//   ids, expiry   zsets   session ids, by name and by absolute limit
//   message:ID    hash    lane, disclosure, user, ticket, reason, queuedAt, attempts, lastError
//   lane:LANE     zset    pending message ids, by due time
//   lanes         zset    lanes, by their first due time
//   failed        zset    message ids, by when they were given up
//   mark          string  written only to have something to WAIT for
//
// Records are JSON, which has no raw tab. Lua never decodes them, since cjson would change them.
import type { Clock } from '../../../system/clock.js';
import { SHARDS, shardOf } from '../../../system/identifiers.js';
import type { SessionLimits } from '../contract.js';
import { FAILED_RETENTION } from '../queue-rules.js';
import type { Scripts } from './scripts.js';

export interface RedisContext extends Scripts {
  /** The start of every key in an identifier's shard. */
  baseOf(identifier: string): string;
  bases: string[];
  clock: Clock;
  limits: SessionLimits;
}

export function shardBases(prefix: string): Pick<RedisContext, 'baseOf' | 'bases'> {
  const bases = SHARDS.map((shard) => `${prefix}{${shard}}:`);
  // Text that names no shard is looked for in the first: with "{}", a script's keys would lie in different slots.
  const baseOf = (identifier: string): string =>
    bases[Math.max(SHARDS.indexOf(shardOf(identifier)), 0)] as string;
  return { bases, baseOf };
}

/** Hallpass removes sessions and messages itself. Redis does so KEEP later, in case no node ever comes back. */
export const EXPIRY_LUA = `
local KEEP = ${FAILED_RETENTION}
local function lifetime(expiresAt) return math.ceil(math.max(expiresAt - now, 0)) + KEEP end
local function keepAtLeast(key, ttl)
  if call('PTTL', key) < ttl then call('PEXPIRE', key, ttl) end
end
-- Where a visit's grant would be. A CAS visit has none.
local function grantKeyOf(visit)
  return string.find(visit, '"protocol":', 1, true) and base .. 'visit-grant:' .. string.match(visit, '^[^\\t]*')
end`;

export const SESSION_LUA = `${EXPIRY_LUA}
local function live(id)
  if not id then return nil end
  local key = base .. 'session:' .. id
  local f = call('HMGET', key, 'record', 'expiresAt', 'remember', 'lastUsedAt', 'lapsed', 'user')
  if not f[1] or now >= tonumber(f[2]) then return nil end
  return { id = id, key = key, record = f[1], expiresAt = tonumber(f[2]), remember = f[3] == '1',
           lastUsedAt = tonumber(f[4]), lapsed = f[5], user = f[6] }
end
local function liveByTgt(hash) return live(call('GET', base .. 'tgt:' .. hash)) end
local function isUnused(session, idleTimeout) return now - session.lastUsedAt >= tonumber(idleTimeout) end
-- Restarts the idle time, unless the session is idle.
local function use(session, idleTimeout)
  if isUnused(session, idleTimeout) then
    if not session.remember then return false end
    session.lapsed = '1'
  end
  call('HSET', session.key, 'lastUsedAt', math.max(now, session.lastUsedAt), 'lapsed', session.lapsed)
  return true
end`;

/** Needs EXPIRY_LUA. */
export const QUEUE_LUA = `
-- After any change to a lane.
local function reindex(lane)
  local key = base .. 'lane:' .. lane
  local due = call('ZRANGE', key, 0, 0, 'WITHSCORES')[2]
  if not due then return call('ZREM', base .. 'lanes', lane) end
  call('ZADD', base .. 'lanes', due, lane)
  call('PEXPIRE', base .. 'lanes', KEEP)
  call('PEXPIRE', key, KEEP)
end
-- Gives, as JSON, the visits that take no message.
local function enqueue(visits, user, reason)
  local lanes, unsent = {}, {}
  for _, visit in ipairs(visits) do
    local ticket, at, fields, lane = string.match(visit, '^([^\\t]*)\\t([^\\t]*)\\t{([^\\t]*)\\t(.*)$')
    local disclosure = '{"at":' .. at .. ',' .. fields
    local grant = grantKeyOf(visit)
    if grant then call('DEL', grant) end
    if lane ~= '' then
      -- A counter could repeat after a failover. A ticket is queued once.
      local id = 'M-' .. string.sub(base, -3, -3) .. string.sub(redis.sha1hex(ticket), 1, 19)
      local key = base .. 'message:' .. id
      call('HSET', key, 'lane', lane, 'disclosure', disclosure, 'user', user, 'ticket', ticket, 'reason', reason,
           'queuedAt', now, 'attempts', 0)
      call('PEXPIRE', key, KEEP)
      call('ZADD', base .. 'lane:' .. lane, now, id)
      lanes[lane] = true
    else
      unsent[#unsent + 1] = disclosure
    end
  end
  for lane in pairs(lanes) do reindex(lane) end
  return unsent
end`;
