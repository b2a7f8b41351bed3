// The attribute names that the registered services use. Names are matched exactly, so an import must spell them alike.
import type { ServiceIndex } from '../../directory/services/registry.js';
import { folded } from './columns.js';

export interface WantedAttributes {
  /** These settle how a header is spelled. */
  released: string[];
  /** Those that access rules test, or that serve as a user name. */
  tested: string[];
}

export function wantedAttributes(registry: ServiceIndex): WantedAttributes {
  // Where two services spell one attribute differently, the first by name wins.
  const services = registry.all().toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return {
    released: services.flatMap(({ release = [] }) => release),
    tested: services.flatMap(({ access, usernameAttribute }) => [
      ...Object.keys({ ...access?.reject?.attributes, ...access?.require?.attributes }),
      ...(usernameAttribute === undefined ? [] : [usernameAttribute]),
    ]),
  };
}

/** A warning for each tested name that the import spells otherwise. A rule to keep people out would then miss them. */
export function spellingWarnings(imported: string[], { tested }: WantedAttributes): string[] {
  return [...new Set(tested)].flatMap((name) => {
    const near = imported.find((other) => folded(other) === folded(name));
    if (near === undefined || imported.includes(name)) return [];
    return (
      `the attribute "${near}" is not the "${name}" that a service's rule tests. ` +
      `Import with --column ${near}=${name}, or change the rule`
    );
  });
}
