// Reads the files of an Apereo registry, in JSON or YAML, into plain data.
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import Hjson from 'hjson';
import type { Outcome } from '../../../directory/changes/outcome.js';
import type { SamlProvider } from '../../../directory/services/saml-provider.js';
import { InputError, messageOf } from '../../../system/errors.js';
import { type ReadOptions, readText } from '../../../system/files/read-text.js';
import { parseYamlService } from './yaml-service.js';

export type Fields = Record<string, unknown>;

export interface RegistryEntry {
  /** Relative to the registry's folder. */
  file: string;
  fields: Fields;
  /** Why the file could not be parsed. `fields` then holds only what could be picked out of its text. */
  damage?: string;
  /** Of a SAML service. */
  metadata?: Outcome<FoundMetadata>;
}

/** What was found at a service's `metadataLocation`. */
export interface FoundMetadata {
  sp: SamlProvider;
  /** The first NameID format that it lists. */
  format: string | undefined;
}

const JAVA_TYPE = /^(?:javax?\.[a-z]+\.|com\.google\.common\.|\[L)[\w.$;]+$/;
const APEREO_PACKAGE = /^org\.(?:apereo|jasig)\.cas\.(?:[a-z\d]+\.)*/;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Drops Java's type wrappers and nulls, and shortens the names of Apereo's own classes. */
function plain(value: unknown, parentKey?: string): unknown {
  if (Array.isArray(value)) {
    const isWrapper = value.length === 2 && typeof value[0] === 'string' && JAVA_TYPE.test(value[0]);
    return isWrapper ? plain(value[1], parentKey) : value.map((item) => plain(item));
  }
  if (!isFields(value)) return value;
  // In these two maps every key names an attribute, even "comment", and dropping one would drop a rule.
  const isRule = parentKey === 'requiredAttributes' || parentKey === 'rejectedAttributes';
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, inner]) => {
      // Java reads a null flag as false. Dropping one of these two would turn it into the default, which is true.
      if (inner === null && /^(?:enabled|ssoEnabled)$/.test(key)) return [[key, false]];
      if (!isRule && (inner === null || /^(?:_?comment|\/\/|#)$/.test(key))) return [];
      if (key !== '@class' || typeof inner !== 'string') return [[key, plain(inner, key)]];
      return JAVA_TYPE.test(inner) ? [] : [[key, inner.trim().replace(APEREO_PACKAGE, '')]];
    }),
  );
}

/** The first value of `key` outside a comment line, found without parsing the file. */
function pick(text: string, key: string): unknown {
  const pair = new RegExp(
    `(?:^|[{,])[^\\S\\n]*["']?${key}["']?\\s*:\\s*("(?:\\\\.|[^"\\\\\\n])*"|'.*?'|-?\\d+(?=[\\s,}])|\\S+)`,
    'm',
  );
  const value = pair.exec(text.replace(/^[^\S\n]*(?:\/\/|#).*$/gm, ''))?.[1];
  try {
    return value?.startsWith('"') ? JSON.parse(value) : value?.replace(/^'|'$/g, '');
  } catch {
    // The usual slip: "\." where JSON needs "\\.".
    return value?.slice(1, -1).replaceAll('\\\\', '\\');
  }
}

function damaged(file: string, text: string, damage: string): RegistryEntry {
  const keys = ['@class', 'serviceId', 'name', 'id', 'evaluationOrder'];
  return {
    file,
    damage,
    fields: plain(Object.fromEntries(keys.map((key) => [key, pick(text, key)]))) as Fields,
  };
}

function entriesOf(file: string, text: string): RegistryEntry[] {
  const isJson = /\.json$/i.test(file);
  // The folder may hold other YAML files, such as a Kubernetes manifest.
  if (!isJson && !text.includes('serviceId')) return [];
  let content: unknown;
  try {
    content = plain(isJson ? Hjson.parse(text, { legacyRoot: false }) : parseYamlService(text));
  } catch (error) {
    const problem = messageOf(error).replace(/ at line (\d+),\d+ >>>.*/s, ' at line $1');
    return [damaged(file, text, isJson ? `it is not valid JSON: ${problem}` : problem)];
  }
  return [content].flat().map((fields) => {
    if (!isFields(fields)) return damaged(file, text, 'it holds no JSON object');
    // A Java long can have more digits than a JavaScript number keeps.
    const isRounded = typeof fields.id === 'number' && !Number.isSafeInteger(fields.id);
    const digits = isRounded ? text.match(/-?\d{16,}/g)?.find((run) => Number(run) === fields.id) : undefined;
    return { file, fields: digits ? { ...fields, id: digits } : fields };
  });
}

/** Follows links, as a mounted Kubernetes volume needs, and leaves out hidden files and folders. */
async function filesUnder(root: string, folder: string, seen: Set<string>): Promise<string[]> {
  const real = await realpath(join(root, folder));
  if (seen.has(real)) return [];
  seen.add(real);
  const files: string[] = [];
  for (const name of (await readdir(real)).filter((name) => !name.startsWith('.')).sort()) {
    const path = join(folder, name);
    if ((await stat(join(root, path))).isDirectory()) files.push(...(await filesUnder(root, path, seen)));
    else if (/\.(?:json|ya?ml)$/i.test(name)) files.push(path);
  }
  return files;
}

/** A file that cannot be opened or decoded stops everything, for nobody knows which URLs it guarded. */
export async function readRegistry(folder: string, options: ReadOptions): Promise<RegistryEntry[]> {
  const advice = "Name the folder that holds Apereo's service files, such as /etc/cas/services.";
  const files = await filesUnder(folder, '', new Set()).catch((error: NodeJS.ErrnoException): never => {
    const reasons: Fields = { ENOENT: 'it does not exist', ENOTDIR: 'it is not a folder' };
    throw new InputError(
      `${error.path ?? folder}: ${reasons[String(error.code)] ?? error.message}. ${advice}`,
    );
  });
  const entries: RegistryEntry[] = [];
  for (const file of files) entries.push(...entriesOf(file, await readText(join(folder, file), options)));
  if (entries.length === 0)
    throw new InputError(`${folder}: it holds no .json or .yml service file. ${advice}`);
  return entries;
}
