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

/**
 * For a path that may hold `%2F` and `;`: every way in which a router or a file server may read it, the literal one
 * first. Undefined when any of them is ambiguous for another reason.
 */
export function readPathEveryWay(target: string): string[][] | undefined {
  if (target.includes('#')) return undefined;
  const path = withoutQuery(target);
  // U+2215 stands for the slash that is only data.
  const literal = literalSemicolons(path.replace(/%2f/gi, '%E2%88%95'));
  const withoutParameters = (text: string): string[] => [
    literalSemicolons(text),
    text.replace(/;[^/]*/g, ''),
    text.replace(/;.*/, ''),
  ];
  const others = [path, ...withoutParameters(path)]
    .flatMap((text) => [text.replace(/%2f/gi, '%E2%88%95'), text.replace(/%2f/gi, '/')])
    .flatMap(withoutParameters)
    .map((text) => text.replace(/\/{2,}/g, '/'));
  const readings = [...new Set([literal, ...others])].map(readPath);
  return readings.every((reading) => reading !== undefined) ? readings : undefined;
}

function literalSemicolons(path: string): string {
  return path.replaceAll(';', '%3B');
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
