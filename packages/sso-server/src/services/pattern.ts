// Operators' regular expressions, run in linear time so that no URL can stall the server.
import { RE2JS } from 're2js';
import { messageOf } from '../errors.js';

export type Matcher = (text: string) => boolean;

/** Matches the whole text. */
export function compilePattern(pattern: string, ignoreCase: boolean = false): Matcher {
  const compiled = RE2JS.compile(pattern, ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
  return (text: string): boolean => compiled.testExact(text);
}

export function patternProblem(pattern: string): string | undefined {
  if (pattern === '') return 'the pattern is empty';
  try {
    compilePattern(pattern);
    return undefined;
  } catch (error) {
    return `${messageOf(error)}. Patterns use RE2 syntax, which has no look-around and no back-references`;
  }
}
