// Long lists go to the database in pieces, so that each statement stays small and quick.
import { setImmediate as nextTurn } from 'node:timers/promises';

const SIZE = 500;

export function* batches<T>(items: readonly T[], size: number = SIZE): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/**
 * For a loop that runs a statement on each batch. SQLite's driver never waits, and frees its native memory only between
 * turns of the event loop, so this takes a turn after each full batch.
 */
export async function* pacedBatches<T>(items: readonly T[], size: number = SIZE): AsyncGenerator<T[]> {
  for (const batch of batches(items, size)) {
    yield batch;
    if (batch.length === size) await nextTurn();
  }
}
