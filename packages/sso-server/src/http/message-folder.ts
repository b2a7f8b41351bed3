// Reads and checks the operator's messages: one YAML or JSON file for each language.
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, messageOf } from '../system/errors.js';
import { parseYaml } from '../system/files/parse-yaml.js';
import { refuseProblems } from '../system/files/problems.js';
import { readText } from '../system/files/read-text.js';
import { packageFile } from '../system/package-file.js';
import { BLANK, type Catalogues, catalogue, type Language } from './messages.js';

const SETTING = 'organisation.messages (SSO_ORGANISATION_MESSAGES)';
const EXTENSION = /\.(ya?ml|json)$/i;
const NAMING = 'Name each file after its language, such as en.yaml, de.yaml or pt-BR.json.';

export async function readMessageFolder(folder: string): Promise<Catalogues> {
  const entries = await readdir(folder).catch((error: unknown): never => {
    throw new InputError(
      `${SETTING}: cannot read the folder ${folder} (${messageOf(error)}). Check the path and its permissions.`,
    );
  });
  const own: Catalogues = new Map();
  // Editors, Git and Kubernetes keep hidden files beside the real ones.
  for (const name of entries
    .filter((entry) => !/^\.|~$|\.md$|^(Thumbs\.db|desktop\.ini)$/i.test(entry))
    .sort()) {
    const file = join(folder, name);
    const language = languageNamed(name);
    if (language === undefined) throw new InputError(`${file}: this name is not a language's. ${NAMING}`);
    if (own.has(language))
      throw new InputError(`${file}: another file holds "${language}" too. Join the two.`);
    own.set(language, await readMessages(file));
  }
  if (own.size === 0) throw new InputError(`${SETTING}: ${folder} holds no messages. ${NAMING}`);
  return own;
}

function languageNamed(fileName: string): Language | undefined {
  if (!EXTENSION.test(fileName)) return undefined;
  const tag = fileName.replace(EXTENSION, '').replaceAll('_', '-');
  if (!/^[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|\d{3}))?$/i.test(tag)) return undefined;
  if (new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(tag) === undefined)
    return undefined;
  const [canonical] = Intl.getCanonicalLocales(tag);
  return canonical === 'zh' || canonical === 'zh-Hans' ? 'zh-CN' : canonical;
}

async function readMessages(file: string): Promise<Map<string, string>> {
  const source = await readText(file, { flag: null });
  const content = parseYaml(file, source);
  if (typeof content !== 'object' || content === null || Array.isArray(content))
    throw new InputError(`${file}: write messages as "key: text" lines, such as "login.title: Welcome".`);
  const entries = Object.entries(content);
  refuseProblems(
    file,
    entries.flatMap(([key, text]) => {
      const problem = problemWith(key, text);
      return problem ? { line: lineOf(source, key), message: `"${key}" ${problem}.` } : [];
    }),
  );
  return new Map(entries);
}

function lineOf(source: string, key: string): number {
  const keys = source.split('\n').map((line) => line.split(':', 1)[0]?.replace(/["'{\s]/g, ''));
  return Math.max(keys.indexOf(key), 0) + 1;
}

function problemWith(key: string, text: unknown): string | undefined {
  const english = catalogue('en').get(key);
  if (english === undefined) {
    const start = `${key.toLowerCase().split('.', 1)[0]}.`;
    const near = [...catalogue('en').keys()].filter((known) => known.startsWith(start)).slice(0, 3);
    const examples = near.length > 0 ? `, such as ${near.join(', ')}` : '';
    return `is not a message. Write a whole key from ${fileURLToPath(packageFile('locales/en/'))}${examples}`;
  }
  if (typeof text !== 'string' || text.trim() === '')
    return 'needs a text. Put it in quotes, or remove the line';
  const blanks: string[] = english.match(BLANK) ?? [];
  const unknown = text.match(/\{[^{}]*\}/g)?.find((blank) => !blanks.includes(blank));
  if (unknown) return `cannot fill in ${unknown}. It has ${[...new Set(blanks)].join(', ') || 'no blanks'}`;
  if (blanks.includes('{link}') && !text.includes('{link}')) return 'must keep {link}, or it is of no use';
  return undefined;
}
