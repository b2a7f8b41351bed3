// Collects audit events in memory and writes them in batches, so that no request waits for the database.
import type { Logger } from 'pino';
import type { Clock } from '../clock.js';
import type { Database } from '../database/database.js';
import type { Audit, AuditEvent } from './events.js';

export interface AuditLog extends Audit {
  /** Writes all that is queued. What cannot be written stays queued. */
  flush(): Promise<void>;
  /** Events since start by type, and under 'dropped' those that a long outage cost. */
  readonly totals: ReadonlyMap<string, number>;
}

type Row = [at: number, type: string, ...fields: (string | null)[]];

const BATCH = 1000;
const MAX_QUEUED = 100_000;
const MAX_FIELD = 1000;

/** One statement with one parameter: Prisma's `createMany` spends more on a row than the rest of a validation does. */
const INSERT =
  'INSERT INTO "AuditEvent" ("at", "type", "actor", "user", "service", "address", "detail") SELECT';
const FIELDS = 'value->>1, value->>2, value->>3, value->>4, value->>5, value->>6';
const STATEMENTS = {
  sqlite: `${INSERT} strftime('%Y-%m-%dT%H:%M:%f+00:00', (value->>0) / 1000.0, 'unixepoch'), ${FIELDS} FROM json_each(?)`,
  postgresql: `${INSERT} to_timestamp((value->>0)::numeric / 1000) AT TIME ZONE 'UTC', ${FIELDS} FROM jsonb_array_elements($1::text::jsonb)`,
};

/** PostgreSQL refuses NUL and lone surrogates, and one such row would hold up all others. */
function storable(text: string | undefined): string | null {
  return text?.slice(0, MAX_FIELD).replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD') ?? null;
}

export function createAuditLog(database: Database, clock: Clock, logger: Logger): AuditLog {
  const queue: Row[] = [];
  const totals = new Map<string, number>();
  let flushing: Promise<void> = Promise.resolve();

  function tally(type: string): void {
    totals.set(type, (totals.get(type) ?? 0) + 1);
  }

  async function writeQueued(): Promise<void> {
    for (let left = queue.length; left > 0; left -= BATCH) {
      const rows = queue.slice(0, Math.min(left, BATCH));
      await database.query((client) =>
        client.$executeRawUnsafe(STATEMENTS[database.provider], JSON.stringify(rows)),
      );
      queue.splice(0, rows.length);
    }
  }

  return {
    totals,
    record(event: AuditEvent): void {
      const { type, actor, user, service, address, detail } = event;
      tally(type);
      if (queue.length < MAX_QUEUED) {
        queue.push([
          clock.now(),
          type,
          storable(actor),
          storable(user),
          storable(service),
          storable(address),
          storable(detail),
        ]);
      } else {
        tally('dropped');
        logger.error({ event }, 'the audit queue is full, so this event is only logged');
      }
    },
    flush(): Promise<void> {
      flushing = flushing.then(writeQueued, writeQueued);
      return flushing;
    },
  };
}
