// Proxy-granting tickets and refresh tokens in Redis.
import { hashOf } from '../../../system/identifiers.js';
import type { Grant, GrantStore } from '../contract.js';
import { type RedisContext, SESSION_LUA } from './layout.js';

const GRANT_LUA = `${SESSION_LUA}
local function save(session, hash, record, lapsed, maxGrants)
  local key, list, ttl = base .. 'grant:' .. hash, base .. 'grants:' .. session.id, lifetime(session.expiresAt)
  call('HSET', key, 'session', session.id, 'record', record, 'spent', 0, 'lapsed', lapsed)
  call('PEXPIRE', key, ttl)
  for _ = 1, call('RPUSH', list, hash) - maxGrants do call('DEL', base .. 'grant:' .. call('LPOP', list)) end
  call('PEXPIRE', list, ttl)
end
local function find(hash)
  local id, record, spent, lapsed = unpack(call('HMGET', base .. 'grant:' .. hash, 'session', 'record', 'spent', 'lapsed'))
  return live(id), record, spent, lapsed
end`;

const SAVE = `${GRANT_LUA}
local id, hash, record, maxGrants = unpack(ARGV, 2)
local session = live(id)
if not session then return 0 end
save(session, hash, record, 0, maxGrants)
return 1`;

const FIND = `${GRANT_LUA}
local session, record, spent, lapsed = find(ARGV[2])
return session and { record, session.record, spent, lapsed }`;

const ROTATE = `${GRANT_LUA}
local hash, nextHash, idleTimeout, maxGrants = unpack(ARGV, 2)
local session, record, spent, lapsed = find(hash)
if session and spent == '1' then return 'spent' end
if not session or not use(session, idleTimeout) then return 'gone' end
call('HSET', base .. 'grant:' .. hash, 'spent', 1)
save(session, nextHash, record, math.max(lapsed, session.lapsed), maxGrants)
return 'rotated'`;

type GrantRotation = Awaited<ReturnType<GrantStore['rotateGrant']>>;

export function grantStore({ define, defineDurable, baseOf, limits }: RedisContext): GrantStore {
  const save = defineDurable<number>(SAVE);
  const find = define<[grant: string, session: string, spent: string, lapsed: string] | null>(FIND);
  const rotate = defineDurable<GrantRotation>(ROTATE);

  return {
    saveGrant: async (sessionId: string, secret: string, grant: Grant): Promise<boolean> =>
      (await save(baseOf(sessionId), sessionId, hashOf(secret), JSON.stringify(grant), limits.maxVisits)) ===
      1,

    async findGrant(secret: string): ReturnType<GrantStore['findGrant']> {
      const reply = await find(baseOf(secret), hashOf(secret));
      if (reply === null) return undefined;
      const [record, session, spent, lapsed] = reply;
      const grant = JSON.parse(record) as Grant;
      grant.remembered ||= lapsed === '1';
      return { grant, session: JSON.parse(session), spent: spent === '1' };
    },

    rotateGrant: (secret: string, next: string): Promise<GrantRotation> =>
      rotate(baseOf(secret), hashOf(secret), hashOf(next), limits.idleTimeout, limits.maxVisits),
  };
}
