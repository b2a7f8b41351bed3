// Parses one YAML document, with errors that give the line and the fix but never quote the text.
import * as yaml from 'js-yaml';
import { InputError } from '../errors.js';

/** `origin` names the file or the variable. Undefined if the text holds nothing. */
export function parseYaml(origin: string, source: string, schema: yaml.Schema = yaml.CORE_SCHEMA): unknown {
  try {
    const documents = yaml.loadAll(source, { schema, maxTotalMergeKeys: 10_000_000 });
    const [content, another] = documents.filter((document) => document !== null);
    if (another === undefined) return content;
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const where = error.mark ? `, line ${error.mark.line + 1}` : '';
    throw new InputError(`${origin}${where}: ${explain(error.reason, source)}.`);
  }
  throw new InputError(`${origin}: this holds several YAML documents. Remove the "---" lines between them.`);
}

/** The parser's own message quotes the file, which may hold passwords. */
function explain(reason: string, source: string): string {
  if (/alias|anchor|\btag\b/.test(reason)) return 'a value that starts with *, & or ! must be put in quotes';
  if (reason.startsWith('duplicated')) return 'this key is given twice. Keep one of them';
  if (reason.startsWith('tab ')) return 'YAML does not allow tabs in indentation. Use spaces';
  if (/^```/m.test(source)) return 'remove the ``` lines, which belong to the page that this was copied from';
  if (/^\s*\/[/*]/m.test(source)) return 'comments must start with "#"';
  if (/^ *\u00a0|:\u00a0/m.test(source))
    return 'the file has no-break spaces, as text from a web page does. Use plain ones';
  return `${reason}. Check the indentation, and put values that hold ": ", "#" or brackets in quotes`;
}
