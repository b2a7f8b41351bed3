// Reads the `Change` table from a known place. A restore or a failover takes rows away and gives their ids out again,
// so a place is known by its whole row, and not by its id alone.
import type { Database } from '../../stores/database/database.js';
import type { Change } from './change.js';

export interface Position {
  /** The database's `generation`. */
  generation: string;
  /** Of the last change read; 0 if there was none. */
  id: number;
  fingerprint: string;
}

type HistoryRow = Change & { id: number | bigint; at: Date };

function positionOf(generation: string, row: HistoryRow | undefined): Position {
  const fingerprint = row ? JSON.stringify([row.at, row.kind, row.name]) : '';
  return { generation, id: Number(row?.id ?? 0), fingerprint };
}

export function isSamePosition(a: Position, b: Position): boolean {
  return a.generation === b.generation && a.id === b.id && a.fingerprint === b.fingerprint;
}

export async function newestPosition(database: Database): Promise<Position> {
  const generation = (await database.generation?.()) ?? '';
  const [row] = await database.query(
    (client) =>
      client.$queryRaw<
        HistoryRow[]
      >`SELECT "id", "kind", "name", "at" FROM "Change" ORDER BY "id" DESC LIMIT 1`,
  );
  return positionOf(generation, row);
}

/** Up to `limit` changes, and the position of the last. Undefined if the database's history does not hold `from`. */
export async function changesAfter(
  database: Database,
  from: Position,
  limit: number,
): Promise<{ changes: Change[]; position: Position } | undefined> {
  const generation = (await database.generation?.()) ?? '';
  const known = from.id === 0 ? 0 : 1;
  const rows = await database.query(
    (client) =>
      // In SQL, since it runs five times a second for as long as the server does.
      client.$queryRaw<
        HistoryRow[]
      >`SELECT "id", "kind", "name", "at" FROM "Change" WHERE "id" >= ${from.id} ORDER BY "id" LIMIT ${known + limit}`,
  );
  if (!isSamePosition(from, positionOf(generation, known ? rows[0] : undefined))) return undefined;
  return { changes: rows.slice(known), position: positionOf(generation, rows.at(-1)) };
}

/** Deletes the finished changes from before `time`, but for the newest: a node's position may be that row. */
export async function pruneChanges(database: Database, time: Date): Promise<void> {
  const old = { done: true, at: { lt: time } };
  await database.query(async (client) => {
    const kept = await client.change.findFirst({ where: old, orderBy: { id: 'desc' }, select: { id: true } });
    if (kept) await client.change.deleteMany({ where: { ...old, id: { lt: kept.id } } });
  });
}
