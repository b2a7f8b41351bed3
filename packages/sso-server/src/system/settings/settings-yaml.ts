// Reads settings from YAML. A key with nothing after it counts as left out, and so does `null` where it has no meaning.
import { CORE_SCHEMA, defineScalarTag, nullCoreTag } from 'js-yaml';
import { parseYaml } from '../files/parse-yaml.js';

/** YAML gives null both for a blank and for the word, so the word is read as this. */
const WRITTEN_NULL = Symbol('null');

/** For these keys of an SQL realm, `null` turns the default query off. */
const TAKES_NULL = new Set(['rolesQuery', 'permissionsQuery']);

const SCHEMA = CORE_SCHEMA.withTags(
  defineScalarTag<unknown>(nullCoreTag.tagName, {
    ...nullCoreTag,
    resolve(...scalar: Parameters<typeof nullCoreTag.resolve>): unknown {
      const value = nullCoreTag.resolve(...scalar);
      return value === null && scalar[0] !== '' ? WRITTEN_NULL : value;
    },
  }),
);

/** `origin` names the file or the variable. Undefined or null if the text holds nothing. */
export function parseSettingsYaml(origin: string, source: string): unknown {
  return withoutBlanks(parseYaml(origin, source, SCHEMA));
}

function withoutBlanks(value: unknown): unknown {
  if (value === WRITTEN_NULL) return null;
  if (Array.isArray(value)) return value.map(withoutBlanks);
  if (typeof value !== 'object' || value === null) return value;
  const given = Object.entries(value).filter(([key, inner]) =>
    inner === WRITTEN_NULL ? TAKES_NULL.has(key) : inner !== null,
  );
  return Object.fromEntries(given.map(([key, inner]) => [key, withoutBlanks(inner)]));
}
