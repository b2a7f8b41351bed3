// When users last signed in. A sign-in writes only its audit event, so the time is read from the log, and is copied to the
// user's row before the event is deleted.
import { join, type Sql, sqltag } from '@prisma/client/runtime/client';
import type { Client, Database } from '../database/database.js';

/**
 * Written so that only the index on users will do. Given "=" for the user, PostgreSQL may read the whole log backwards,
 * and given a condition on the time, it reads the whole index on times for each user.
 */
const LATEST = sqltag`(SELECT e."at" FROM "AuditEvent" e
  WHERE e."user" BETWEEN "User"."key" AND "User"."key" AND e."type" = 'login'
  ORDER BY e."user" DESC, e."id" DESC LIMIT 1)`;

/** A sign-in from before the user was created is that of an earlier holder of the name. */
function signedInAmong(keys: readonly string[]): Sql {
  return sqltag`"User"."key" IN (${join(keys)}) AND ${LATEST} >= "User"."createdAt"`;
}

/** By key, for those of the users whose sign-in is still in the log. */
export async function loggedSignIns(client: Client, keys: readonly string[]): Promise<Map<string, Date>> {
  if (keys.length === 0) return new Map();
  const rows = await client.$queryRaw<{ key: string; at: Date | string }[]>`SELECT "key", ${LATEST} AS "at"
    FROM "User" WHERE ${signedInAmong(keys)}`;
  return new Map(rows.map(({ key, at }) => [key, new Date(at)]));
}

export async function keepLastSignIns(database: Database, keys: readonly string[]): Promise<void> {
  if (keys.length === 0) return;
  await database.transaction(
    (client) => client.$executeRaw`UPDATE "User" SET "lastSignInAt" = ${LATEST} WHERE ${signedInAmong(keys)}`,
  );
}
