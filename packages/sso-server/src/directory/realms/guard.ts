// Holds every kind of realm to the same rules: a deadline, a limit on calls at once, and exact names.
import { messageOf, UnavailableError } from '../../system/errors.js';
import { type RealmReport, userKey } from '../accounts/account.js';
import { createQueue } from '../hashes/queue.js';
import type { Realm, RealmSource, RealmUser } from './realm.js';

export const REALM_DEADLINE = 3500;
export const CALLS_AT_ONCE = 10;
const MAX_WAITING = 1000;

export function guardRealm(source: RealmSource, { name, cacheFor }: Pick<Realm, 'name' | 'cacheFor'>): Realm {
  const queue = createQueue(CALLS_AT_ONCE, MAX_WAITING);
  const { namesFor } = source;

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
      throw new UnavailableError(`Realm "${name}" is unavailable: ${messageOf(cause)}`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  async function find(username: string): Promise<RealmUser[]> {
    const matches = await ask((signal) => source.search(username, signal));
    // A directory may ignore accents and spaces. Each such spelling would get a row and a throttle of its own here.
    return matches.filter((user) => userKey(user.username) === userKey(username));
  }

  return {
    name,
    cacheFor,
    ask,
    find,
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
