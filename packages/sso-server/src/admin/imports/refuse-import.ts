// Lists what is wrong with an import. A fault that many rows share is said once.
import { InputError } from '../../system/errors.js';
import type { FileProblem } from '../../system/files/problems.js';

/** Up to so many faults of one kind are each shown with their own value. */
const MOST_ALIKE = 20;
const MOST_NAMED = 5;

/** The first few, and how many more. */
export function someOf(items: readonly (string | number)[]): string {
  const rest = items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : '';
  return items.slice(0, MOST_NAMED).join(', ') + rest;
}

export function grouped<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function refuseImport(file: string, problems: readonly FileProblem[]): void {
  if (problems.length === 0) return;
  const sorted = problems.toSorted((one, other) => one.line - other.line);
  const faults = [...grouped(sorted, ({ message }) => message.replace(/"[^"]*"|\d+/g, '')).values()]
    .flatMap((alike) =>
      alike.length > MOST_ALIKE ? [alike] : [...grouped(alike, ({ message }) => message).values()],
    )
    .map((group) => ({ message: group[0]?.message, lines: [...new Set(group.map(({ line }) => line))] }))
    .sort((one, other) => Number(one.lines[0]) - Number(other.lines[0]))
    .map(({ message, lines }) => `  ${lines.length > 1 ? 'lines' : 'line'} ${someOf(lines)}: ${message}`);
  const count = faults.length === 1 ? 'a problem' : `${faults.length} problems`;
  throw new InputError(`${file} has ${count}, so nothing was taken from it:\n${faults.join('\n')}`);
}
