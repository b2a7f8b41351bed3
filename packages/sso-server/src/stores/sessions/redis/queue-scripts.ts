// The Lua behind the Redis logout queue.
import { CLAIM_LIMIT, HORIZON } from '../queue-rules.js';
import { EXPIRY_LUA, QUEUE_LUA } from './layout.js';

/** Up to CLAIM_LIMIT members of a sorted set that were scheduled before the clock was set back. */
const BEYOND_HORIZON_LUA = `
local function beyondHorizon(key)
  return call('ZRANGEBYSCORE', key, string.format('(%d', now + ${HORIZON}), '+inf', 'LIMIT', 0, ${CLAIM_LIMIT})
end`;

const MESSAGE_LUA = `${EXPIRY_LUA}${QUEUE_LUA}
local failed, keptAfter = base .. 'failed', string.format('(%d', now - KEEP)
-- Appends the messages of a reply WITHSCORES to rows, and drops from the index any that Redis has expired.
local function read(rows, index, scored)
  for i = 1, #scored, 2 do
    local f = call('HMGET', base .. 'message:' .. scored[i],
                   'disclosure', 'user', 'ticket', 'reason', 'queuedAt', 'attempts', 'lastError')
    if f[1] then rows[#rows + 1] = { scored[i], scored[i + 1], unpack(f) } else call('ZREM', index, scored[i]) end
  end
  return rows
end
local function schedule(id, lane, due)
  call('ZADD', base .. 'lane:' .. lane, due, id)
  reindex(lane)
end
local function unschedule(id, lane)
  local removed = call('ZREM', base .. 'lane:' .. lane, id)
  reindex(lane)
  return removed == 1
end`;

/** At most 100 lanes. Where more are due the window starts at random, so that full lanes hide no other for long. */
export const DUE_LANES = `${BEYOND_HORIZON_LUA}
local random, rows = ARGV[2], {}
for _, lane in ipairs(beyondHorizon(base .. 'lanes')) do call('ZADD', base .. 'lanes', now, lane) end
local due = call('ZCOUNT', base .. 'lanes', '-inf', now)
for i = 1, math.min(due, 100) do
  local rank = (math.floor(random * due) + i) % due
  local lane, since = unpack(call('ZRANGE', base .. 'lanes', rank, rank, 'WITHSCORES'))
  local key = base .. 'lane:' .. lane
  -- At least 1, so that a claim clears away a lane that Redis has expired.
  rows[i] = { lane, since, math.max(call('ZCOUNT', key, '-inf', now) + #beyondHorizon(key), 1) }
end
return rows`;

export const CLAIM = `${MESSAGE_LUA}${BEYOND_HORIZON_LUA}
local lane, count, lease = unpack(ARGV, 2)
local key = base .. 'lane:' .. lane
for _, id in ipairs(beyondHorizon(key)) do
  local message = base .. 'message:' .. id
  call('ZADD', key, now, id)
  if call('EXISTS', message) == 1 then call('HSET', message, 'queuedAt', now) end
end
local rows = read({}, key, call('ZRANGEBYSCORE', key, '-inf', now, 'WITHSCORES', 'LIMIT', 0, count))
for _, row in ipairs(rows) do call('ZADD', key, now + lease, row[1]) end
reindex(lane)
return rows`;

export const COMPLETE = `${MESSAGE_LUA}
local id = ARGV[2]
local lane = call('HGET', base .. 'message:' .. id, 'lane')
if not lane then return end
unschedule(id, lane)
call('ZREM', failed, id)
call('DEL', base .. 'message:' .. id)`;

/** Without `due` the message is given up. */
export const FAIL = `${MESSAGE_LUA}
local id, problem, due = unpack(ARGV, 2)
local key = base .. 'message:' .. id
local lane = call('HGET', key, 'lane')
if not lane or not unschedule(id, lane) then return end
call('HSET', key, 'lastError', problem)
call('HINCRBY', key, 'attempts', 1)
call('PEXPIRE', key, KEEP)
if due then return schedule(id, lane, due) end
call('ZADD', failed, now, id)
call('PEXPIRE', failed, KEEP)`;

export const RESEND = `${MESSAGE_LUA}
local id = ARGV[2]
local key = base .. 'message:' .. id
local lane, givenUpAt = call('HGET', key, 'lane'), call('ZSCORE', failed, id)
if not lane or (givenUpAt and now - givenUpAt >= KEEP) then return 0 end
if not givenUpAt and not call('ZSCORE', base .. 'lane:' .. lane, id) then return 0 end
call('ZREM', failed, id)
call('HSET', key, 'queuedAt', now, 'attempts', 0)
call('PEXPIRE', key, KEEP)
schedule(id, lane, now)
return 1`;

/** The messages themselves expire by Redis's own clock. */
export const FORGET_FAILED = `call('ZREMRANGEBYSCORE', base .. 'failed', '-inf', ARGV[2])`;

export const LIST = `${MESSAGE_LUA}
local state, limit, rows = ARGV[2], tonumber(ARGV[3]), {}
if state == 'failed' then
  return read(rows, failed, call('ZRANGEBYSCORE', failed, keptAfter, '+inf', 'WITHSCORES', 'LIMIT', 0, limit))
end
for _, lane in ipairs(call('ZRANGE', base .. 'lanes', 0, limit - 1)) do
  if #rows >= limit then break end
  local key = base .. 'lane:' .. lane
  read(rows, key, call('ZRANGE', key, 0, limit - #rows - 1, 'WITHSCORES'))
end
return rows`;

export const LIST_BY_USER = `${MESSAGE_LUA}
local user, pending = ARGV[2], {}
local function readOwn(rows, index, least)
  for _, id in ipairs(call('ZRANGEBYSCORE', index, least, '+inf')) do
    if call('HGET', base .. 'message:' .. id, 'user') == user then read(rows, index, { id, call('ZSCORE', index, id) }) end
  end
  return rows
end
for _, lane in ipairs(call('ZRANGE', base .. 'lanes', 0, -1)) do readOwn(pending, base .. 'lane:' .. lane, '-inf') end
return { pending, readOwn({}, failed, keptAfter) }`;

export const COUNTS = `${MESSAGE_LUA}
local pending = 0
for _, lane in ipairs(call('ZRANGE', base .. 'lanes', 0, -1)) do
  pending = pending + call('ZCARD', base .. 'lane:' .. lane)
end
return { pending, call('ZCOUNT', failed, keptAfter, '+inf') }`;
