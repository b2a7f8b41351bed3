// Shares out the connections for logout messages, so that an app that hangs or is down holds up only its own lane.
import { LRUCache } from 'lru-cache';

const HEALTHY_WIDTH = 32;
const FAILING_WIDTH = 8;
/** With many busy lanes each gets a smaller share of this, though never less than one. */
const SHARED_WIDTH = 512;
const MAX_IN_FLIGHT = 2048;

export interface Lanes {
  room(lane: string): number;
  enter(lane: string): void;
  /** True when a lane that was well filled is half empty, so that a backlog probably waits. */
  leave(lane: string): boolean;
  /** True if the lane was in the other state before. */
  mark(lane: string, failing: boolean): boolean;
}

export function createLanes(): Lanes {
  const busy = new Map<string, { inFlight: number; filled: boolean }>();
  const failingLanes = new LRUCache<string, true>({ max: 5000 });
  let total = 0;

  function widthOf(lane: string): number {
    const share = Math.ceil(SHARED_WIDTH / (busy.size + 1));
    return Math.min(share, failingLanes.has(lane) ? FAILING_WIDTH : HEALTHY_WIDTH);
  }

  return {
    room: (lane: string): number =>
      total >= MAX_IN_FLIGHT ? 0 : Math.max(widthOf(lane) - (busy.get(lane)?.inFlight ?? 0), 0),
    enter(lane: string): void {
      const state = busy.get(lane) ?? { inFlight: 0, filled: false };
      busy.set(lane, state);
      total++;
      // Half will do: a quick app answers the other half while the queue is being asked for more.
      state.filled = ++state.inFlight >= widthOf(lane) / 2;
    },
    leave(lane: string): boolean {
      const state = busy.get(lane);
      if (state === undefined) return false;
      total--;
      if (--state.inFlight === 0) busy.delete(lane);
      return state.filled && state.inFlight <= widthOf(lane) / 2;
    },
    mark(lane: string, failing: boolean): boolean {
      const changed = failing !== failingLanes.has(lane);
      if (failing) failingLanes.set(lane, true);
      else failingLanes.delete(lane);
      return changed;
    },
  };
}
