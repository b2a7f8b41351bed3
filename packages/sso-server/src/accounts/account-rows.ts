// Reads users' rows. Reads asked for in one turn of the event loop share a query.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Database } from '../database/database.js';
import type { Prisma } from '../database/generated/sqlite/client.js';

const COLUMNS = {
  key: true,
  username: true,
  realm: true,
  passwordHash: true,
  stamp: true,
  disabled: true,
  locked: true,
  attributes: true,
  requireSecondFactor: true,
  totpSecret: true,
  roles: { select: { roleName: true } },
} as const;

const BATCH_SIZE = 500;

export type UserRow = Prisma.UserGetPayload<{ select: typeof COLUMNS }>;
export type ReadRow = (key: string) => Promise<UserRow | undefined>;

export function createRowReader(database: Database): ReadRow {
  let open: { keys: string[]; rows: Promise<Map<string, UserRow>> } | undefined;

  async function readSoon(keys: string[]): Promise<Map<string, UserRow>> {
    await nextTurn();
    if (open?.keys === keys) open = undefined;
    const rows = await database.query((client) =>
      client.user.findMany({ where: { key: { in: keys } }, select: COLUMNS }),
    );
    return new Map(rows.map((row) => [row.key, row]));
  }

  return async (key: string): Promise<UserRow | undefined> => {
    if (!open || open.keys.length === BATCH_SIZE) {
      const keys: string[] = [];
      open = { keys, rows: readSoon(keys) };
    }
    open.keys.push(key);
    return (await open.rows).get(key);
  };
}
