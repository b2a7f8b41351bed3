// Reads a JSON file's one long list an item at a time. Parsed whole, 100,000 users would take several times the memory.
import type { z } from 'zod';
import { describeProblem } from '../../../directory/changes/outcome.js';
import { validate } from '../../../directory/records/validate.js';
import { InputError } from '../../../system/errors.js';
import type { ImportSource } from './read-users.js';

export interface JsonItem {
  line: number;
  /** Throws InputError. */
  parse(): unknown;
}

interface JsonList {
  /** The file's content with the list emptied. */
  outline: unknown;
  items: JsonItem[];
}

const [QUOTE, BACKSLASH, COMMA, NEWLINE, SPACE = 0, OPEN_LIST, CLOSE_LIST, OPEN_MAP, CLOSE_MAP] =
  Buffer.from('"\\,\n []{}');

function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's message quotes the text, which may hold secrets.
    throw new InputError(
      `${what} is not valid JSON; look for a comment or a stray comma, or export it again`,
    );
  }
}

/** The list is the top object's `key`, or with no key the whole file. This only finds bounds: `JSON.parse` checks every part. */
export function splitJson({ name, bytes }: ImportSource, key?: string): JsonList {
  const listDepth = key === undefined ? 1 : 2;
  const items: JsonItem[] = [];
  let [depth, line, lastKey] = [0, 1, ''];
  let [listStart, listEnd] = [-1, -1];
  let item: { start: number; line: number } | undefined;

  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (byte === NEWLINE) line++;
    if (byte <= SPACE) continue;
    if (depth === listDepth && listStart >= 0 && listEnd < 0) {
      if (byte === COMMA || byte === CLOSE_LIST) {
        const [start, end] = [item?.start ?? at, at];
        if (item)
          items.push({
            line: item.line,
            parse: () => parseJson(bytes.toString('utf8', start, end), 'this record'),
          });
        item = undefined;
        if (byte === CLOSE_LIST) listEnd = at;
      } else item ??= { start: at, line };
    }
    if (byte === QUOTE) {
      const start = at + 1;
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
      if (depth === 1) lastKey = bytes.toString('utf8', start, at);
    } else if (byte === OPEN_LIST || byte === OPEN_MAP) {
      depth++;
      if (byte === OPEN_LIST && depth === listDepth && listStart < 0 && (key ?? lastKey) === lastKey)
        listStart = at + 1;
    } else if (byte === CLOSE_LIST || byte === CLOSE_MAP) depth--;
  }
  if (depth > 0)
    throw new InputError(`${name}: the JSON ends too soon, at line ${line}. Export or copy it again.`);
  const rest =
    listEnd < 0 ? bytes.toString() : bytes.toString('utf8', 0, listStart) + bytes.toString('utf8', listEnd);
  return { outline: parseJson(rest.trim().replace(/\cZ$/, ''), `${name}: this`), items };
}

/** Throws InputError, which names the first key that is wrong. */
export function shaped<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  prefix: string = '',
): z.output<Schema> {
  // A parse that words its errors is several times slower, so it runs only after a failure.
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const outcome = validate(schema, value);
  if (outcome.ok) return outcome.value;
  throw new InputError(prefix + outcome.problems.slice(0, 1).map(describeProblem).join());
}
