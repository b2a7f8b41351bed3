// Settles how an import's roles are spelled. A second spelling would make a new role, without the first one's rules.
import type { ImportBatch } from './batch.js';
import { grouped } from './refuse-import.js';

/** Gives each role the stored role's Unicode form, or else the composed one. Returns warnings of names that differ in case. */
export function settleRoleNames(batch: ImportBatch, stored: readonly string[]): string[] {
  const exact = new Set(stored);
  const composed = new Map(stored.map((name) => [name.normalize(), name]));
  const spellings = new Map<string, string>();
  function spelling(name: string): string {
    const settled =
      spellings.get(name) ?? (exact.has(name) ? name : (composed.get(name.normalize()) ?? name.normalize()));
    spellings.set(name, settled);
    return settled;
  }
  for (const user of batch.users) user.roles &&= user.roles.map(spelling);
  batch.roles = new Map([...batch.roles].map(([name, role]) => [spelling(name), role]));

  const alike = grouped(new Set([...stored, ...spellings.values()]), (name) =>
    name.normalize('NFKC').toLowerCase(),
  );
  return [...alike.values()].flatMap(([first, ...others]) =>
    others
      .filter((name) => !exact.has(name))
      .map(
        (name) =>
          `the new role "${name}" is not the role "${first}", and has none of its permissions or rules. If they are one, spell it so in the file.`,
      ),
  );
}
