// Keeps this node's caches in step with changes made anywhere: the CLI, the console or another node.
import type { Database } from '../../stores/database/database.js';
import { HOUR } from '../../system/clock.js';
import type { Change, ChangeFeed } from './change.js';
import { changesAfter, newestPosition, type Position } from './history.js';

export const POLL_INTERVAL = 200;

/**
 * No node acts on caches older than this. So this long after a change, nobody can still be told the old rights, and one
 * pass over the sessions finds every service that was. It is real time: the passed-in clock may stand still.
 */
const MAX_STALENESS = 750;

/** Finished changes are pruned after a day. A node that was cut off for long may have missed some. */
const MAX_GAP = HOUR;
const MAX_LISTED = 2000;

export interface SettlingFeed extends ChangeFeed {
  /** The newest change that every node is sure to honour. */
  settledId(): number;
  /** How far this node has read. Undefined before the first `catchUp`. */
  position(): Position | undefined;
  /** How often the database has turned out to lack what this node had read from it. */
  rewinds(): number;
}

/** `onChanges` drops what the changes outdate. It is told 'everything' at first, and after a rewind. */
export function createChangeFeed(
  database: Database,
  onChanges: (changes: Change[]) => Promise<void>,
): SettlingFeed {
  let cursor: Position | undefined;
  let rewinds = 0;
  let settled = 0;
  let readAt = Number.NEGATIVE_INFINITY;
  const sightings: { id: number; at: number }[] = [];
  let running: Promise<void> | undefined;
  let queued: Promise<void> | undefined;

  async function readChanges(): Promise<{ changes: Change[]; position: Position; rewound?: boolean }> {
    const news = cursor && (await changesAfter(database, cursor, MAX_LISTED));
    if (news && news.changes.length < MAX_LISTED && performance.now() - readAt < MAX_GAP) return news;
    return {
      changes: [{ kind: 'everything', name: '' }],
      position: await newestPosition(database),
      rewound: cursor !== undefined && news === undefined,
    };
  }

  async function poll(): Promise<void> {
    const startedAt = performance.now();
    const { changes, position, rewound } = await readChanges();
    if (rewound) {
      // These ids may be given to other changes, which no node has seen yet.
      settled = 0;
      sightings.length = 0;
    }
    if (changes.length > 0) {
      await onChanges(changes);
      settledId();
      sightings.push({ id: position.id, at: performance.now() });
    }
    if (rewound) rewinds++;
    cursor = position;
    readAt = startedAt;
  }

  /** A poll under way may have read before the caller's commit, so callers share the one after it. */
  function catchUp(): Promise<void> {
    if (running === undefined) {
      running = poll().finally((): void => {
        running = undefined;
      });
      return running;
    }
    queued ??= running
      .finally((): void => {
        queued = undefined;
      })
      .then(catchUp);
    return queued;
  }

  function settledId(): number {
    const before = performance.now() - MAX_STALENESS;
    while (sightings[0] && sightings[0].at <= before) settled = sightings.shift()?.id ?? settled;
    return settled;
  }

  return {
    catchUp,
    fresh: (): Promise<void> | undefined =>
      performance.now() - readAt < MAX_STALENESS ? undefined : catchUp(),
    settledId,
    position: (): Position | undefined => cursor,
    rewinds: (): number => rewinds,
  };
}
