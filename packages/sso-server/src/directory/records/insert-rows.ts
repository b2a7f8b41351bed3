// Writes many rows at once. Prisma's `createMany` compiles a new plan for each call, which costs ten times the writing.
import { empty, join, raw, type Sql, sqltag } from '@prisma/client/runtime/client';
import type { Client } from '../../stores/database/database.js';
import type {
  Alias,
  AuditEvent,
  Change,
  User,
  UserRole,
} from '../../stores/database/generated/sqlite/client.js';
import { pacedBatches } from './batches.js';

interface Tables {
  User: User;
  UserRole: UserRole;
  Alias: Alias;
  AuditEvent: Omit<AuditEvent, 'id' | 'count'>;
  Change: Pick<Change, 'kind' | 'name' | 'at'>;
}

/** The first row's keys are the columns, so every row must have them all. */
export async function insertRows<Table extends keyof Tables>(
  client: Client,
  table: Table,
  rows: readonly Tables[Table][],
  onConflict: Sql = empty,
): Promise<void> {
  const columns = Object.keys(rows[0] ?? {}) as (keyof Tables[Table] & string)[];
  const target = raw(`"${table}" ("${columns.join('", "')}")`);
  for await (const batch of pacedBatches(rows, 250)) {
    const values = batch.map((row) => sqltag`(${join(columns.map((column) => row[column]))})`);
    await client.$executeRaw`INSERT INTO ${target} VALUES ${join(values)} ${onConflict}`;
  }
}

/** Counts up each version and writes only the changed columns, since a sign-in may be writing others meanwhile. */
export async function updateUsers(
  client: Client,
  updates: readonly [stored: User, changed: Partial<User>][],
): Promise<void> {
  const alike = new Map<string, User[]>();
  for (const [stored, changed] of updates) {
    const assignments = Object.keys(changed)
      .map((column) => `, "${column}" = excluded."${column}"`)
      .join('');
    const rows = alike.get(assignments) ?? [];
    rows.push({ ...stored, ...changed });
    alike.set(assignments, rows);
  }
  for (const [assignments, rows] of alike) {
    const update = raw(`ON CONFLICT ("key") DO UPDATE SET "version" = "User"."version" + 1${assignments}`);
    await insertRows(client, 'User', rows, update);
  }
}
