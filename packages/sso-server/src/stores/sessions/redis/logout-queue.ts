// Logout messages in Redis. Each shard has its own queue, so that ending a session and queuing are one script.
import type { LogoutMessage, LogoutQueue, LogoutReason } from '../contract.js';
import { CLAIM_LIMIT } from '../queue-rules.js';
import { addressOf } from '../visit-record.js';
import { noneIfAway } from './cluster.js';
import type { RedisContext } from './layout.js';
import * as lua from './queue-scripts.js';

type QueueState = LogoutMessage['state'];
type MessageReply = [string, string, string, string, string, LogoutReason, string, string, string | null];

function toMessage(row: MessageReply, state: QueueState): LogoutMessage {
  const [id, dueAt, disclosure, user, ticket, reason, queuedAt, attempts, lastError] = row;
  const numbers = { queuedAt: Number(queuedAt), attempts: Number(attempts), nextAttemptAt: Number(dueAt) };
  return { id, ...addressOf(disclosure), user, ticket, reason, ...numbers, lastError, state };
}

export function logoutQueue({ define, defineDurable, baseOf, bases }: RedisContext): LogoutQueue {
  const dueLanes = define<[lane: string, since: string, count: number][]>(lua.DUE_LANES);
  // If a failover undoes one of these three, a message is sent twice, which does no harm.
  const claim = define<MessageReply[]>(lua.CLAIM);
  const complete = define(lua.COMPLETE);
  const fail = define(lua.FAIL);
  const resend = defineDurable<number>(lua.RESEND);
  const forgetFailed = define(lua.FORGET_FAILED);
  const list = define<MessageReply[]>(lua.LIST);
  const listByUser = define<[pending: MessageReply[], failed: MessageReply[]]>(lua.LIST_BY_USER);
  const counts = define<[pending: number, failed: number]>(lua.COUNTS);

  async function dueIn(
    base: string,
  ): Promise<{ base: string; lane: string; since: number; count: number }[]> {
    const rows = await dueLanes(base, Math.random()).catch(noneIfAway);
    return rows.map(([lane, since, count]) => ({ base, lane, since: Number(since), count }));
  }

  return {
    async claim(room: (lane: string) => number, lease: number): Promise<LogoutMessage[]> {
      const due = (await Promise.all(bases.map(dueIn))).flat().sort((a, b) => a.since - b.since);
      const roomLeft = new Map<string, number>();
      let allowance = CLAIM_LIMIT;
      const claims = due.flatMap(({ base, lane, count }) => {
        const free = roomLeft.get(lane) ?? room(lane);
        const share = Math.min(count, free, allowance);
        if (share <= 0) return [];
        roomLeft.set(lane, free - share);
        allowance -= share;
        return claim(base, lane, share, lease).catch(noneIfAway);
      });
      return (await Promise.all(claims)).flat().map((row) => toMessage(row, 'pending'));
    },

    complete: async ({ id }: LogoutMessage): Promise<void> => void (await complete(baseOf(id), id)),

    fail: async ({ id }: LogoutMessage, error: string, nextAttemptAt: number | null): Promise<void> =>
      void (await fail(baseOf(id), id, error, ...(nextAttemptAt === null ? [] : [nextAttemptAt]))),

    async list(state: QueueState, limit: number): Promise<LogoutMessage[]> {
      let rows: MessageReply[] = [];
      for (const base of bases) {
        if (rows.length < limit) rows = rows.concat(await list(base, state, limit - rows.length));
      }
      return rows.map((row) => toMessage(row, state)).sort((a, b) => a.nextAttemptAt - b.nextAttemptAt);
    },

    async listByUser(user: string): Promise<LogoutMessage[]> {
      const messages: LogoutMessage[] = [];
      // One shard at a time, so that sign-ins get their turn between the scans.
      for (const base of bases) {
        const [pending, failed] = await listByUser(base, user);
        messages.push(
          ...pending.map((row) => toMessage(row, 'pending')),
          ...failed.map((row) => toMessage(row, 'failed')),
        );
      }
      return messages;
    },

    async counts(): ReturnType<LogoutQueue['counts']> {
      const total = { pending: 0, failed: 0 };
      for (const [pending, failed] of await Promise.all(bases.map((base) => counts(base)))) {
        total.pending += pending;
        total.failed += failed;
      }
      return total;
    },

    resend: async (id: string): Promise<boolean> => (await resend(baseOf(id), id)) === 1,

    forgetFailed: async (until: number): Promise<void> =>
      void (await Promise.all(bases.map((base) => forgetFailed(base, until).catch(noneIfAway)))),
  };
}
