// Reads a request's path for the rules, and refuses any spelling that routers and file servers read differently.
import { segmentsOf } from './ant-path.js';

/** Matches a missing first slash, an empty or dot segment, `;`, `\`, or anything but printable ASCII. */
const AMBIGUOUS_SYNTAX = /^(?!\/)|\/\/|\/\.\.?(?:\/|$)|[;\\]|[^!-~]/;

/** No browser escapes these characters. If they come escaped, a file server decodes them and a router does not. */
const AMBIGUOUS_WHEN_ESCAPED = /[\w./\\-]|[^ -~\x80-\xff]/;

/** The decoded segments, or undefined when the path is ambiguous. `target` may carry a query. */
export function readPath(target: string): string[] | undefined {
  const path = withoutQuery(target);
  if (target.includes('#') || AMBIGUOUS_SYNTAX.test(path)) return undefined;
  if (!path.includes('%')) return segmentsOf(path);

  for (const [, hex = ''] of path.matchAll(/%([\da-f]{2})/gi)) {
    if (AMBIGUOUS_WHEN_ESCAPED.test(String.fromCharCode(Number.parseInt(hex, 16)))) return undefined;
  }
  try {
    const decoded = decodeURIComponent(path);
    const isEscapedTwice = /%[\da-f]{2}/i.test(decoded);
    return isEscapedTwice ? undefined : segmentsOf(decoded);
  } catch {
    return undefined;
  }
}

export function withoutQuery(target: string): string {
  const end = target.indexOf('?');
  return end === -1 ? target : target.slice(0, end);
}

/** One spelling for all that a case-blind router or file system takes as the same name. */
export function foldCase(segment: string): string {
  return /^[ -~]*$/.test(segment)
    ? segment.toLowerCase()
    : segment.normalize('NFKC').toUpperCase().toLowerCase();
}
