// Reads the settings file and the environment, which wins, and validates the result once.
import { dirname, resolve } from 'node:path';
import type { z } from 'zod';
import { InputError } from '../errors.js';
import { readText } from '../files/read-text.js';
import { settingKeys } from './setting-keys.js';
import { type Settings, settingsSchema } from './settings.js';
import { isPath } from './values.js';

type Tree = Record<string, unknown>;

interface Problem {
  path: PropertyKey[];
  message: string;
}

function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A key with nothing after it is a key left out. */
function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (!isTree(value)) return value;
  const given = Object.entries(value).filter(([, inner]) => inner !== null);
  return Object.fromEntries(given.map(([name, inner]) => [name, withoutNulls(inner)]));
}

async function parseYaml(origin: string, source: string): Promise<unknown> {
  return withoutNulls((await import('../files/parse-yaml.js')).parseYaml(origin, source));
}

async function readTree(file: string): Promise<Tree> {
  const tree = (await parseYaml(file, await readText(file, { flag: null }))) ?? {};
  if (!isTree(tree)) throw new InputError(`${file}: write settings as "key: value" lines.`);
  return tree;
}

/** Replaces the value at `path`. Groups are made only when there is a value to put in them. */
function update(tree: Tree, [name = '', ...rest]: string[], change: (value: unknown) => unknown): void {
  const present = tree[name];
  if (rest.length === 0) {
    const value = change(present);
    if (value !== undefined) tree[name] = value;
  } else if (present === undefined || isTree(present)) {
    const group = present ?? {};
    update(group, rest, change);
    if (Object.keys(group).length > 0) tree[name] = group;
  }
}

function problemsIn(issue: z.core.$ZodIssue): Problem[] {
  if (issue.code !== 'unrecognized_keys') return [issue];
  const siblings = settingKeys
    .filter(({ path }) => issue.path.every((name, depth) => path[depth] === name))
    .flatMap(({ path }) => path[issue.path.length] ?? []);
  const fix = siblings.length > 0 ? `use one of ${[...new Set(siblings)].join(', ')}` : 'check its spelling';
  return issue.keys.map((key) => ({
    path: [...issue.path, key],
    message: `there is no such setting; ${fix}`,
  }));
}

function conflictsIn({ url, tls }: z.output<typeof settingsSchema>): Problem[] {
  if (tls.cert !== undefined && tls.key === undefined) {
    return [{ path: ['tls', 'cert'], message: 'give its private key too, as tls.key or SSO_TLS_KEY' }];
  }
  if (tls.key !== undefined && tls.cert === undefined) {
    return [{ path: ['tls', 'key'], message: 'give its certificate too, as tls.cert or SSO_TLS_CERT' }];
  }
  if (tls.cert !== undefined && !url.startsWith('https:')) {
    return [
      {
        path: ['tls', 'cert'],
        message: `the server will speak HTTPS, so set SSO_URL to an https:// URL, not ${url}`,
      },
    ];
  }
  return [];
}

export async function loadSettings(env: NodeJS.ProcessEnv): Promise<Settings> {
  const file = env.SSO_CONFIG || undefined;
  const baseDir = file === undefined ? process.cwd() : dirname(resolve(file));
  const tree = file === undefined ? {} : await readTree(file);

  for (const { path, variable, schema } of settingKeys) {
    const given = env[variable] || undefined;
    const override = given !== undefined && path[0] === 'realms' ? await parseYaml(variable, given) : given;
    update(tree, path, (value): unknown => {
      if (override !== undefined) return override;
      return isPath(schema) && typeof value === 'string' && value !== '' ? resolve(baseDir, value) : value;
    });
  }

  const result = settingsSchema.safeParse(tree);
  const problems = result.success ? conflictsIn(result.data) : result.error.issues.flatMap(problemsIn);
  if (result.success && problems.length === 0) return { ...result.data, baseDir };

  const lines = problems.map(({ path, message }): string => {
    const key = settingKeys.find((setting) => setting.path.every((name, depth) => path[depth] === name));
    const source = key && (env[key.variable] || file === undefined) ? key.variable : (file ?? 'settings');
    return `${source}: ${path.join('.')}: ${message}.`;
  });
  throw new InputError(lines.join('\n'));
}
