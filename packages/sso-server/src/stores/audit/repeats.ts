// Bounds how many records a flood can cause. In each minute the first few of a kind pass, and the rest are counted.
import { type Clock, MINUTE, SECOND } from '../../system/clock.js';

const WINDOW = MINUTE;
/** The first time in a window that the repeats pause for this long, their counts are written without waiting for its end. */
const PAUSE = SECOND;

export interface Group {
  key: string;
  /** How many records the group may cause in a window. */
  allowance: number;
}

export interface RepeatRules<Item> {
  /** Narrowest first, each within the next. The keys of the last must come from a small, fixed set. */
  groupsOf(item: Item): Group[];
  /** What two items have in common. */
  merge(one: Item, other: Item): Item;
  /** `since` is the time of the first of them. */
  writeCount(common: Item, count: number, since: number): void;
}

export interface Repeats<Item> {
  /** True if the caller is to record the item. Otherwise it has been counted. */
  passes(item: Item): boolean;
  /** Writes the counts so far. */
  drain(): void;
}

export function createRepeats<Item>(clock: Clock, rules: RepeatRules<Item>): Repeats<Item> {
  // A key enters either map only with a record, so the allowances bound memory too.
  const spent = new Map<string, number>();
  const counts = new Map<string, { common: Item; count: number; since: number }>();
  let windowStart = clock.now();
  let lastRepeatAt = 0;
  let hasPaused = false;
  let timer: NodeJS.Timeout | undefined;

  function drain(): void {
    clearInterval(timer);
    timer = undefined;
    for (const { common, count, since } of counts.values()) rules.writeCount(common, count, since);
    counts.clear();
  }

  function turnWindow(now: number): void {
    // A clock that was set back ends the window too.
    if (Math.abs(now - windowStart) < WINDOW) return;
    drain();
    spent.clear();
    windowStart = now;
    hasPaused = false;
  }

  function drainIfDue(): void {
    const now = clock.now();
    turnWindow(now);
    if (counts.size === 0 || hasPaused || now - lastRepeatAt < PAUSE) return;
    hasPaused = true;
    drain();
  }

  function spend(groups: Group[]): void {
    for (const { key } of groups) spent.set(key, (spent.get(key) ?? 0) + 1);
  }

  return {
    drain,
    passes(item: Item): boolean {
      const now = clock.now();
      turnWindow(now);
      const groups = rules.groupsOf(item);
      const widestFull = groups.findLast(({ key, allowance }) => (spent.get(key) ?? 0) >= allowance);
      if (widestFull === undefined) {
        spend(groups);
        return true;
      }
      const open = groups.map(({ key }) => counts.get(key)).find(Boolean);
      if (open) {
        open.common = rules.merge(open.common, item);
        open.count++;
      } else {
        // The count will be a record too, of which the wider groups still have one to spare.
        spend(groups.slice(groups.indexOf(widestFull)));
        counts.set(widestFull.key, { common: item, count: 1, since: now });
      }
      lastRepeatAt = now;
      timer ??= setInterval(drainIfDue, PAUSE / 4).unref();
      return false;
    },
  };
}
