// Hashes and checks passwords off the event loop, through one bounded queue.
import { hash as digestOf, timingSafeEqual } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { hashArgon2, OWN_PREFIX } from './argon2.js';
import { parseHash, wrap } from './formats.js';
import { createQueue } from './queue.js';

/** Methods reject with UnavailableError when the queue is full. */
export interface Passwords {
  hash(password: string): Promise<string>;
  /** `stored` is any hash that `adopt` takes or returns. Rejects with InputError if it is none. */
  verify(stored: string, password: string): Promise<boolean>;
  /** What to store for a hash made elsewhere: itself, or if it is weak, itself wrapped in argon2id. */
  adopt(hashText: string): Promise<string>;
  /** Whether the queue is full just now. */
  isBusy(): boolean;
}

export interface PasswordOptions {
  /** The server sheds load, which is the default. Commands that hash in bulk wait. */
  whenBusy?: 'shed' | 'wait';
  concurrency?: number;
  maxWaiting?: number;
}

/** A few seconds of work, which is about as long as a person waits. */
const WAITING_PER_THREAD = 100;

export function createPasswords(options: PasswordOptions = {}): Passwords {
  const { concurrency = defaultConcurrency(), maxWaiting = concurrency * WAITING_PER_THREAD } = options;
  const queue = createQueue(concurrency, options.whenBusy === 'wait' ? Number.POSITIVE_INFINITY : maxWaiting);
  return {
    hash: (password: string): Promise<string> => queue.run(() => hashArgon2(password)),
    async verify(stored: string, password: string): Promise<boolean> {
      const parsed = parseHash(stored);
      return isSameSecret(await queue.run(() => parsed.compute(password)), parsed.digest);
    },
    isBusy: queue.isFull,
    async adopt(hashText: string): Promise<string> {
      const parsed = parseHash(hashText);
      return parsed.weak ? queue.run(() => wrap(parsed)) : hashText;
    },
  };
}

/** Whether a login, which has the password at hand, should store a new hash. */
export function isOutdated(stored: string): boolean {
  return !stored.startsWith(OWN_PREFIX);
}

/** Compares in constant time, whatever the lengths. */
export function isSameSecret(one: string, other: string): boolean {
  return timingSafeEqual(digestOf('sha256', one, 'buffer'), digestOf('sha256', other, 'buffer'));
}

/**
 * One more than there are cores, so that none stands idle until the event loop hands it the next hash. Still more would
 * take time from the hops, and more than libuv's threads would hold up file reads and DNS.
 */
function defaultConcurrency(): number {
  return Math.min(availableParallelism() + 1, Number(process.env.UV_THREADPOOL_SIZE) || 4);
}

/** Whether `adopt` made `wrapped` from this very hash. */
export async function isWrapOf(passwords: Passwords, wrapped: string, weakHash: string): Promise<boolean> {
  const { recipe, digest } = parseHash(weakHash);
  const outer = wrapped.slice(wrapped.lastIndexOf('$argon2id$'));
  return wrapped.startsWith(`$wrapped${recipe}`) && passwords.verify(outer, digest);
}
