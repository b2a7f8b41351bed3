// Reads users' rows. Reads asked for in one turn of the event loop share a query.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Database } from '../../stores/database/database.js';
import type { User } from '../../stores/database/generated/sqlite/client.js';
import { newUserId } from '../../system/identifiers.js';
import { DATABASE_REALM } from './account.js';

const COLUMNS = [
  'key',
  'id',
  'username',
  'realm',
  'passwordHash',
  'temporaryPassword',
  'stamp',
  'disabled',
  'locked',
  'attributes',
  'requireSecondFactor',
  'totpSecret',
  'version',
  'entryId',
  'passwordMark',
  'profileDigest',
] as const;

const ANY_PASSKEY = `(SELECT p."rpId" FROM "Passkey" p WHERE p."userKey" = "User"."key" LIMIT 1) AS "anyPasskey"`;

/** In SQL because every login reads it: Prisma would run two queries, and join them at several times the cost. */
const SELECT = `SELECT "${COLUMNS.join('", "')}", ${ANY_PASSKEY}, "roleName" FROM "User" LEFT JOIN "UserRole" ON "userKey" = "key" WHERE "key" IN`;
const STATEMENTS = {
  sqlite: `${SELECT} (SELECT value FROM json_each(?))`,
  postgresql: `${SELECT} (SELECT jsonb_array_elements_text($1::text::jsonb))`,
};

const BATCH_SIZE = 500;

type Columns = Pick<User, (typeof COLUMNS)[number]> & { anyPasskey: string | null };

export type UserRow = Columns & { id: string; roles: string[] };
export type ReadRow = (key: string) => Promise<UserRow | undefined>;

export function createRowReader(database: Database): ReadRow {
  let open: { keys: string[]; rows: Promise<Map<string, UserRow>> } | undefined;

  async function readSoon(keys: string[]): Promise<Map<string, UserRow>> {
    await nextTurn();
    if (open?.keys === keys) open = undefined;
    const joined = await database.query((client) =>
      client.$queryRawUnsafe<(Columns & { roleName: string | null })[]>(
        STATEMENTS[database.provider],
        JSON.stringify(keys),
      ),
    );
    const rows = new Map<string, UserRow>();
    for (const { roleName, ...columns } of joined) {
      const row = rows.get(columns.key) ?? {
        ...columns,
        id: columns.id ?? (await giveId(database, columns.key)),
        roles: [],
      };
      if (roleName !== null) row.roles.push(roleName);
      rows.set(row.key, row);
    }
    return rows;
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

/** Up to two, which shows whether the address is shared. An address that is yet to be confirmed is in another column. */
export async function namesByMail(database: Database, address: string): Promise<string[]> {
  const where = { mail: address.trim().toLowerCase(), realm: DATABASE_REALM };
  const rows = await database.query((client) =>
    client.user.findMany({ where, select: { username: true }, take: 2 }),
  );
  return rows.map(({ username }) => username);
}

/** For a row that a node of 0.1.0 wrote during an upgrade. Of racing nodes, the first decides. */
function giveId(database: Database, key: string): Promise<string> {
  const id = newUserId();
  return database.transaction(async (client) => {
    await client.user.updateMany({ where: { key, id: null }, data: { id } });
    return (await client.user.findUnique({ where: { key }, select: { id: true } }))?.id ?? id;
  });
}
