// The connection to sessions.db. All writes of one event-loop turn share a transaction, and none blocks on another process.
import { setTimeout as sleep, setImmediate as turnEnd } from 'node:timers/promises';
import type Database from 'libsql';
import { InputError, messageOf, UnavailableError } from '../../../system/errors.js';
import { type Checkpointer, createCheckpointer } from '../../database/checkpointer.js';
import { watchFile } from '../../database/damage.js';
import { isBusy, openDataFile, repairAdvice } from '../../database/sqlite-file.js';
import { migrate } from './schema.js';

const LOCK_PATIENCE = 1500;

type Value = string | number | null;

export interface Statement<Row> {
  /** Returns the number of rows changed. Only inside `write`. */
  run(...values: Value[]): number;
  get(...values: Value[]): Row | undefined;
  all(...values: Value[]): Row[];
}

export interface Connection {
  /** Rows are tuples. libsql binds every number as a float. */
  prepare<Row extends Value[] = never>(sql: string): Statement<Row>;
  /** Runs `work` now. */
  read<T>(work: () => T): Promise<T>;
  /** Runs `work` atomically at the end of this turn, and resolves once that is committed. */
  write<T>(work: () => T): Promise<T>;
  /** `listener` runs before any work that might find memory out of date: after a rollback or another process's write. */
  onStale(listener: () => void): void;
  /** Throws UnavailableError if earlier work found the file damaged, or it cannot take in its log. */
  checkHealth(): void;
  close(): Promise<void>;
}

interface Write {
  work(): unknown;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** The lock of this process's own checkpoint is awaited: only the event loop can free it, so SQLite must not wait for it. */
async function whenUnlocked(attempt: () => void, ownCheckpoint?: Checkpointer['running']): Promise<void> {
  const deadline = performance.now() + LOCK_PATIENCE;
  for (;;) {
    if (ownCheckpoint?.()) await ownCheckpoint();
    try {
      return attempt();
    } catch (error) {
      if (!isBusy(error) || performance.now() > deadline) throw error;
    }
    await sleep(1);
  }
}

async function openFile(path: string): Promise<Database.Database> {
  // Each visit dirties an index page of its own, so small pages keep commits short.
  const file = openDataFile(path, 1024);
  try {
    file.exec('PRAGMA busy_timeout = 5000');
    migrate(file, path);
    // SQLite does not wait for the lock that this needs.
    await whenUnlocked(() => file.exec('PRAGMA journal_mode = WAL'));
    // With NORMAL a commit has reached the operating system: it survives the process, though not a power cut.
    file.exec(`PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON; PRAGMA busy_timeout = 5;
               PRAGMA cache_size = -16000; PRAGMA journal_size_limit = 67108864`);
    return file;
  } catch (error) {
    file.close();
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot use ${path}: ${messageOf(error)}. Check its permissions. If they are right, it is damaged. ${repairAdvice(path)}`,
    );
  }
}

function unavailable(cause: unknown): UnavailableError {
  return new UnavailableError(`The session database failed: ${messageOf(cause)}`, { cause });
}

export async function connect(path: string): Promise<Connection> {
  const file = await openFile(path);
  const checkpointer = createCheckpointer(path);
  const health = watchFile(path, checkpointer);
  const dataVersion = file.prepare('PRAGMA data_version').raw();
  let seenVersion: number | undefined;
  let forget: (() => void) | undefined;
  let waiting: Write[] = [];
  let committing: Promise<void> | undefined;
  let caughtUp = false;
  let closed = false;

  function catchUp(): void {
    const [version] = dataVersion.get([]) as [number];
    if (version !== seenVersion) forget?.();
    seenVersion = version;
  }

  /** Asking costs as much as the rest of a read. Writes always ask, so nothing durable rests on this. */
  function catchUpOncePerTurn(): void {
    if (caughtUp) return;
    catchUp();
    caughtUp = true;
    setImmediate((): void => {
      caughtUp = false;
    });
  }

  function commitWaiting(): void {
    file.exec('BEGIN IMMEDIATE');
    try {
      catchUp();
      const results = waiting.map((write) => write.work());
      file.exec('COMMIT');
      checkpointer.schedule();
      for (const [index, write] of waiting.entries()) write.resolve(results[index]);
    } catch (error) {
      forget?.();
      if (file.inTransaction) file.exec('ROLLBACK');
      throw error;
    }
    waiting = [];
    committing = undefined;
  }

  async function commitSoon(): Promise<void> {
    await turnEnd();
    try {
      await whenUnlocked(commitWaiting, checkpointer.running);
    } catch (error) {
      health.note(error);
      for (const write of waiting.splice(0)) write.reject(unavailable(error));
      committing = undefined;
    }
  }

  function write<T>(work: () => T): Promise<T> {
    if (closed) return Promise.reject(unavailable('it is closed'));
    committing ??= commitSoon();
    return new Promise<T>((resolve, reject) => waiting.push({ work, resolve, reject }));
  }

  return {
    prepare<Row>(sql: string): Statement<Row> {
      const statement = file.prepare(sql);
      if (statement.reader) statement.raw();
      return {
        run: (...values: Value[]): number => statement.run(values).changes,
        get: (...values: Value[]): Row | undefined => statement.get(values) as Row | undefined,
        all: (...values: Value[]): Row[] => statement.all(values) as Row[],
      };
    },
    async read<T>(work: () => T): Promise<T> {
      if (closed) throw unavailable('it is closed');
      try {
        catchUpOncePerTurn();
        return work();
      } catch (error) {
        health.note(error);
        throw unavailable(error);
      }
    },
    write,
    checkHealth: health.check,
    onStale(listener: () => void): void {
      forget = listener;
    },
    async close(): Promise<void> {
      if (closed) return;
      closed = true;
      await committing;
      await checkpointer.close();
      file.close();
    },
  };
}
