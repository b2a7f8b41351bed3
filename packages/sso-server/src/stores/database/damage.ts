// Finds damage in a SQLite file: by reading all of it, or by remembering what ordinary work has met.
import Connection from 'libsql';
import { messageOf, UnavailableError } from '../../system/errors.js';
import type { Checkpointer } from './checkpointer.js';
import { repairAdvice } from './sqlite-file.js';

/** libsql gives no code to an error that it meets between two rows. */
function isDamage(error: unknown): boolean {
  return /disk image is malformed|malformed database schema|file is not a database/.test(messageOf(error));
}

function describe(path: string, fault: string): string {
  return `${path} is damaged (${fault.replace(/\s+/g, ' ')}). ${repairAdvice(path)}`;
}

/** Reads every page, and holds up no writer. Says what is wrong and what to do, or nothing if the file is whole. */
export function findDamage(path: string): string | undefined {
  const file = new Connection(path, { timeout: 5000 });
  try {
    const [verdict] = file.prepare('PRAGMA integrity_check(1)').raw().get() as [string];
    return verdict === 'ok' ? undefined : describe(path, verdict);
  } catch (error) {
    if (!isDamage(error)) throw error;
    return describe(path, messageOf(error));
  } finally {
    file.close();
  }
}

export interface FileHealth {
  /** Give it each error that work on the file meets. */
  note(error: unknown): void;
  /** Throws UnavailableError if the file is known to be damaged, or cannot take in its log. */
  check(): void;
}

/** A trial write touches few pages, and passes on most damaged files. Damage does not heal, so it is not forgotten. */
export function watchFile(path: string, checkpointer: Pick<Checkpointer, 'failure'>): FileHealth {
  let damage: string | undefined;
  return {
    note(error: unknown): void {
      if (isDamage(error)) damage ??= describe(path, messageOf(error));
    },
    check(): void {
      if (damage !== undefined) throw new UnavailableError(damage);
      const cause = checkpointer.failure();
      if (cause === undefined) return;
      throw new UnavailableError(`Cannot write to ${path}: ${messageOf(cause)}. Check its disk.`, { cause });
    },
  };
}
