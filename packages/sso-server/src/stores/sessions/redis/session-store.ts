// Sessions in Redis.
import { LRUCache } from 'lru-cache';
import { hashOf } from '../../../system/identifiers.js';
import type { EndReason, Session, SessionDetail, SessionStore, Visit } from '../contract.js';
import { CACHED_SESSIONS } from '../options.js';
import { noneIfAway } from './cluster.js';
import type { RedisContext } from './layout.js';
import * as lua from './session-scripts.js';

type Flagged = [record: string, flag: number] | null;
type Detail = [record: string, lastUsedAt: string, visits: string[]];

const toSession = (record: string): Session => JSON.parse(record);

function toVisit(line: string): Visit {
  const [ticket, at, disclosure] = line.split('\t') as [string, string, string];
  return { ...JSON.parse(disclosure), ticket, at: Number(at) };
}

function toDetail([record, lastUsedAt, visits]: Detail): SessionDetail {
  return { session: toSession(record), lastUsedAt: Number(lastUsedAt), visits: visits.map(toVisit) };
}

export function sessionStore({
  define,
  defineDurable,
  confirmEarlier,
  baseOf,
  bases,
  clock,
  limits,
}: RedisContext): SessionStore {
  const save = defineDurable<number>(lua.SAVE);
  const find = define<Flagged>(lua.FIND);
  const touch = define<Flagged>(lua.TOUCH);
  const get = define<Detail[]>(lua.GET);
  const listByUser = define<Detail[]>(lua.LIST_BY_USER);
  const page = define<[ids: string[], Detail[]]>(lua.PAGE);
  const count = define<number>(lua.COUNT);
  const end = defineDurable<string | null>(lua.END);
  // If a failover undoes this, the sessions simply expire again.
  const endExpired = define<string[]>(lua.END_EXPIRED);

  /** By the hash of the TGT. A record never changes under its TGT, so an entry can only outlive its session. */
  const peeked = new LRUCache<string, Session>({ max: CACHED_SESSIONS });

  async function put(oldTgtHash: string, tgt: string, session: Session): Promise<boolean> {
    const { id, user, authenticatedAt, expiresAt, presence } = session;
    const fields = [id, user, authenticatedAt, expiresAt, Number(presence !== null), JSON.stringify(session)];
    return (await save(baseOf(id), oldTgtHash, hashOf(tgt), ...fields, limits.idleTimeout)) === 1;
  }

  const store: SessionStore = {
    create: async (tgt: string, session: Session): Promise<void> => void (await put('', tgt, session)),

    renew: (oldTgt: string, tgt: string, session: Session): Promise<boolean> =>
      put(hashOf(oldTgt), tgt, session),

    async find(tgt: string): ReturnType<SessionStore['find']> {
      const tgtHash = hashOf(tgt);
      const reply = await find(baseOf(tgt), tgtHash, limits.idleTimeout);
      const found = reply === null ? undefined : { session: toSession(reply[0]), idle: reply[1] === 1 };
      if (found === undefined) peeked.delete(tgtHash);
      else peeked.set(tgtHash, found.session);
      // A logout that no replica confirmed may be tried again, and is acknowledged if it finds nothing.
      if (found === undefined) await confirmEarlier(baseOf(tgt));
      return found;
    },

    async peek(tgt: string): Promise<Session | undefined> {
      const known = peeked.get(hashOf(tgt));
      return known !== undefined && clock.now() < known.expiresAt ? known : (await store.find(tgt))?.session;
    },

    async touch(tgt: string): ReturnType<SessionStore['touch']> {
      const reply = await touch(baseOf(tgt), hashOf(tgt), limits.idleTimeout);
      return reply === null ? undefined : { session: toSession(reply[0]), lapsed: reply[1] === 1 };
    },

    get: async (id: string): Promise<SessionDetail | undefined> =>
      (await get(baseOf(id), id)).map(toDetail)[0],

    async listByUser(user: string): Promise<SessionDetail[]> {
      const found = await Promise.all(bases.map((base) => listByUser(base, user)));
      return found
        .flat()
        .map(toDetail)
        .sort((a, b) => a.session.createdAt - b.session.createdAt);
    },

    /** The cursor is the last id seen. Ids start with their shard, so they are in order across shards too. */
    async page(cursor: string | undefined, limit: number): ReturnType<SessionStore['page']> {
      const sessions: SessionDetail[] = [];
      let wanted = limit;
      for (const base of bases.slice(bases.indexOf(baseOf(cursor ?? '')))) {
        const [ids, details] = await page(base, cursor ?? '', wanted);
        sessions.push(...details.map(toDetail));
        wanted -= ids.length;
        if (wanted === 0) return { sessions, next: ids.at(-1) };
      }
      return { sessions, next: undefined };
    },

    count: async (): Promise<number> =>
      (await Promise.all(bases.map((base) => count(base)))).reduce((sum, each) => sum + each),

    async end(id: string, reason: EndReason): Promise<Session | undefined> {
      const record = await end(baseOf(id), id, reason);
      if (record === null) await confirmEarlier(baseOf(id));
      return record === null ? undefined : toSession(record);
    },

    async endExpired(limit: number): Promise<Session[]> {
      const records: string[] = [];
      for (const base of bases) {
        if (records.length < limit)
          records.push(...(await endExpired(base, limit - records.length).catch(noneIfAway)));
      }
      return records.map(toSession);
    },
  };
  return store;
}
