// The order in which patterns are tried after a file has named some of them.

/**
 * The named ones end up in the file's order. Those already stored trade places among themselves; a new one goes just
 * before the stored one that follows it in the file, or else last. The rest keep their order.
 */
export function mergeOrder(stored: readonly string[], named: readonly string[]): string[] {
  const isStored = new Set(stored);
  const isNamed = new Set(named);
  let next = 0;
  const merged = stored.flatMap((name) => {
    if (!isNamed.has(name)) return [name];
    const start = next;
    while (!isStored.has(named[next] ?? name)) next++;
    return named.slice(start, ++next);
  });
  return [...merged, ...named.slice(next)];
}
