// When users last signed in. A sign-in writes only its audit event, so the time is read from the log, and is copied to the
// user's row before the event is deleted.
import { join, type Sql, sqltag } from '@prisma/client/runtime/client';
import type { Client, Database } from '../database/database.js';

/**
 * Events from before the user was created are about an earlier holder of the name. Given "=" for the user, PostgreSQL may
 * read the whole log backwards, where with this order only the index on users will do.
 */
const LATEST = sqltag`SELECT e."id" FROM "AuditEvent" e
  WHERE e."user" BETWEEN "User"."key" AND "User"."key" AND e."type" = 'login' AND e."at" >= "User"."createdAt"
  ORDER BY e."user" DESC, e."id" DESC LIMIT 1`;

function amongKeys(keys: readonly string[]): Sql {
  return sqltag`"User"."key" IN (${join(keys)})`;
}

/** By key, for those of the users whose sign-in is still in the log. */
export async function loggedSignIns(client: Client, keys: readonly string[]): Promise<Map<string, Date>> {
  if (keys.length === 0) return new Map();
  const events = await client.$queryRaw<{ user: string; at: Date }[]>`SELECT "user", "at" FROM "AuditEvent"
    WHERE "id" IN (SELECT (${LATEST}) FROM "User" WHERE ${amongKeys(keys)})`;
  return new Map(events.map(({ user, at }) => [user, at]));
}

export async function keepLastSignIns(database: Database, keys: readonly string[]): Promise<void> {
  if (keys.length === 0) return;
  await database.transaction(
    (client) => client.$executeRaw`UPDATE "User"
      SET "lastSignInAt" = (SELECT "at" FROM "AuditEvent" WHERE "id" = (${LATEST}))
      WHERE ${amongKeys(keys)} AND (${LATEST}) IS NOT NULL`,
  );
}
