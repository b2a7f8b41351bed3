// Tickets and visits in Redis. Issuing and redeeming take one round trip each.
import { hashOf } from '../../../system/identifiers.js';
import type { Disclosure, Ticket, TicketStore } from '../contract.js';
import { laneOf } from '../queue-rules.js';
import { encodeDisclosure } from '../visit-record.js';
import { EXPIRY_LUA, QUEUE_LUA, type RedisContext, SESSION_LUA } from './layout.js';

/** It writes nothing to the append-only file, so that only one request of a hop waits for the disk. */
const ISSUE = `${SESSION_LUA}
pcall(redis.set_repl, redis.REPL_REPLICA)
local secret, hash, expiresAt, content, idleTimeout, isBackground = unpack(ARGV, 2)
local session = liveByTgt(secret)
if not session then
  local id, spent = unpack(call('HMGET', base .. 'grant:' .. secret, 'session', 'spent'))
  session = spent == '0' and live(id)
end
if not session or not (isBackground == '1' or use(session, idleTimeout)) then return 0 end
call('SET', base .. 'ticket:' .. hash, table.concat({ session.id, expiresAt, session.lapsed, content }, '\\t'),
     'PX', math.max(math.ceil(expiresAt - now), 1))
return 1`;

const REDEEM = `${SESSION_LUA}${QUEUE_LUA}
local hash, ticket, maxVisits = unpack(ARGV, 2)
local stored = call('GET', base .. 'ticket:' .. hash)
if not stored then return nil end
call('DEL', base .. 'ticket:' .. hash)
local id, expiresAt, visitAt = string.match(stored, '^([^\\t]*)\\t([^\\t]*)\\t.\\t[^\\t]*()')
local session = now < tonumber(expiresAt) and live(id)
if not session then return nil end
-- Saves the use that issuing the ticket left out of the append-only file.
call('HSET', session.key, 'lastUsedAt', session.lastUsedAt, 'lapsed', session.lapsed)
local visits = base .. 'visits:' .. id
local count = call('RPUSH', visits, ticket .. '\\t' .. ARGV[1] .. string.sub(stored, visitAt))
if count == 1 then call('PEXPIRE', visits, lifetime(session.expiresAt)) end
local excess = count - maxVisits
if excess > 0 then enqueue(call('LPOP', visits, excess), session.user, 'visit-limit') end
return { stored, session.record }`;

/** Without `content` the visit is dropped. This follows a validation, so the search starts at the end. */
const REPLACE = `
local id, ticket, content = unpack(ARGV, 2)
local visits = base .. 'visits:' .. id
for index = -1, -call('LLEN', visits), -1 do
  local visit = call('LINDEX', visits, index)
  local its, at = string.match(visit, '^([^\\t]*)\\t([^\\t]*)')
  if its == ticket then
    if content then call('LSET', visits, index, table.concat({ ticket, at, content }, '\\t'))
    else
      call('LREM', visits, -1, visit)
      call('DEL', base .. 'visit-grant:' .. ticket)
    end
    return 1
  end
end
return 0`;

const REVOKE = `${EXPIRY_LUA}${QUEUE_LUA}
local id, tickets = unpack(ARGV, 2)
local visits, named, revoked = base .. 'visits:' .. id, {}, {}
local user = call('HGET', base .. 'session:' .. id, 'user')
if not user then return 0 end
for ticket in string.gmatch(tickets, '[^\\t]+') do named[ticket] = true end
for index, visit in ipairs(call('LRANGE', visits, 0, -1)) do
  if named[string.match(visit, '^[^\\t]*')] then
    revoked[#revoked + 1] = visit
    call('LSET', visits, index - 1, '')
  end
end
call('LREM', visits, 0, '')
enqueue(revoked, user, 'revoked')
return #revoked`;

function visitContent(disclosure: Disclosure): string {
  return `${encodeDisclosure(disclosure)}\t${laneOf(disclosure)}`;
}

type TicketFields = [
  sessionId: string,
  expiresAt: string,
  lapsed: string,
  details: string,
  disclosure: string,
];

type TicketDetails = [
  fromNewLogin: boolean,
  remembered: boolean,
  proxies: string[],
  terms?: Ticket['terms'] | null,
];

function toTicket(stored: string): Ticket {
  const [, expiresAt, lapsed, details, disclosure] = stored.split('\t') as TicketFields;
  const { service, url, logoutUrl, username, digest, protocol, facts } = JSON.parse(disclosure) as Disclosure;
  const [fromNewLogin, wasRemembered, proxies, terms] = JSON.parse(details) as TicketDetails;
  const remembered = wasRemembered || lapsed === '1';
  return {
    service,
    url,
    logoutUrl,
    username,
    digest,
    protocol,
    facts,
    expiresAt: Number(expiresAt),
    fromNewLogin,
    remembered,
    proxies,
    terms: terms ?? undefined,
  };
}

export function ticketStore({ define, defineDurable, baseOf, limits }: RedisContext): TicketStore {
  const issue = define<number>(ISSUE);
  const redeem = defineDurable<[stored: string, record: string] | null>(REDEEM);
  const replace = defineDurable<number>(REPLACE);
  const revoke = defineDurable<number>(REVOKE);

  return {
    async issueTicket(secret: string, id: string, ticket: Ticket, isBackground = false): Promise<boolean> {
      const details = JSON.stringify([ticket.fromNewLogin, ticket.remembered, ticket.proxies, ticket.terms]);
      const content = `${details}\t${visitContent(ticket)}`;
      const fields = [
        hashOf(secret),
        hashOf(id),
        ticket.expiresAt,
        content,
        limits.idleTimeout,
        Number(isBackground),
      ];
      return (await issue(baseOf(secret), ...fields)) === 1;
    },

    async redeemTicket(id: string): ReturnType<TicketStore['redeemTicket']> {
      const reply = await redeem(baseOf(id), hashOf(id), id, limits.maxVisits);
      return reply === null ? undefined : { ticket: toTicket(reply[0]), session: JSON.parse(reply[1]) };
    },

    amendVisit: async (sessionId: string, ticket: string, disclosure: Disclosure): Promise<boolean> =>
      (await replace(baseOf(sessionId), sessionId, ticket, visitContent(disclosure))) === 1,

    forgetVisit: async (sessionId: string, ticket: string): Promise<void> =>
      void (await replace(baseOf(sessionId), sessionId, ticket)),

    revokeVisits: (sessionId: string, tickets: string[]): Promise<number> =>
      revoke(baseOf(sessionId), sessionId, tickets.join('\t')),
  };
}
