// Parses one YAML document, with errors that give the line and the fix but never quote the text.
import * as yaml from 'js-yaml';
import { InputError } from '../errors.js';

/** Twice the depth that the parser allows without aliases. */
const DEEPEST = 200;
/** A long text counts as one value for each so many characters. */
const CHARACTERS_PER_VALUE = 32;
const TOO_MANY_ALIASES =
  'its aliases (*name) repeat too much, or refer to themselves. Write the values out, or split the file';

/** `origin` names the file or the variable. Undefined if the text holds nothing. */
export function parseYaml(origin: string, source: string, schema: yaml.Schema = yaml.CORE_SCHEMA): unknown {
  // Room for every user of a large file to share one block of defaults.
  const mostValues = 1_000_000 + 10 * source.length;
  let documents: unknown[];
  try {
    documents = yaml.loadAll(source, { schema, maxTotalMergeKeys: mostValues });
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const where = error.mark ? `, line ${error.mark.line + 1}` : '';
    throw new InputError(`${origin}${where}: ${explain(error.reason, source)}.`);
  }
  const [content, another] = documents.filter((document) => document !== null);
  if (another !== undefined)
    throw new InputError(
      `${origin}: this holds several YAML documents. Remove the "---" lines between them.`,
    );
  if (!expandsWithin(content, mostValues)) throw new InputError(`${origin}: ${TOO_MANY_ALIASES}.`);
  return content;
}

/** The parser shares what an alias names, but whoever reads the result meets it anew each time: ten lines can hold billions. */
function expandsWithin(content: unknown, mostValues: number): boolean {
  let left = mostValues;
  function fits(value: unknown, depth: number): boolean {
    left -= typeof value === 'string' ? 1 + value.length / CHARACTERS_PER_VALUE : 1;
    if (left < 0 || depth > DEEPEST) return false;
    if (typeof value !== 'object' || value === null) return true;
    if (Array.isArray(value)) return value.every((item) => fits(item, depth + 1));
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    return entries.every(([key, item]) => fits(key, depth + 1) && fits(item, depth + 1));
  }
  return fits(content, 0);
}

/** The parser's own message quotes the file, which may hold passwords. */
function explain(reason: string, source: string): string {
  if (reason.includes('maxTotalMergeKeys')) return TOO_MANY_ALIASES;
  if (/alias|anchor|\btag\b/.test(reason)) return 'a value that starts with *, & or ! must be put in quotes';
  if (reason.startsWith('duplicated')) return 'this key is given twice. Keep one of them';
  if (reason.startsWith('tab ')) return 'YAML does not allow tabs in indentation. Use spaces';
  if (/^```/m.test(source)) return 'remove the ``` lines, which belong to the page that this was copied from';
  if (/^[ \t]*\/[/*]/m.test(source)) return 'comments must start with "#"';
  if (/^ *\u00a0|:\u00a0/m.test(source))
    return 'the file has no-break spaces, as text from a web page does. Use plain ones';
  return `${reason}. Check the indentation, and put values that hold ": ", "#" or brackets in quotes`;
}
