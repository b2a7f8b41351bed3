// Copies every table from SQLite into an empty PostgreSQL database, in one transaction.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../system/errors.js';
import type { Client } from './database.js';
import type { Prisma } from './generated/sqlite/client.js';
import { openPostgresql } from './postgresql.js';
import { openSqlite } from './sqlite.js';
import { DATABASE_FILE } from './sqlite-file.js';

/** Each table's primary key. A table comes after those that it refers to. */
const TABLES: Record<Uncapitalize<Prisma.ModelName>, string[]> = {
  role: ['name'],
  permission: ['value'],
  rolePermission: ['roleName', 'permissionValue'],
  user: ['key'],
  userRole: ['userKey', 'roleName'],
  passkey: ['id'],
  upstreamLink: ['id'],
  upstreamSignIn: ['id'],
  mailToken: ['hash'],
  deletedName: ['key'],
  aliasAttribute: ['name'],
  alias: ['userKey', 'attribute'],
  service: ['name'],
  key: ['id'],
  apiToken: ['name'],
  change: ['id'],
  auditEvent: ['id'],
  retentionClock: ['id'],
  realmRound: ['realm'],
};

/** A server writes these by itself. With no user and no service, its keys have signed nothing of worth. */
const WRITTEN_UNASKED = ['key', 'auditEvent', 'retentionClock', 'realmRound'];

const PAGE = 1000;

type MovedRow = Record<string, unknown>;

/** What the tables have in common, which Prisma's types cannot say. */
type MovedTables = Record<string, MovedTable>;
interface MovedTable {
  findMany(query: object): Promise<MovedRow[]>;
  deleteMany(): Promise<unknown>;
  createMany(query: { data: MovedRow[] }): Promise<unknown>;
}

/** Returns how many rows each table had. */
export async function moveToPostgresql(
  dataDir: string,
  databaseUrl: string,
): Promise<Record<string, number>> {
  if (!existsSync(join(dataDir, DATABASE_FILE))) {
    throw new InputError(`There is no ${DATABASE_FILE} in ${dataDir}. Check SSO_DATA_DIR.`);
  }
  const source = await openSqlite(dataDir);
  try {
    const target = await openPostgresql(databaseUrl);
    return await source
      .transaction((from) => target.transaction((to) => copyAll(from, to)))
      .finally(() => target.close());
  } finally {
    await source.close();
  }
}

/** Makes room in a database that a server was started on, but never given anything. Gives the audit events it had. */
async function clear(to: Client): Promise<Prisma.AuditEventCreateManyInput[]> {
  for (const name of Object.keys(TABLES).filter((name) => !WRITTEN_UNASKED.includes(name))) {
    if ((await tableOf(to, name).findMany({ take: 1 })).length === 0) continue;
    throw new InputError('The PostgreSQL database already holds Hallpass data. Move into a new, empty one.');
  }
  const events = await to.auditEvent.findMany({ omit: { id: true }, orderBy: { id: 'asc' } });
  for (const name of WRITTEN_UNASKED) await tableOf(to, name).deleteMany();
  return events;
}

async function copyAll(from: Client, to: Client): Promise<Record<string, number>> {
  const laterEvents = await clear(to);
  const counts: Record<string, number> = {};
  for (const [name, key] of Object.entries(TABLES))
    counts[name] = await copy(tableOf(from, name), tableOf(to, name), key);
  for (const table of ['Change', 'AuditEvent']) {
    await to.$executeRawUnsafe(
      `SELECT setval(pg_get_serial_sequence('"${table}"', 'id'), max("id")) FROM "${table}"`,
    );
  }
  await to.auditEvent.createMany({ data: laterEvents });
  return counts;
}

function tableOf(client: Client, name: string): MovedTable {
  return (client as unknown as MovedTables)[name] as MovedTable;
}

async function copy(from: MovedTable, to: MovedTable, key: string[]): Promise<number> {
  const orderBy = key.map((column) => ({ [column]: 'asc' }));
  let count = 0;
  for (let rows = await from.findMany({ orderBy, take: PAGE }); rows.length > 0; ) {
    await to.createMany({ data: rows });
    count += rows.length;
    rows = await from.findMany({ orderBy, take: PAGE, where: after(rows.at(-1) ?? {}, key) });
  }
  return count;
}

function after(row: MovedRow, [first = '', second]: string[]): object {
  const beyond = { [first]: { gt: row[first] } };
  if (second === undefined) return beyond;
  return { [first]: { gte: row[first] }, OR: [beyond, { [second]: { gt: row[second] } }] };
}
