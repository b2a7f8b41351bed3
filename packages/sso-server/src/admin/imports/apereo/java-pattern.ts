// Turns Java's regular expressions into RE2's, and knows where the two differ.
import { patternProblem } from '../../../directory/services/pattern.js';

type Translation =
  | { kind: 'exact'; pattern: string }
  /** `pattern` matches all that Java's did, and perhaps more. `feature` is what RE2 lacks. */
  | { kind: 'wider'; pattern: string; feature: string }
  /** Java rejects it too. */
  | { kind: 'invalid'; problem: string };

const QUOTED = /\\Q.*?(?:\\E|$)/s;
const ESCAPE = /\\(?:[pPxN]\{[^}]{0,100}\}|k<\w+>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|[pPc].|\d+|.)/s;
const CLASS = /\[\^?\]?(?:\\.|\[(?:\\.|[^[\]\\])*\]|[^[\]\\])*\]/s;
const GROUP = /\(\?(?:<?[=!]|>|<\w+>|[a-zA-Z-]*[:)])/;
const QUANTIFIER = /(?:[*+?]|\{\d+,?\d*\})[?+]?/;
const TOKEN = new RegExp(
  `${[QUOTED, ESCAPE, CLASS, GROUP, QUANTIFIER].map((part) => part.source).join('|')}|.`,
  'gs',
);

/** Escapes that mean the same in both. Others, such as `\v`, `\12` and `\p{Lower}`, are unknown to RE2 or differ. */
const SHARED_ESCAPE = /^\\(?:[^a-zA-Z\d]|[dDsSwWbBAztnrfa]|x.+)$/s;
const INVALID_IN_BOTH =
  /missing closing|missing argument|unexpected \)|trailing backslash|operator: `[*+?]\*/;
const ANYTHING = '(?s:.*)';

/** Escapes, classes, group openings and quantifiers are one token each. */
export function tokensOf(pattern: string): string[] {
  return pattern.match(TOKEN) ?? [];
}

export function opensGroup(token: string): boolean {
  return token.startsWith('(') && !token.endsWith(')');
}

export function isQuantifier(token: string): boolean {
  return /^(?:[*+?]|\{\d)/.test(token);
}

export function quote(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function respelled(token: string): string {
  if (token.startsWith('\\Q')) return quote(token.replace(/^\\Q|\\E$/g, ''));
  return token
    .replace(/\\u([\da-fA-F]{4})|\\./gs, (whole, code) => (code ? `\\x{${code}}` : whole))
    .replace(/^\(\?<\w+>$/, '(');
}

function isPlainClass(token: string): boolean {
  const parts = token.slice(1).match(new RegExp(`${ESCAPE.source}|&&|.`, 'gs')) ?? [];
  return parts.every((part) =>
    part.startsWith('\\') ? SHARED_ESCAPE.test(part) : part !== '[' && part !== '&&',
  );
}

/** A stand-in that matches at least as much, or undefined if RE2 reads the token as Java does. */
function widened(token: string): string | undefined {
  if (token.startsWith('\\')) return SHARED_ESCAPE.test(token) ? undefined : ANYTHING;
  if (token.startsWith('[') && token.length > 1) return isPlainClass(token) ? undefined : '(?s:.)';
  if (token === '(?>') return '(?:';
  if (isQuantifier(token) && token.length > 1 && token.endsWith('+')) return token.slice(0, -1);
  return undefined;
}

/** Flags such as `(?x)`, classes nested too deeply, and a quantifier with nothing to repeat. */
function isUnreadable(token: string, index: number, tokens: string[], lastBracket: number): boolean {
  const previous = tokens[index - 1] ?? '|';
  if (isQuantifier(token) && /^\(\?.*\)$/.test(previous)) return true;
  if (/^\{\d/.test(token)) return previous === '|' || opensGroup(previous);
  if (token === '[') return index < lastBracket;
  return /^\(\?[a-zA-Z-]*[^ism:)-][a-zA-Z-]*[:)]$/.test(token);
}

export function translatePattern(java: string): Translation {
  const tokens = tokensOf(java);
  const lastBracket = tokens.findLastIndex((token) => token.endsWith(']'));
  const unreadable = tokens.find((token, index) => isUnreadable(token, index, tokens, lastBracket));
  if (unreadable !== undefined) return { kind: 'wider', pattern: ANYTHING, feature: unreadable };
  // RE2 would read it as a plain brace.
  if (tokens.includes('{')) return { kind: 'invalid', problem: 'a "{" starts no count' };

  let pattern = '';
  let feature: string | undefined;
  let lookAroundDepth = 0;
  for (const token of tokens) {
    if (lookAroundDepth > 0) {
      if (opensGroup(token)) lookAroundDepth++;
      else if (token === ')' && --lookAroundDepth === 0) pattern += ')';
    } else if (/^\(\?<?[=!]$/.test(token)) {
      // A look-around only ever narrows a pattern, so an empty group in its place widens it.
      lookAroundDepth = 1;
      feature ??= token;
      pattern += '(';
    } else {
      const spelled = respelled(token);
      const standIn = token.startsWith('\\Q') ? undefined : widened(spelled);
      if (standIn !== undefined) feature ??= token;
      pattern += standIn ?? spelled;
    }
  }

  const problem = patternProblem(pattern)?.replace(/^error parsing regexp: |\. Patterns use.*$/g, '');
  if (problem === undefined)
    return feature ? { kind: 'wider', pattern, feature } : { kind: 'exact', pattern };
  if (pattern === '' || INVALID_IN_BOTH.test(problem)) return { kind: 'invalid', problem };
  return { kind: 'wider', pattern: ANYTHING, feature: problem };
}

/** Java's `find` takes a match anywhere in the text; Hallpass matches the whole text. */
export function anywhere(pattern: string): string {
  return `${ANYTHING}(?:${pattern})${ANYTHING}`;
}

export function usesUnsupported(feature: string): string {
  return `uses "${feature}", which Hallpass's patterns (RE2) lack`;
}
