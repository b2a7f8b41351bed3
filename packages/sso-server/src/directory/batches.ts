// Long lists go to the database in pieces, so that each statement stays small and quick.

export function* batches<T>(items: readonly T[], size: number = 500): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
