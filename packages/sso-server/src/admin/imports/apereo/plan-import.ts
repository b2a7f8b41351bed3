// Names and orders the services of an Apereo registry, and closes those that could not be translated.
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { ServiceDefinition } from '../../../directory/services/definition.js';
import type { Fields, RegistryEntry } from './registry-files.js';
import { parseSection, text } from './sections.js';
import { type TranslatedService, translateService } from './translate-service.js';

export interface PlannedService extends TranslatedService {
  file: string;
  name: string;
  /** Apereo's own, if the file gives one. */
  id?: string | undefined;
}

interface Candidate extends PlannedService {
  fields: Fields;
  order: number;
}

const evaluationOrder = text
  .pipe(z.string().regex(/^\s*-?\d+\s*$/, 'write a whole number'))
  .transform(Number);

function field(fields: Fields, key: string): string {
  return text.safeParse(fields[key]).data?.trim() ?? '';
}

/** `Wiki` with the id 7 is `wiki-7`, much as Apereo names its files. */
export function serviceNameOf(label: string, id: string): string {
  const words = `${[...label].slice(0, 100).join('')} ${id.slice(0, 20)}`;
  return (
    words
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.join('-') ?? 'service'
  );
}

/** `wanted`, or else `wanted.2`, `wanted.3` and so on. It is added to `taken`. */
export function takeFreeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}.${count}`;
  taken.add(name);
  return name;
}

function candidateOf(entry: RegistryEntry): Candidate {
  const service = translateService(entry);
  const order = parseSection(
    evaluationOrder,
    'evaluationOrder',
    entry.fields.evaluationOrder ?? 0,
    service.refusals,
  );
  const id = field(entry.fields, 'id');
  const name = serviceNameOf(field(entry.fields, 'name') || entry.file.replace(/\.\w+$/, ''), id);
  // A service whose place is unknown goes first, where no other can take its URLs.
  return { ...service, ...entry, name, id, order: order ?? Number.MIN_SAFE_INTEGER };
}

/** Apereo tries the lowest evaluationOrder first, and breaks ties by name, serviceId and id. */
function byApereoOrder(a: Candidate, b: Candidate): number {
  const compare = (key: (fields: Fields) => string): number =>
    Number(key(a.fields) > key(b.fields)) - Number(key(a.fields) < key(b.fields));
  return (
    a.order - b.order ||
    compare((fields) => field(fields, 'name').toLowerCase()) ||
    compare((fields) => field(fields, 'serviceId')) ||
    compare((fields) => field(fields, 'id').padStart(20))
  );
}

/** Of the files that share an id Apereo kept one, and nothing shows which. */
function settleTwins(twins: Candidate[]): void {
  const [first, ...others] = twins;
  if (first === undefined || others.length === 0) return;
  if (others.every((other) => isDeepStrictEqual(other.fields, first.fields))) {
    for (const copy of others) {
      Object.assign(copy, {
        definition: undefined,
        refusals: [],
        warnings: [`it is a copy of ${first.file}`],
      });
    }
    return;
  }
  for (const twin of twins) {
    const files = twins.filter((other) => other !== twin).map((other) => other.file);
    twin.refusals.push(`id: ${files.slice(0, 3).join(', ')} has the same one. Give each service its own`);
  }
}

function settleIds(candidates: Candidate[]): void {
  const byId = new Map<string, Candidate[]>();
  for (const candidate of candidates.filter(({ definition }) => definition)) {
    const id = field(candidate.fields, 'id');
    // With no id, or -1, Apereo made one up.
    if (id !== '' && id !== '-1') byId.set(id, [...(byId.get(id) ?? []), candidate]);
  }
  for (const twins of byId.values()) settleTwins(twins);
}

/** A refused service keeps its place and its URLs, which would otherwise fall through to a broader service with other rules. */
function closed({ pattern, title, oidc, saml }: ServiceDefinition, file: string): ServiceDefinition {
  const sp = saml && { saml: { entityId: saml.entityId, acs: saml.acs } };
  const reach = sp ?? (oidc ? { oidc: { redirectUris: [] } } : { pattern });
  return { ...reach, ...(title && { title }), description: closedNotice(file), disabled: true };
}

/** A later import knows the placeholder by these words. */
export function closedNotice(file: string): string {
  return `Apereo's rules in ${file.slice(-500)} could not be imported. Write them here before you enable this service.`;
}

/** In the order in which the patterns are to be tried. */
export function planImport(entries: RegistryEntry[]): PlannedService[] {
  const candidates = entries.map(candidateOf).sort(byApereoOrder);
  settleIds(candidates);
  const taken = new Set<string>();
  return candidates.map(({ file, name: wanted, id, definition, refusals, warnings }) => {
    if (definition === undefined) return { file, name: wanted, definition, refusals, warnings };
    const name = takeFreeName(wanted, taken);
    if (refusals.length === 0) return { file, name, id, definition, refusals, warnings };
    return {
      file,
      name,
      id,
      definition: closed(definition, file),
      refusals: [...new Set(refusals)],
      warnings: [],
    };
  });
}
