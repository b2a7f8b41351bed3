// Moves queued audit rows into the database. A row that the database refuses never holds up the others.
import type { Logger } from 'pino';
import { UnavailableError } from '../../system/errors.js';
import type { Database } from '../database/database.js';
import type { AuditEvent } from './events.js';

export type AuditRow = AuditEvent & { at: number; count: number };

const BATCH = 1000;
const MAX_FIELD = 1000;
const TEXT_FIELDS = ['actor', 'user', 'service', 'address', 'detail'] as const;

/** One statement with one parameter: Prisma's `createMany` spends more on a row than the rest of a validation does. */
const INSERT =
  'INSERT INTO "AuditEvent" ("at", "count", "type", "actor", "user", "service", "address", "detail") SELECT';
const FIELDS = 'CAST(value->>1 AS INTEGER), value->>2, value->>3, value->>4, value->>5, value->>6, value->>7';
const STATEMENTS = {
  sqlite: `${INSERT} strftime('%Y-%m-%dT%H:%M:%f+00:00', (value->>0) / 1000.0, 'unixepoch'), ${FIELDS} FROM json_each(?)`,
  postgresql: `${INSERT} to_timestamp((value->>0)::numeric / 1000) AT TIME ZONE 'UTC', ${FIELDS} FROM jsonb_array_elements($1::text::jsonb)`,
};

/** PostgreSQL refuses NUL and lone surrogates, and other control characters would act on a terminal. */
function storable(text: string | undefined): string | undefined {
  return text?.slice(0, MAX_FIELD).replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD');
}

/** Field by field, since this is on the hop. */
export function rowOf(
  { type, actor, user, service, address, detail }: AuditEvent,
  at: number,
  count: number,
): AuditRow {
  return {
    at,
    count,
    type,
    actor: storable(actor),
    user: storable(user),
    service: storable(service),
    address: storable(address),
    detail: storable(detail),
  };
}

/** Takes rows from the front of `queue` as they are stored. If it rejects, the rest are still there. */
export async function writeRows(database: Database, logger: Logger, queue: AuditRow[]): Promise<void> {
  let size = BATCH;
  for (let left = queue.length; left > 0; ) {
    const rows = queue.slice(0, Math.min(left, size));
    try {
      await insert(database, rows);
      size = Math.min(size * 2, BATCH);
    } catch (error) {
      const [row] = rows;
      if (error instanceof UnavailableError || row === undefined) throw error;
      size = Math.ceil(rows.length / 2);
      if (rows.length > 1) continue;
      await insertPlainly(database, row);
      logger.error(
        { event: row, err: error },
        'the database refused this audit event, and holds a plainer one',
      );
    }
    queue.splice(0, rows.length);
    left -= rows.length;
  }
}

/**
 * ASCII fits every encoding, and is short enough for PostgreSQL's index on `user`. If even a row without the event's
 * text is refused, the fault is the database's, as with a full disk, and this rejects.
 */
async function insertPlainly(database: Database, row: AuditRow): Promise<void> {
  const escaped = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  try {
    await insert(database, [rewrite(row, (text) => text.replace(/[^ -~]/gu, escaped).slice(0, MAX_FIELD))]);
  } catch (error) {
    if (error instanceof UnavailableError) throw error;
    const { at, count, type } = row;
    const detail = "The database refused this event's text, which is in the server's log.";
    await insert(database, [{ at, count, type, detail }]);
  }
}

function rewrite(row: AuditRow, change: (text: string) => string): AuditRow {
  const changed = { ...row };
  for (const field of TEXT_FIELDS) changed[field] &&= change(changed[field]);
  return changed;
}

async function insert(database: Database, rows: AuditRow[]): Promise<void> {
  const values = rows.map((row) => [row.at, row.count, row.type, ...TEXT_FIELDS.map((field) => row[field])]);
  await database.query((client) =>
    client.$executeRawUnsafe(STATEMENTS[database.provider], JSON.stringify(values)),
  );
}
