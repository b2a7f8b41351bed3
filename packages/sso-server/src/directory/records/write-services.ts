// Creates, updates and deletes services inside an open change.
import { isDeepStrictEqual } from 'node:util';
import type { OpenChange } from '../changes/commit.js';
import { type Effect, recordEffect } from '../changes/effect.js';
import { done, invalid, type Outcome, type Problem, under } from '../changes/outcome.js';
import { type ServiceDefinition, serviceDefinition } from '../services/definition.js';
import { changedClientFields, clientIdOf, withHashedSecrets } from '../services/oidc-client.js';
import { changedProviderFields } from '../services/saml-provider.js';
import { registeredKey } from '../services/service-url.js';
import type { ServiceChanges } from './fields.js';
import { mergeOrder } from './pattern-order.js';
import { trackAliases } from './track-aliases.js';
import { validate } from './validate.js';

type Definitions = Map<string, ServiceDefinition>;

/** Patterns take the order of the map. Problems have paths that start with the service's name. */
export async function writeServices(
  change: OpenChange,
  services: ReadonlyMap<string, ServiceChanges>,
): Promise<Outcome<Effect[]>> {
  if (services.size === 0) return done([]);
  const { client } = change;
  const rows = await client.service.findMany({ orderBy: [{ position: 'asc' }, { name: 'asc' }] });
  const stored: Definitions = new Map(rows.map((row) => [row.name, JSON.parse(row.definition)]));
  const merged = mergeAll(stored, services);
  if (!merged.ok) return merged;

  const given = merged.value;
  const unknownKeys = await unknownSamlKeys(change, given);
  if (unknownKeys.length > 0) return invalid(unknownKeys);
  const isPattern = (name: string): boolean => (given.get(name) ?? stored.get(name))?.pattern !== undefined;
  const storedOrder = [...stored.keys()].filter((name) => stored.get(name)?.pattern && isPattern(name));
  const order = mergeOrder(storedOrder, [...given.keys()].filter(isPattern));
  const positions = new Map(order.map((name, index) => [name, index + 1]));
  const wasPattern = new Set(storedOrder);
  const kept = order.filter((name) => wasPattern.has(name));
  const moved = new Set(kept.filter((name, index) => name !== storedOrder[index]));

  const effects: Effect[] = [];
  for (const [name, definition] of given) {
    const before = stored.get(name);
    const details = [...changedFields(before ?? {}, definition), ...(moved.has(name) ? ['order'] : [])];
    if (details.length === 0) continue;
    const data = { definition: JSON.stringify(definition), position: positions.get(name) ?? 0 };
    if (before)
      await client.service.updateMany({ where: { name }, data: { ...data, version: { increment: 1 } } });
    else await client.service.createMany({ data: { name, ...data } });
    effects.push(
      recordEffect(change, { kind: 'service', name, action: before ? 'update' : 'create', details }),
    );
  }
  // A pattern that was added or moved shifts the others, whose definitions and versions stay.
  for (const row of effects.length > 0 ? rows : []) {
    const position = positions.get(row.name) ?? 0;
    if (position !== row.position)
      await client.service.updateMany({ where: { name: row.name }, data: { position } });
  }
  if (effects.length > 0) await trackAliases(change);
  return done(effects);
}

export async function removeService(change: OpenChange, name: string): Promise<void> {
  await change.client.service.delete({ where: { name } });
  await trackAliases(change);
  recordEffect(change, { kind: 'service', name, action: 'delete', details: [] });
}

async function unknownSamlKeys({ client }: OpenChange, given: Definitions): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [name, { saml }] of given) {
    if (saml?.key === undefined || (await client.key.count({ where: { id: saml.key, purpose: 'saml' } })))
      continue;
    problems.push({
      path: [name, 'saml', 'key'],
      message: 'there is no such key; see "sso-server saml-key list"',
    });
  }
  return problems;
}

/** What apps know a service by, so that no two services may share it. */
interface Handle {
  noun: string;
  path: string[];
  of(name: string, definition: ServiceDefinition): string | undefined;
}

const HANDLES: Handle[] = [
  { noun: 'URL', path: ['url'], of: (_name, { url }) => url && registeredKey(url) },
  {
    noun: 'client id',
    path: ['oidc', 'clientId'],
    of: (name, { oidc }) => oidc && clientIdOf({ name, oidc }),
  },
  { noun: 'entity ID', path: ['saml', 'entityId'], of: (_name, { saml }) => saml?.entityId },
];

function mergeAll(stored: Definitions, services: ReadonlyMap<string, ServiceChanges>): Outcome<Definitions> {
  const merged: Definitions = new Map();
  const problems: Problem[] = [];
  const owners = new Map<string, string>();

  function takeHandles(name: string, definition: ServiceDefinition): Problem[] {
    return HANDLES.flatMap(({ noun, path, of }) => {
      const value = of(name, definition);
      if (value === undefined) return [];
      const owner = owners.get(`${noun} ${value}`);
      if (owner !== undefined) {
        const message = `the service "${owner}" has this ${noun}; change or delete one of them`;
        return { path: [name, ...path], message };
      }
      owners.set(`${noun} ${value}`, name);
      return [];
    });
  }

  for (const [name, definition] of stored) if (!services.has(name)) takeHandles(name, definition);
  for (const [name, changes] of services) {
    const before = stored.get(name) ?? {};
    const definition = validate(serviceDefinition, merge(before, changes));
    if (!definition.ok) {
      problems.push(...under([name], definition.problems));
      continue;
    }
    const { value } = definition;
    merged.set(name, value.oidc ? { ...value, oidc: withHashedSecrets(value.oidc, before.oidc) } : value);
    problems.push(...takeHandles(name, value));
  }
  return problems.length > 0 ? invalid(problems) : done(merged);
}

function merge(stored: ServiceDefinition, changes: ServiceChanges): object {
  const displaced = { ...(changes.url && { pattern: null }), ...(changes.pattern && { url: null }) };
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  return Object.fromEntries(
    Object.entries({ ...stored, ...displaced, ...given }).filter(([, value]) => value !== null),
  );
}

function changedFields(before: ServiceDefinition, after: ServiceDefinition): string[] {
  return (Object.keys({ ...before, ...after }) as (keyof ServiceDefinition)[])
    .filter((field) => !isDeepStrictEqual(before[field], after[field]))
    .flatMap((field) => {
      if (after[field] === undefined) return `${field} removed`;
      if (field === 'oidc' && after.oidc) return changedClientFields(before.oidc, after.oidc);
      if (field === 'saml' && after.saml) return changedProviderFields(before.saml, after.saml);
      // The query of a logout URL may hold a key.
      return field === 'logoutUrl' ? field : `${field}: ${JSON.stringify(after[field])}`;
    });
}
