// Collects audit events in memory and writes them in batches, so that no request waits for the database.
import type { Logger } from 'pino';
import type { Clock } from '../../system/clock.js';
import type { Database } from '../database/database.js';
import type { Audit, AuditEvent } from './events.js';
import { groupsOfRefusal, isBounded, mergeRefusals } from './refusals.js';
import { createRepeats } from './repeats.js';
import { type AuditRow, rowOf, writeRows } from './write-rows.js';

export interface AuditLog extends Audit {
  /** Writes all that is queued, but not the repeats that are still being counted. What cannot be written stays queued. */
  flush(): Promise<void>;
  /** Writes everything. What cannot be written goes to the logger. */
  close(): Promise<void>;
  /** Events since start by type, and under 'dropped' those that a long outage cost. */
  readonly totals: ReadonlyMap<string, number>;
}

const MAX_QUEUED = 100_000;

/** `logger` must write every line, since it is the last place for an event that the database cannot take. */
export function createAuditLog(database: Database, clock: Clock, logger: Logger): AuditLog {
  const queue: AuditRow[] = [];
  const totals = new Map<string, number>();
  let gap: { since: number; count: number } | undefined;
  let flushing: Promise<void> = Promise.resolve();

  const repeats = createRepeats<AuditEvent>(clock, {
    groupsOf: groupsOfRefusal,
    merge: mergeRefusals,
    writeCount: (common: AuditEvent, count: number, since: number): void =>
      enqueue(rowOf(common, since, count)),
  });

  function tally(type: string, count: number): void {
    totals.set(type, (totals.get(type) ?? 0) + count);
  }

  function enqueue(row: AuditRow): void {
    if (queue.length < MAX_QUEUED) queue.push(row);
    else drop(row, 'the audit queue is full, so this event is only logged');
  }

  function drop(row: AuditRow, message: string): void {
    tally('dropped', row.count);
    gap = { since: gap?.since ?? row.at, count: (gap?.count ?? 0) + row.count };
    logger.error({ event: row }, message);
  }

  async function writeQueued(): Promise<void> {
    await writeRows(database, logger, queue);
    if (gap === undefined) return;
    const detail = "The database could not take these events, so they are only in the server's log.";
    queue.push(rowOf({ type: 'dropped', detail }, gap.since, gap.count));
    gap = undefined;
    await writeRows(database, logger, queue);
  }

  function flush(): Promise<void> {
    flushing = flushing.then(writeQueued, writeQueued);
    return flushing;
  }

  return {
    totals,
    flush,
    record(event: AuditEvent): void {
      tally(event.type, 1);
      if (!isBounded(event) || repeats.passes(event)) enqueue(rowOf(event, clock.now(), 1));
    },
    async close(): Promise<void> {
      repeats.drain();
      try {
        await flush();
      } finally {
        for (const row of queue.splice(0))
          drop(row, 'the audit log could not be written before stopping, so this event is only logged');
      }
    },
  };
}
