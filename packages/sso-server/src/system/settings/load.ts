// Reads the settings file and the environment, which wins, and validates the result once.
import { dirname, resolve } from 'node:path';
import type { z } from 'zod';
import { InputError } from '../errors.js';
import { readText } from '../files/read-text.js';
import { requireMarkedStores } from './outside-stores.js';
import { settingKeys } from './setting-keys.js';
import { type Settings, settingsSchema } from './settings.js';
import { isPath } from './values.js';

type Tree = Record<string, unknown>;
type Warn = (message: string) => void;

interface SettingProblem {
  path: PropertyKey[];
  message: string;
}

const YAML_VARIABLES = ['SSO_REALMS', 'SSO_ORGANISATION_LINKS'];

function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The parser is loaded late, since a server that is set up by variables alone starts sooner without it. */
async function parseYaml(origin: string, source: string): Promise<unknown> {
  return (await import('./settings-yaml.js')).parseSettingsYaml(origin, source);
}

/** YAML reads it as a comment, so the setting would count as left out. */
function refuseBareColour(file: string, source: string): void {
  const at = source.split('\n').findIndex((line) => /^\s*colour:\s+#([\da-f]{3}){1,2}\b/i.test(line));
  if (at >= 0)
    throw new InputError(`${file}, line ${at + 1}: put the colour in quotes, as "#" starts a comment.`);
}

async function readTree(file: string, warn: Warn): Promise<Tree> {
  const source = await readText(file, { flag: null, warn });
  refuseBareColour(file, source);
  const tree = await parseYaml(file, source);
  if (isTree(tree)) return tree;
  if (tree !== undefined && tree !== null)
    throw new InputError(`${file}: write settings as "key: value" lines.`);
  warn(
    `${file} holds no settings, so only variables and defaults apply. ` +
      'If it was cut short, restore it. If it is meant to be empty, write {} in it.',
  );
  return {};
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

function problemsIn(issue: z.core.$ZodIssue): SettingProblem[] {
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

function conflictsIn({ url, tls }: z.output<typeof settingsSchema>): SettingProblem[] {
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

/** Throws InputError for what is wrong. `warn` is told what is allowed, but is more likely a mistake. */
export async function loadSettings(env: NodeJS.ProcessEnv, warn: Warn = (): void => {}): Promise<Settings> {
  const file = env.SSO_CONFIG || undefined;
  const baseDir = file === undefined ? process.cwd() : dirname(resolve(file));
  const tree = file === undefined ? {} : await readTree(file, warn);

  for (const { path, variable, schema } of settingKeys) {
    const given = env[variable] || undefined;
    const override =
      given !== undefined && YAML_VARIABLES.includes(variable) ? await parseYaml(variable, given) : given;
    update(tree, path, (value): unknown => {
      if (override !== undefined) return override;
      return isPath(schema) && typeof value === 'string' && value !== '' ? resolve(baseDir, value) : value;
    });
  }

  const result = settingsSchema.safeParse(tree);
  const problems = result.success ? conflictsIn(result.data) : result.error.issues.flatMap(problemsIn);
  if (result.success && problems.length === 0) {
    const settings = { ...result.data, baseDir };
    requireMarkedStores(settings);
    return settings;
  }

  const lines = problems.map(({ path, message }): string => {
    const key = settingKeys.find((setting) => setting.path.every((name, depth) => path[depth] === name));
    const source = key && (env[key.variable] || file === undefined) ? key.variable : (file ?? 'settings');
    return `${source}: ${path.join('.')}: ${message}.`;
  });
  throw new InputError(lines.join('\n'));
}
