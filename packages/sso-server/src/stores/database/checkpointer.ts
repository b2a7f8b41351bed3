// Copies a SQLite file's write-ahead log into it, on another thread, and never beside a write.
//
// libsql 0.5 holds SQLite 3.45.1, which has the WAL-reset race that 3.51.3 fixes (sqlite.org/wal.html#the_wal_reset_bug):
// if a write restarts the log just as a checkpoint begins, the checkpoint marks pages as copied that never were, and the
// file is corrupted. So one connection holds the file's write lock, which binds every process, while another copies.
//
// No other checkpoint may run:
// - SQLite's automatic one starts after a commit has let the lock go, so every connection that writes turns it off.
// - FULL, RESTART and TRUNCATE ask for the lock, but go on without it when it is taken.
// - The one at the last close is safe. SQLite runs it only with the whole file locked, when no other connection is open.
import { open } from 'node:fs/promises';
import Connection from 'libsql';
import AsyncConnection from 'libsql/promise';
import { isBusy } from './sqlite-file.js';

/** Writes wait for a checkpoint, which flushes twice to the disk, however little it copies. */
const INTERVAL = 1000;

export interface Checkpointer {
  /** Call it after a commit. */
  schedule(): void;
  /** The checkpoint under way, which holds the write lock. It does not reject. */
  running(): Promise<void> | undefined;
  /** Why the last checkpoint failed, if it did. The log grows until one succeeds. */
  failure(): unknown;
  /** Runs a last checkpoint, since libsql keeps a file open until its statements are collected. */
  close(): Promise<void>;
}

/**
 * Does most of a checkpoint's first flush beforehand, while writes go on. SQLite keeps no lock on the log's file, so
 * closing it drops none. A failure is left for the checkpoint to report.
 */
async function flushLog(path: string): Promise<void> {
  const log = await open(`${path}-wal`, 'r+').catch(() => undefined);
  await log?.datasync().catch(() => undefined);
  await log?.close().catch(() => undefined);
}

export function createCheckpointer(path: string): Checkpointer {
  const guard = new Connection(path, { timeout: 0 });
  const copier = new AsyncConnection(path, {});
  let timer: NodeJS.Timeout | undefined;
  let running: Promise<void> | undefined;
  let failure: unknown;
  let isOverdue = false;
  let closing: Promise<void> | undefined;

  async function checkpoint(): Promise<void> {
    guard.exec('BEGIN IMMEDIATE');
    try {
      await copier.exec('PRAGMA wal_checkpoint(PASSIVE)');
    } finally {
      guard.exec('ROLLBACK');
    }
  }

  async function attempt(): Promise<void> {
    isOverdue = false;
    try {
      await checkpoint();
      failure = undefined;
    } catch (error) {
      // Whoever has the lock schedules a checkpoint after their commit.
      if (isBusy(error)) isOverdue = true;
      else failure = error;
    }
  }

  function start(): void {
    clearTimeout(timer);
    timer = undefined;
    running ??= attempt().then((): void => {
      running = undefined;
    });
  }

  async function flushAndStart(): Promise<void> {
    const mine = timer;
    await flushLog(path);
    if (timer === mine) start();
  }

  async function close(): Promise<void> {
    await running;
    start();
    await running;
    copier.close();
    guard.close();
  }

  return {
    schedule(): void {
      if (closing) return;
      // Just after a commit the lock is free, even when writes follow each other without a pause.
      if (isOverdue) start();
      else timer ??= setTimeout(flushAndStart, INTERVAL).unref();
    },
    running: (): Promise<void> | undefined => running,
    failure: (): unknown => failure,
    close(): Promise<void> {
      closing ??= close();
      return closing;
    },
  };
}
