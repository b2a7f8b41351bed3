// Reads a YAML or JSON file with every scalar as text, and finds the line of each problem in it.
import * as yaml from 'js-yaml';
import { parseYaml } from '../../system/files/parse-yaml.js';
import { type ReadOptions, readText } from '../../system/files/read-text.js';
import { describeProblem, type Problem } from '../changes/outcome.js';

interface YamlFile {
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

export async function readYamlFile(path: string, options: ReadOptions = {}): Promise<YamlFile> {
  const source = await readText(path, options);
  return {
    content: parseYaml(path, source, schema),
    describe(problems: Problem[]): string[] {
      const lines = linesOfKeys(source);
      return problems
        .map((problem) => ({ problem, line: lineOf(lines, problem.path) }))
        .sort((one, other) => one.line - other.line)
        .map(({ problem, line }) => `${path}${line ? `, line ${line}` : ''}: ${describeProblem(problem)}`);
    },
  };
}

/** The line of the key, or failing that of the nearest key above it. 0 if there is none. */
function lineOf(lines: Map<string, number>, path: Problem['path']): number {
  if (path.length === 0) return 0;
  return (
    lines.get(path.map((step) => `\n${String(step).trim()}`).join('')) ?? lineOf(lines, path.slice(0, -1))
  );
}

/** The line of every key and list item, by its path. Each step of a path starts with a line feed, which no key holds. */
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
