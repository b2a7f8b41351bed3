// Caches what outside realms say of their users, and reports a difference as a change, so that services are told.
import { isDeepStrictEqual } from 'node:util';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { Database } from '../../stores/database/database.js';
import type { Clock } from '../../system/clock.js';
import { userKey } from '../accounts/account.js';
import type { Profile, Realm } from './realm.js';

export interface Answer {
  /** Undefined once the realm no longer has the user. */
  profile: Profile | undefined;
  until: number;
}

type Recorder = (realm: Realm, key: string, profile: Profile | undefined) => Answer;

export interface Profiles {
  get(realm: Realm, username: string): Promise<Answer>;
  /** Call it before asking a realm, and the function it returns with the answer. */
  prepareToRecord(): Recorder;
  /** Has the realm asked again at the next use. The old answer is kept, to compare the next one with. */
  expire(key: string): void;
  /** Resolves when the changes found so far are written. */
  settled(): Promise<void>;
}

interface CachedProfile extends Answer {
  realm: string;
  /** Questions to realms are numbered in order. This is the number of the one that it answers. */
  asked: number;
  /** It differs from an earlier answer, and writing that change failed. */
  unreported: boolean;
}

/** In characters of JSON. */
const CAPACITY = 40_000_000;

export function createProfiles(context: {
  database: Database;
  clock: Clock;
  logger: Pick<Logger, 'warn'>;
}): Profiles {
  const { database, clock, logger } = context;
  const entries = new LRUCache<string, CachedProfile>({
    maxSize: CAPACITY,
    sizeCalculation: (entry: CachedProfile): number => JSON.stringify(entry).length,
  });
  let questions = 0;
  let reports = Promise.resolve();

  async function report(key: string): Promise<void> {
    try {
      const data = { kind: 'user', name: key, at: new Date(clock.now()) };
      await database.transaction((client) => client.change.create({ data }));
    } catch (error) {
      const entry = entries.peek(key);
      if (entry) entry.unreported = true;
      logger.warn(
        { user: key, err: error },
        'Services will be told of a change in a realm at the next refresh.',
      );
    }
  }

  function prepareToRecord(): Recorder {
    const asked = ++questions;
    const askedAt = clock.now();
    return (realm: Realm, key: string, profile: Profile | undefined): Answer => {
      const old = entries.get(key);
      // A slow answer must not replace the answer to a later question.
      if (old && old.asked > asked && old.realm === realm.name) return old;
      // The change is written in the background, so that the hop does not wait for the write lock.
      if (old && (old.unreported || !isDeepStrictEqual(old.profile, profile))) {
        reports = reports.then(() => report(key));
      }
      const entry = { realm: realm.name, profile, until: askedAt + realm.cacheFor, asked, unreported: false };
      entries.set(key, entry);
      return entry;
    };
  }

  return {
    prepareToRecord,
    async get(realm: Realm, username: string): Promise<Answer> {
      const key = userKey(username);
      const known = entries.get(key);
      // More than `cacheFor` is left only if the clock was set back.
      const left = (known?.until ?? 0) - clock.now();
      if (known?.realm === realm.name && left > 0 && left <= realm.cacheFor) return known;
      const record = prepareToRecord();
      const [user, namesake] = await realm.find(username);
      return record(realm, key, namesake ? undefined : user?.profile);
    },
    expire(key: string): void {
      const entry = entries.peek(key);
      if (entry) entry.until = 0;
    },
    settled: (): Promise<void> => reports,
  };
}
