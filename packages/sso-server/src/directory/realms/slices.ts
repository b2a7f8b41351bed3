// Long loops that let requests in. Reading 10,000 users takes the thread for longer than a hop may wait.
import { setImmediate as nextTurn } from 'node:timers/promises';

/** In milliseconds. */
const SLICE = 4;

export async function mapInSlices<Item, Result>(
  items: readonly Item[],
  convert: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let began = performance.now();
  for (const item of items) {
    results.push(convert(item, results.length));
    if (performance.now() - began > SLICE) {
      await nextTurn();
      began = performance.now();
    }
  }
  return results;
}
