// Reads a YAML or JSON file with every scalar as text, and finds the line of each problem in it.
import * as yaml from 'js-yaml';
import { InputError } from '../errors.js';
import { readText } from '../files/read-text.js';
import { describeProblem, type Problem } from './outcome.js';

export interface YamlFile {
  /** Maps, arrays, strings and nulls. */
  content: unknown;
  /** One line a problem, in the file's order, each with the file's name and the line. */
  describe(problems: Problem[]): string[];
}

/** YAML also reads "Null" and "NULL" as nothing, but those are people's names. */
const nullTag = yaml.defineScalarTag('tag:yaml.org,2002:null', {
  implicit: true,
  implicitFirstChars: ['', '~', 'n'],
  resolve: (source: string) => (['', '~', 'null'].includes(source) ? null : yaml.NOT_RESOLVED),
  identify: (value: unknown): boolean => value === null,
});

const schema = yaml.FAILSAFE_SCHEMA.withTags(nullTag, yaml.mergeTag, yaml.realMapTag);

export async function readYamlFile(path: string, encoding?: string): Promise<YamlFile> {
  const source = await readText(path, { encoding });
  return {
    content: parse(path, source),
    describe(problems: Problem[]): string[] {
      const lines = linesOfKeys(source);
      return problems
        .map((problem) => ({ problem, line: lineOf(lines, problem.path) }))
        .sort((one, other) => one.line - other.line)
        .map(({ problem, line }) => `${path}${line ? `, line ${line}` : ''}: ${describeProblem(problem)}`);
    },
  };
}

function parse(path: string, source: string): unknown {
  try {
    const documents = yaml.loadAll(source, { schema, maxTotalMergeKeys: 10_000_000 });
    const [content, another] = documents.filter((document) => document !== null);
    if (another === undefined) return content;
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const where = error.mark ? `, line ${error.mark.line + 1}` : '';
    throw new InputError(`${path}${where}: ${explain(error.reason, source)}.`);
  }
  throw new InputError(`${path}: this holds several YAML documents. Remove the "---" lines between them.`);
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

/** The line of the key, or failing that of the nearest key above it. 0 if there is none. */
function lineOf(lines: Map<string, number>, path: Problem['path']): number {
  if (path.length === 0) return 0;
  return (
    lines.get(path.map((step) => `\n${String(step).trim()}`).join('')) ?? lineOf(lines, path.slice(0, -1))
  );
}

function linesOfKeys(source: string): Map<string, number> {
  const { MAPPING, SEQUENCE, SCALAR, POP, DOCUMENT } = yaml.EVENT_ID;
  const lines = new Map<string, number>();
  const open: { path: string; type: yaml.EventId; seen: number; key: string }[] = [];
  let line = 1;
  let position = 0;
  for (const event of yaml.parseEvents(source, {})) {
    if (event.type === POP) {
      open.pop();
      continue;
    }
    const start = event.type === SCALAR ? event.valueStart : 'start' in event ? event.start : 0;
    for (; position < start; position++) if (source[position] === '\n') line++;

    const parent = open.at(-1);
    let path = '';
    if (parent && parent.type !== DOCUMENT) {
      const isKey = parent.type === MAPPING && parent.seen % 2 === 0;
      if (isKey) parent.key = event.type === SCALAR ? yaml.getScalarValue(source, event).trim() : '';
      path = `${parent.path}\n${parent.type === SEQUENCE ? parent.seen : parent.key}`;
      if (isKey || parent.type === SEQUENCE) lines.set(path, line);
      parent.seen++;
    }
    if (event.type === DOCUMENT || 'start' in event) open.push({ path, type: event.type, seen: 0, key: '' });
  }
  return lines;
}
