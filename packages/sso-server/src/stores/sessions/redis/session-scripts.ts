// The Lua behind the Redis session store.
import { EXPIRY_VISIT_BUDGET } from '../queue-rules.js';
import { EXPIRY_LUA, QUEUE_LUA, SESSION_LUA } from './layout.js';

/** Creates a session, or with `oldTgt` renews it. */
export const SAVE = `${SESSION_LUA}
local oldTgt, tgt, id, user, authenticatedAt, expiresAt, remember, record, idleTimeout = unpack(ARGV, 2)
local key, ttl, lapsed = base .. 'session:' .. id, lifetime(expiresAt), 0
if oldTgt ~= '' then
  local old = liveByTgt(oldTgt)
  if not old or old.id ~= id then return 0 end
  if old.remember and call('HGET', key, 'authenticatedAt') == authenticatedAt then
    lapsed = isUnused(old, idleTimeout) and 1 or old.lapsed
  end
  call('DEL', base .. 'tgt:' .. oldTgt)
  call('SREM', base .. 'user:' .. old.user, id)
  for _, hash in ipairs(call('LRANGE', base .. 'grants:' .. id, 0, -1)) do
    call('PEXPIRE', base .. 'grant:' .. hash, ttl)
  end
  for _, visit in ipairs(call('LRANGE', base .. 'visits:' .. id, 0, -1)) do
    local grant = grantKeyOf(visit)
    if grant then call('PEXPIRE', grant, ttl) end
  end
end
call('SET', base .. 'tgt:' .. tgt, id, 'PX', ttl)
call('HSET', key, 'record', record, 'user', user, 'tgt', tgt, 'expiresAt', expiresAt, 'remember', remember,
     'authenticatedAt', authenticatedAt, 'lastUsedAt', now, 'lapsed', lapsed)
call('SADD', base .. 'user:' .. user, id)
call('ZADD', base .. 'ids', 0, id)
call('ZADD', base .. 'expiry', expiresAt, id)
for _, own in ipairs({ 'session:', 'visits:', 'grants:' }) do call('PEXPIRE', base .. own .. id, ttl) end
for _, index in ipairs({ 'user:' .. user, 'ids', 'expiry' }) do keepAtLeast(base .. index, ttl) end
return 1`;

export const FIND = `${SESSION_LUA}
local tgt, idleTimeout = unpack(ARGV, 2)
local session = liveByTgt(tgt)
if not session then return nil end
return { session.record, not session.remember and isUnused(session, idleTimeout) and 1 or 0 }`;

export const TOUCH = `${SESSION_LUA}
local tgt, idleTimeout = unpack(ARGV, 2)
local session = liveByTgt(tgt)
if not session or not use(session, idleTimeout) then return nil end
return { session.record, tonumber(session.lapsed) }`;

const DETAILS = `
local function details(ids)
  local found = {}
  for _, id in ipairs(ids) do
    local f = call('HMGET', base .. 'session:' .. id, 'record', 'lastUsedAt')
    if f[1] then found[#found + 1] = { f[1], f[2], call('LRANGE', base .. 'visits:' .. id, 0, -1) } end
  end
  return found
end`;

export const GET = `${DETAILS}
local id = ARGV[2]
return details({ id })`;

export const LIST_BY_USER = `${DETAILS}
local user = ARGV[2]
return details(call('SMEMBERS', base .. 'user:' .. user))`;

export const PAGE = `${DETAILS}
local after, limit = unpack(ARGV, 2)
local ids = call('ZRANGEBYLEX', base .. 'ids', '(' .. after, '+', 'LIMIT', 0, limit)
return { ids, details(ids) }`;

export const COUNT = `return call('ZCARD', base .. 'ids')`;

/** Unused tickets are left to expire: without their session they open nothing. */
const FINISH = `${EXPIRY_LUA}${QUEUE_LUA}
local function finish(id, reason)
  call('ZREM', base .. 'ids', id)
  call('ZREM', base .. 'expiry', id)
  local record, user, tgt = unpack(call('HMGET', base .. 'session:' .. id, 'record', 'user', 'tgt'))
  if not record then return nil, 0 end
  local visits = call('LRANGE', base .. 'visits:' .. id, 0, -1)
  local unsent = enqueue(visits, user, reason)
  if #unsent > 0 then record = '{"unsent":[' .. table.concat(unsent, ',') .. '],' .. string.sub(record, 2) end
  for _, hash in ipairs(call('LRANGE', base .. 'grants:' .. id, 0, -1)) do call('DEL', base .. 'grant:' .. hash) end
  call('DEL', base .. 'session:' .. id, base .. 'tgt:' .. tgt, base .. 'visits:' .. id, base .. 'grants:' .. id)
  call('SREM', base .. 'user:' .. user, id)
  return record, #visits
end`;

export const END = `${FINISH}
local id, reason = unpack(ARGV, 2)
return (finish(id, reason))`;

export const END_EXPIRED = `${FINISH}
local limit, budget, ended = ARGV[2], ${EXPIRY_VISIT_BUDGET}, {}
for _, id in ipairs(call('ZRANGEBYSCORE', base .. 'expiry', '-inf', now, 'LIMIT', 0, limit)) do
  if budget <= 0 then break end
  local record, visits = finish(id, 'expired')
  ended[#ended + 1] = record
  budget = budget - visits
end
return ended`;
