// Stores the planned services, all or nothing.
import { type Actor, type ChangeContext, commitChange } from '../../../directory/changes/commit.js';
import type { Effect } from '../../../directory/changes/effect.js';
import { done, type Outcome } from '../../../directory/changes/outcome.js';
import { removeService, writeServices } from '../../../directory/records/write-services.js';
import { serviceFields } from '../../../directory/services/definition.js';
import type { PlannedService } from './plan-import.js';
import { type Replacement, replacedServices } from './replaced-services.js';

export interface Saved {
  effects: Effect[];
  /** Deleted, since the folder holds them under other names. */
  replaced: Replacement[];
  /** Stored services that the folder does not hold. They may take a URL before an imported one sees it. */
  others: string[];
}

/** A second import replaces each service whole, so that nothing stays released which Apereo no longer releases. */
const CLEARED = Object.fromEntries(Object.keys(serviceFields.shape).map((field) => [field, null]));

export function saveServices(
  context: ChangeContext,
  actor: Actor,
  plan: PlannedService[],
  options: { dryRun?: boolean | undefined },
): Promise<Outcome<Saved>> {
  const services = new Map(
    plan.flatMap(({ name, definition }) => (definition ? [[name, { ...CLEARED, ...definition }]] : [])),
  );
  return commitChange(
    context,
    actor,
    async (change) => {
      const rows = await change.client.service.findMany({ orderBy: { name: 'asc' } });
      const stored = new Map(rows.map(({ name, definition }) => [name, JSON.parse(definition)]));
      const replaced = replacedServices(stored, plan);
      for (const { name } of replaced) {
        await removeService(change, name);
        stored.delete(name);
      }
      const effects = await writeServices(change, services);
      if (!effects.ok) return effects;
      const others = [...stored.keys()].filter((name) => !services.has(name));
      return done({ effects: effects.value, replaced, others });
    },
    options,
  );
}
