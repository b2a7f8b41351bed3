// The embedded database: one SQLite file in WAL mode, which the server and the CLI may use at once.
import { join } from 'node:path';
import Connection from 'libsql';
import { InputError, messageOf, UnavailableError } from '../../system/errors.js';
import { createCheckpointer } from './checkpointer.js';
import { watchFile } from './damage.js';
import type { Client, Database } from './database.js';
import { PrismaClient } from './generated/sqlite/client.js';
import { LIST_APPLIED, pendingScript } from './migrations.js';
import { sqliteAdapter, tryExec } from './sqlite-adapter.js';
import { DATABASE_FILE, openDataFile, repairAdvice } from './sqlite-file.js';
import { TRANSACTION_OPTIONS, whenFree } from './write-lock.js';

export async function openSqlite(dataDir: string): Promise<Database> {
  const file = join(dataDir, DATABASE_FILE);
  const { writer, isNew } = await openWriter(file);
  // In WAL mode a reader waits only while another process recovers or closes the file.
  const reader = new Connection(file);
  reader.exec('PRAGMA busy_timeout = 2000; PRAGMA query_only = ON');
  const checkpointer = createCheckpointer(file);
  const health = watchFile(file, checkpointer);
  const adapter = sqliteAdapter({ reader, writer, checkpointer, health });
  const prisma = new PrismaClient({ adapter, errorFormat: 'minimal' });

  return {
    provider: 'sqlite',
    isNew,
    query: <T>(work: (client: Client) => Promise<T>): Promise<T> => work(prisma),
    transaction: <T>(work: (client: Client) => Promise<T>): Promise<T> =>
      prisma.$transaction(work, TRANSACTION_OPTIONS),
    async check(): Promise<void> {
      // This writes the file's first page. SQLite skips the write when a row is given the values that it has.
      await prisma.$executeRaw`PRAGMA user_version = 0`;
      health.check();
    },
    async close(): Promise<void> {
      await prisma.$disconnect();
      for (const connection of [reader, writer]) if (connection.open) connection.close();
      await checkpointer.close();
    },
  };
}

async function openWriter(file: string): Promise<{ writer: Connection.Database; isNew: boolean }> {
  const writer = openDataFile(file, 4096);
  try {
    writer.exec('PRAGMA busy_timeout = 2000');
    const isNew = hasNoTables(writer);
    await migrate(writer);
    writer.exec('PRAGMA busy_timeout = 0; PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL');
    writer.exec('PRAGMA journal_size_limit = 16777216');
    return { writer, isNew };
  } catch (error) {
    writer.close();
    if (error instanceof InputError || error instanceof UnavailableError) throw error;
    throw new InputError(
      `Cannot open ${file}: ${messageOf(error)}. Check that SSO_DATA_DIR names a folder that this user may write to. ` +
        `If it does, the file is damaged. ${repairAdvice(file)}`,
      { cause: error },
    );
  }
}

async function migrate(writer: Connection.Database): Promise<void> {
  const isCurrent = stillToRun(writer) === '';
  writer.exec('PRAGMA busy_timeout = 0');
  await whenFree(() => tryExec(writer, 'PRAGMA journal_mode = WAL'));
  if (isCurrent) return;

  // A migration rebuilds a table by dropping it, which must not cascade. Inside a transaction this pragma does nothing.
  await whenFree(() => tryExec(writer, 'PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE'));
  try {
    writer.exec(`${stillToRun(writer)}\nCOMMIT`);
  } finally {
    if (writer.inTransaction) writer.exec('ROLLBACK');
  }
}

function hasNoTables(connection: Connection.Database): boolean {
  return connection.prepare(`SELECT 1 FROM sqlite_schema WHERE name = 'Migration'`).all().length === 0;
}

function stillToRun(connection: Connection.Database): string {
  return pendingScript(
    'sqlite',
    hasNoTables(connection) ? [] : connection.prepare(LIST_APPLIED).pluck().all().map(String),
  );
}
