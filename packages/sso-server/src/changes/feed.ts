// Keeps this node's caches in step with changes made anywhere: the CLI, the console or another node.
import { HOUR } from '../clock.js';
import type { Database } from '../database/database.js';
import type { Change, ChangeFeed } from './change.js';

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
}

/** `onChanges` drops what the changes outdate. The first call says 'everything'. */
export function createChangeFeed(
  database: Database,
  onChanges: (changes: Change[]) => Promise<void>,
): SettlingFeed {
  let cursor = 0;
  let settled = 0;
  let readAt = Number.NEGATIVE_INFINITY;
  const sightings: { id: number; at: number }[] = [];
  let running: Promise<void> | undefined;
  let queued: Promise<void> | undefined;

  async function readChanges(): Promise<{ changes: Change[]; lastId: number }> {
    if (performance.now() - readAt < MAX_GAP) {
      const rows = await database.query(
        (client) =>
          // In SQL, since it runs five times a second for as long as the server does.
          client.$queryRaw<
            (Change & { id: number | bigint })[]
          >`SELECT "id", "kind", "name" FROM "Change" WHERE "id" > ${cursor} ORDER BY "id" LIMIT ${MAX_LISTED}`,
      );
      if (rows.length < MAX_LISTED) return { changes: rows, lastId: Number(rows.at(-1)?.id ?? cursor) };
    }
    const last = await database.query((client) => client.change.findFirst({ orderBy: { id: 'desc' } }));
    return { changes: [{ kind: 'everything', name: '' }], lastId: last?.id ?? 0 };
  }

  async function poll(): Promise<void> {
    const startedAt = performance.now();
    const { changes, lastId } = await readChanges();
    if (changes.length > 0) {
      await onChanges(changes);
      settledId();
      sightings.push({ id: lastId, at: performance.now() });
    }
    cursor = lastId;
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
  };
}
