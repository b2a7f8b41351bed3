// Holds every kind of realm to the same rules: a deadline, a limit on calls at once, and exact names.
import { messageOf, UnavailableError } from '../../system/errors.js';
import { type RealmReport, userKey } from '../accounts/account.js';
import { wordsOf } from '../accounts/real-name.js';
import { createQueue } from '../hashes/queue.js';
import { batches } from '../records/batches.js';
import type { Realm, RealmSource, RealmUser } from './realm.js';
import { mapInSlices } from './slices.js';

export const REALM_DEADLINE = 3500;
export const CALLS_AT_ONCE = 10;
const MAX_WAITING = 1000;
/** In ms: the time that a read of many users is given, and how much more for each of them. */
const BATCH_DEADLINE = { least: 10_000, each: 10 };
/** For a source that can only be asked name by name. The other turns stay free for sign-ins. */
const READS_AT_ONCE = 4;

export function guardRealm(
  source: RealmSource,
  {
    name,
    cacheFor,
    watchEvery,
    administers,
  }: Pick<Realm, 'name' | 'cacheFor' | 'watchEvery' | 'administers'>,
): Realm {
  const queue = createQueue(CALLS_AT_ONCE, MAX_WAITING);
  const { lookFor, namesFor, searchMany } = source;
  const unavailable = (cause: unknown): UnavailableError =>
    new UnavailableError(`Realm "${name}" is unavailable: ${messageOf(cause)}`, { cause });

  async function ask<T>(question: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const deadline = new AbortController();
    const timer = setTimeout(
      () => deadline.abort(new Error(`no answer within ${REALM_DEADLINE / 1000} s`)),
      REALM_DEADLINE,
    );
    try {
      // Calls ahead in the queue have earlier deadlines, so waiting cannot outlast this one.
      return await queue.run(() => untilAborted(question, deadline.signal));
    } catch (cause) {
      throw unavailable(cause);
    } finally {
      clearTimeout(timer);
    }
  }

  async function find(username: string): Promise<RealmUser[]> {
    const matches = await ask((signal) => source.search(username, signal));
    // A directory may ignore accents and spaces. Each such spelling would get a row and a throttle of its own here.
    return matches.filter((user) => userKey(user.username) === userKey(username));
  }

  async function findMany(usernames: readonly string[], stopping?: AbortSignal): Promise<RealmUser[]> {
    if (!searchMany) {
      const found: RealmUser[] = [];
      for (const batch of batches(usernames, READS_AT_ONCE)) {
        stopping?.throwIfAborted();
        found.push(...(await Promise.all(batch.map(find))).flat());
      }
      return found;
    }
    const time = BATCH_DEADLINE.least + BATCH_DEADLINE.each * usernames.length;
    const deadline = new AbortController();
    const giveUp = (): void => deadline.abort(new Error(`no answer within ${Math.round(time / 1000)} s`));
    stopping?.throwIfAborted();
    const timer = setTimeout(giveUp, time);
    stopping?.addEventListener('abort', giveUp);
    try {
      const keys = new Set(await mapInSlices(usernames, userKey));
      const matches = await untilAborted((signal) => searchMany(usernames, signal), deadline.signal);
      const isAskedFor = await mapInSlices(matches, (user) => keys.has(userKey(user.username)));
      return matches.filter((_, index) => isAskedFor[index]);
    } catch (cause) {
      throw unavailable(cause);
    } finally {
      clearTimeout(timer);
      stopping?.removeEventListener('abort', giveUp);
    }
  }

  return {
    name,
    cacheFor,
    watchEvery,
    administers,
    findMany,
    ask,
    find,
    lookFor(search: string, most: number): Promise<RealmUser[]> {
      const words = wordsOf(search);
      return lookFor && words.length > 0 ? ask((signal) => lookFor(words, most, signal)) : find(search);
    },
    namesFor:
      namesFor && ((spelling: string): Promise<string[]> => ask((signal) => namesFor(spelling, signal))),
    async check(): Promise<RealmReport> {
      try {
        await find('hallpass-check');
        const warnings = await ask(async (signal) => source.check?.(signal));
        return warnings?.length ? { realm: name, warnings } : { realm: name };
      } catch (error) {
        return { realm: name, problem: messageOf(error instanceof UnavailableError ? error.cause : error) };
      }
    },
    close: (): Promise<void> => ask(async () => source.close?.()),
  };
}

function untilAborted<T>(question: (signal: AbortSignal) => Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
    question(signal).then(resolve, reject);
  });
}
