// Apereo finds an attribute in any letter case. Hallpass takes names exactly.
import type { ServiceDefinition } from '../../../directory/services/definition.js';
import { USUAL_ATTRIBUTES } from '../usual-attributes.js';
import type { Findings } from './findings.js';

/** Undefined unless it is a well-known name that directories spell in another case. */
export function usualSpelling(name: string): string | undefined {
  return USUAL_ATTRIBUTES.find((usual) => usual !== name && usual.toLowerCase() === name.toLowerCase());
}

export function warnOfSpelling(key: string, name: string, findings: Findings): void {
  const usual = usualSpelling(name);
  if (usual === undefined) return;
  findings.warnings.push(
    `${key}: "${name}" does not find an attribute "${usual}", as it did in Apereo. Spell it as your realm does`,
  );
}

/** The names that the services use, and whose spelling in the realm cannot be foreseen. */
export function unfamiliarNames(services: readonly ServiceDefinition[]): string[] {
  const known = new Set(['*', 'roles', 'permissions', ...USUAL_ATTRIBUTES].map((name) => name.toLowerCase()));
  const names = services.flatMap(({ release = [], usernameAttribute = [], access }) =>
    release.concat(
      usernameAttribute,
      Object.keys({ ...access?.require?.attributes, ...access?.reject?.attributes }),
    ),
  );
  return [...new Set(names)].filter((name) => !known.has(name.toLowerCase()));
}
