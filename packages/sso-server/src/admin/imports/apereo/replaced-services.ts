// Finds the services that an earlier import stored under another name. Left in place, they would be tried first.
import type { ServiceDefinition } from '../../../directory/services/definition.js';
import { closedNotice, type PlannedService, serviceNameOf } from './plan-import.js';

export interface Replacement {
  name: string;
  by: string;
}

/** An import names a service after its title and id, which a service made by hand is unlikely to repeat. */
function hasId(name: string, { title, pattern }: ServiceDefinition, id: string): boolean {
  const bare = name.replace(/\.\d+$/, '');
  return title === undefined
    ? pattern?.startsWith('(?i)') === true && bare.endsWith(`-${id}`)
    : bare === serviceNameOf(title, id);
}

export function replacedServices(
  stored: ReadonlyMap<string, ServiceDefinition>,
  plan: readonly PlannedService[],
): Replacement[] {
  const planned = plan.filter(({ definition }) => definition);
  const names = new Set(planned.map(({ name }) => name));
  const byFile = new Map(planned.map((service) => [closedNotice(service.file), service]));
  const byId = new Map(planned.map((service) => [service.id, service]));
  return [...stored].flatMap(([name, definition]) => {
    if (names.has(name)) return [];
    const id = /-(\d+)(?:\.\d+)?$/.exec(name)?.[1];
    const successor =
      (definition.disabled ? byFile.get(definition.description ?? '') : undefined) ??
      (id !== undefined && hasId(name, definition, id) ? byId.get(id) : undefined);
    return successor ? [{ name, by: successor.name }] : [];
  });
}
