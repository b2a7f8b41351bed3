// Operators' regular expressions, run in linear time so that no URL can stall the server.
import { createRequire } from 'node:module';
import type { RE2JS } from 're2js';
import { messageOf } from '../../system/errors.js';
import type { ServiceUrl } from './service-url.js';

export type Matcher = (text: string) => boolean;

const require = createRequire(import.meta.url);

function compile(pattern: string, ignoreCase: boolean): RE2JS {
  // Loaded here because most servers have no pattern, and matching cannot wait for an `import()`.
  const engine: typeof import('re2js') = require('re2js');
  return engine.RE2JS.compile(pattern, ignoreCase ? engine.RE2JS.CASE_INSENSITIVE : 0);
}

/** Matches the whole text. The pattern is compiled at its first use. */
export function compilePattern(pattern: string, ignoreCase: boolean = false): Matcher {
  let compiled: RE2JS | undefined;
  return (text: string): boolean => {
    compiled ??= compile(pattern, ignoreCase);
    return compiled.testExact(text);
  };
}

interface PatternRule {
  pattern: string;
  ignoreCase?: boolean | undefined;
  matches?: Matcher;
}

export function matcherOf({ pattern, ignoreCase, matches }: PatternRule): Matcher {
  return matches ?? compilePattern(pattern, ignoreCase);
}

/** A reviver for a stored service. Each pattern in one of its lists gets its matcher, and so is compiled only once. */
export function withMatchers(_key: string, value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  return value.map((item) =>
    typeof item?.pattern === 'string'
      ? Object.defineProperty(item, 'matches', { value: matcherOf(item) })
      : item,
  );
}

export function patternProblem(pattern: string): string | undefined {
  if (pattern === '') return 'the pattern is empty';
  try {
    compile(pattern, false);
    return undefined;
  } catch (error) {
    return `${messageOf(error)}. Patterns use RE2 syntax, which has no look-around and no back-references`;
  }
}

/**
 * Patterns see the URL as it was parsed, never as it was written: `https://evil.test?.app.test/` must not pass for a host
 * under app.test. They may spell out the default port, and leave out the "/" of a bare origin.
 */
export function matchesUrl(matches: Matcher, { origin, path, search }: ServiceUrl): boolean {
  const rest = path + search;
  const matchesFrom = (start: string): boolean => matches(start + rest) || (rest === '/' && matches(start));
  if (matchesFrom(origin)) return true;
  return !/:\d+$/.test(origin) && matchesFrom(`${origin}:${origin.startsWith('https') ? 443 : 80}`);
}
