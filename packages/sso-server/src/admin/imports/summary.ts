// What an import did, or would do, in lines for the operator.
import type { Effect } from '../../directory/changes/effect.js';
import type { ImportBatch, ImportedUser } from './batch.js';
import type { Imported, ImportOptions } from './run-import.js';

const MOST_LISTED = 20;

function listed(effects: Effect[]): string[] {
  const lines = effects
    .slice(0, MOST_LISTED)
    .map(
      ({ action, kind, name, details }) =>
        `  ${action} ${kind} ${name} (${details.join('; ') || 'no permissions'})`,
    );
  return effects.length > MOST_LISTED ? [...lines, `  and ${effects.length - MOST_LISTED} more`] : lines;
}

export function summaryOf(
  batch: ImportBatch,
  imported: Imported,
  { dryRun }: Pick<ImportOptions, 'dryRun'>,
): string[] {
  const matching = (kind: Effect['kind'], action: Effect['action']): Effect[] =>
    imported.effects.filter((effect) => effect.kind === kind && effect.action === action);
  const [created, updated] = [matching('user', 'create').length, matching('user', 'update')];
  return [
    ...(dryRun ? ['Dry run, so nothing was changed. It would be:'] : []),
    `Users: ${created} created, ${updated.length} updated, ${batch.users.length - created - updated.length} unchanged.`,
    ...listed(updated),
    ...listed([...matching('role', 'create'), ...matching('role', 'update')]),
    ...notesOf(batch, imported),
  ];
}

/** The counts that deserve a second look. */
export function notesOf(
  { users }: ImportBatch,
  { poorPasswords, withoutPassword, losingRoles }: Imported,
): string[] {
  const count = (test: (user: ImportedUser) => unknown): number => users.filter(test).length;
  const counts: [string, number, string?][] = [
    ['Passwords taken as plain text', count(({ password }) => password && 'plain' in password)],
    ['Short, common or name-like passwords, taken as they are', poorPasswords],
    ['Temporary passwords', count(({ password, temporaryPassword }) => password && temporaryPassword)],
    ['New users with no password', withoutPassword],
    ['Disabled by the file', count(({ disabled }) => disabled)],
    ['Users who lose a role', losingRoles, ' With --add-roles, everyone keeps the roles that they have.'],
  ];
  return counts.flatMap(([label, number, advice = '']) =>
    number > 0 ? `${label}: ${number}.${advice}` : [],
  );
}
