// Apereo's YAML files name each Java class in a tag, as in `--- !<org.apereo.cas.services.CasRegisteredService>`.
import * as yaml from 'js-yaml';
import { parseYaml } from '../../../system/files/parse-yaml.js';

type YamlPairs = Map<unknown, unknown>;

/** Every tag starts with the empty prefix. YAML's own tags are matched exactly, and so come first. */
const ANY_TAG = { matchByTagPrefix: true, identify: (): boolean => false };

const schema = yaml.CORE_SCHEMA.withTags(
  yaml.mergeTag,
  yaml.defineMappingTag<YamlPairs, object>('', {
    ...ANY_TAG,
    create: (tag: string): YamlPairs => new Map([['@class', tag.replace(/^!/, '')]]),
    addPair(entries: YamlPairs, key: unknown, value: unknown): string {
      entries.set(key, value);
      return '';
    },
    has: (entries: YamlPairs, key: unknown): boolean => entries.has(key),
    keys: Object.keys,
    get: (fields: object, key: unknown): unknown => Reflect.get(fields, String(key)),
    finalize: Object.fromEntries,
  }),
  yaml.defineSequenceTag<unknown[]>('', {
    ...ANY_TAG,
    create: (): unknown[] => [],
    addItem(items: unknown[], item: unknown): void {
      items.push(item);
    },
  }),
  yaml.defineScalarTag('', { ...ANY_TAG, resolve: (source: string): string => source }),
);

/** The same data as the JSON form gives, with each class under `@class`. Throws InputError. */
export function parseYamlService(text: string): unknown {
  return parseYaml('it is not valid YAML', text, schema);
}
