// Stores the planned services, all or nothing.
import { type Actor, type ChangeContext, commitChange } from '../../../directory/changes/commit.js';
import type { Effect } from '../../../directory/changes/effect.js';
import { done, type Outcome } from '../../../directory/changes/outcome.js';
import { writeServices } from '../../../directory/records/write-services.js';
import { serviceFields } from '../../../directory/services/definition.js';
import type { PlannedService } from './plan-import.js';

export interface Saved {
  effects: Effect[];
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
      const effects = await writeServices(change, services);
      if (!effects.ok) return effects;
      const stored = await change.client.service.findMany({
        select: { name: true },
        orderBy: { name: 'asc' },
      });
      return done({
        effects: effects.value,
        others: stored.map(({ name }) => name).filter((name) => !services.has(name)),
      });
    },
    options,
  );
}
