// Keeps accounts in memory for the hop. Nothing that was read before a change is kept after it.
import { LRUCache } from 'lru-cache';
import type { Clock } from '../../system/clock.js';
import { type Account, DATABASE_REALM } from './account.js';

export interface Loaded {
  account: Account;
  /** When an outside realm must be asked again. */
  until?: number;
}

export interface AccountCache {
  find(key: string): Promise<Account | undefined>;
  /** Call it before reading an account by other means, and the function it returns with what was read. */
  prepareToKeep(): (loaded: Loaded) => void;
  forget(key?: string): void;
}

/** In bytes, by `sizeOf`: about 150,000 accounts with a few attributes each. */
const CAPACITY = 80_000_000;

export function createAccountCache(
  load: (key: string) => Promise<Loaded | undefined>,
  clock: Clock,
): AccountCache {
  const accounts = new LRUCache<string, Account>({ maxSize: CAPACITY, sizeCalculation: sizeOf });
  const periods = new WeakMap<Account, { from: number; until: number }>();
  const loads = new Map<string, Promise<Loaded | undefined>>();
  let changesSeen = 0;

  function keep({ account, until }: Loaded): void {
    accounts.set(account.key, account);
    if (until !== undefined) periods.set(account, { from: clock.now(), until });
  }

  function drop(key: string): void {
    accounts.delete(key);
    loads.delete(key);
  }

  async function loadOnce(key: string): Promise<Account | undefined> {
    const loading = loads.get(key) ?? load(key);
    loads.set(key, loading);
    try {
      const loaded = await loading;
      if (loaded && loads.get(key) === loading) keep(loaded);
      return loaded?.account;
    } finally {
      if (loads.get(key) === loading) loads.delete(key);
    }
  }

  /** A clock that is set back must not keep a realm's answer alive. */
  function isFresh(account: Account): boolean {
    if (account.realm === DATABASE_REALM) return true;
    const period = periods.get(account);
    return period !== undefined && period.from <= clock.now() && clock.now() < period.until;
  }

  return {
    find(key: string): Promise<Account | undefined> {
      const account = accounts.get(key);
      return account && isFresh(account) ? Promise.resolve(account) : loadOnce(key);
    },
    prepareToKeep(): (loaded: Loaded) => void {
      const changesBefore = changesSeen;
      return (loaded: Loaded): void => {
        // The cached account may be older than the one just read, and its old stamp would make the new session look ended.
        drop(loaded.account.key);
        if (changesSeen === changesBefore) keep(loaded);
      };
    },
    forget(key?: string): void {
      changesSeen++;
      if (key === undefined) {
        accounts.clear();
        loads.clear();
      } else drop(key);
    },
  };
}

function sizeOf({ attributes }: Account): number {
  return Object.values(attributes)
    .flat()
    .reduce((size, value) => size + 64 + value.length, 300);
}
