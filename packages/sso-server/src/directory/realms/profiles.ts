// Caches what outside realms say of their users.
import { LRUCache } from 'lru-cache';
import type { Clock } from '../../system/clock.js';
import type { UserRow } from '../accounts/account-rows.js';
import { newsOf } from './baseline.js';
import type { Profile, Realm } from './realm.js';

export interface Answer {
  /** Undefined once the realm no longer has the user. */
  profile: Profile | undefined;
  until: number;
}

type Recorder = (realm: Realm, key: string, profile: Profile | undefined) => Answer;

export interface Profiles {
  /** An answer that differs from the row's baseline never comes from memory, since the row may be the newer. */
  get(realm: Realm, row: UserRow): Promise<Answer>;
  /** Call it before asking a realm, and the function it returns with the answer. */
  prepareToRecord(): Recorder;
  /** Has the realm asked again at the next use. */
  expire(key: string): void;
}

interface CachedProfile extends Answer {
  realm: string;
  /** Questions to realms are numbered in order. This is the number of the one that it answers. */
  asked: number;
}

/** In characters of JSON. */
const CAPACITY = 40_000_000;

export function createProfiles(clock: Clock): Profiles {
  const entries = new LRUCache<string, CachedProfile>({
    maxSize: CAPACITY,
    sizeCalculation: (entry: CachedProfile): number => JSON.stringify(entry).length,
  });
  let questions = 0;

  function prepareToRecord(): Recorder {
    const asked = ++questions;
    const askedAt = clock.now();
    return (realm: Realm, key: string, profile: Profile | undefined): Answer => {
      const old = entries.get(key);
      // A slow answer must not replace the answer to a later question.
      if (old && old.asked > asked && old.realm === realm.name) return old;
      const entry = { realm: realm.name, profile, until: askedAt + realm.cacheFor, asked };
      entries.set(key, entry);
      return entry;
    };
  }

  return {
    prepareToRecord,
    async get(realm: Realm, row: UserRow): Promise<Answer> {
      const known = entries.get(row.key);
      // More than `cacheFor` is left only if the clock was set back.
      const left = (known?.until ?? 0) - clock.now();
      const isRecent = known?.realm === realm.name && left > 0 && left <= realm.cacheFor;
      if (isRecent && !newsOf({ row, profile: known.profile })) return known;
      const record = prepareToRecord();
      const [user, namesake] = await realm.find(row.username);
      return record(realm, row.key, namesake ? undefined : user?.profile);
    },
    expire(key: string): void {
      const entry = entries.peek(key);
      if (entry) entry.until = 0;
    },
  };
}
