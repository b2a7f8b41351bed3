// Checks a list of rules once, and finds the ones that govern a path.
import { ConfigurationError } from '../errors.js';
import { matchSegments, segmentsOf } from './ant-path.js';
import { foldCase } from './request-path.js';
import { type FilterCall, type Rules, type RuleText, readChain, readRules } from './rule-syntax.js';

export interface Rule<Filter> extends RuleText {
  readonly segments: readonly string[];
  readonly foldedSegments: readonly string[];
  /** The first folded segment, unless it has a wildcard. Comparing it first skips most rules cheaply. */
  readonly firstName: string | undefined;
  readonly isCatchAll: boolean;
  readonly filters: readonly Filter[];
}

const NOT_UTF8 = 'has a character that could not be decoded: save the rules as UTF-8';

/** Patterns that no request could match, which would leave their paths to a later rule. */
const PATTERN_FAULTS: [RegExp, string][] = [
  [/\uFFFD/, NOT_UTF8],
  [/^(?!\/)/, 'must start with "/"'],
  [/%[\da-f]{2}/i, 'is matched against the decoded path: write the character itself, not its %-escape'],
  [/\/:|[{}]/, 'looks like a route: write * for one segment and ** for many'],
  [/[;\\]|\/\.\.?(?:\/|$)/, 'can never match, because paths with ";", "\\" or dot segments are refused'],
  [/[^/]\*\*|\*\*[^/]/, 'has ** inside a segment: write /** for many segments, or * for part of one'],
];

/** The result ends in a catch-all: the given one, or else `user`. */
export function compileRules<Filter>(rules: Rules, toFilter: (call: FilterCall) => Filter): Rule<Filter>[] {
  const compiled: Rule<Filter>[] = [];
  const faults: string[] = [];
  for (const text of readRules(rules)) {
    try {
      compiled.push(compileRule(text, compiled, toFilter));
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      faults.push(`${text.place} (${text.pattern}): ${error.message}`);
    }
  }
  if (faults.length > 0) throw new ConfigurationError(faults.join('\n'));
  if (compiled.at(-1)?.isCatchAll) return compiled;
  return [...compiled, compileRule({ pattern: '/**', chain: 'user', place: 'default' }, [], toFilter)];
}

/**
 * The first rule that matches, and before it each rule that would match in another letter case or with a
 * trailing slash. Routers and file servers differ on those two, so the request must satisfy every reading.
 */
export function rulesFor<Filter>(rules: readonly Rule<Filter>[], path: readonly string[]): Rule<Filter>[] {
  const folded = path.map(foldCase);
  const found: Rule<Filter>[] = [];
  for (const rule of rules) {
    if (rule.firstName !== undefined && rule.firstName !== folded[0]) continue;
    const isExact = matchSegments(rule.segments, path);
    if (isExact || matchesLoosely(rule.foldedSegments, folded)) found.push(rule);
    if (isExact) break;
  }
  return found;
}

function matchesLoosely(pattern: readonly string[], path: readonly string[]): boolean {
  return matchSegments(pattern, path) || (pattern.at(-1) === '*' && matchSegments(pattern, [...path, '']));
}

function compileRule<Filter>(
  text: RuleText,
  earlier: readonly Rule<Filter>[],
  toFilter: (call: FilterCall) => Filter,
): Rule<Filter> {
  const fault = PATTERN_FAULTS.find(([shape]) => shape.test(text.pattern));
  if (fault !== undefined) throw new ConfigurationError(`the pattern ${fault[1]}`);
  if (text.chain.includes('\uFFFD')) throw new ConfigurationError(`the chain ${NOT_UTF8}`);

  const segments = segmentsOf(text.pattern);
  const hider = earlier.find((rule) => hides(rule.segments, segments));
  if (hider !== undefined) {
    throw new ConfigurationError(
      `it is hidden by "${hider.pattern}" (${hider.place}): move it above that rule`,
    );
  }
  const foldedSegments = segments.map(foldCase);
  return {
    ...text,
    segments,
    foldedSegments,
    firstName: /[*?]/.test(foldedSegments[0] ?? '') ? undefined : foldedSegments[0],
    isCatchAll: segments.length > 0 && segments.every((segment) => segment === '**'),
    filters: readChain(text.chain).map((call) =>
      toFilter({ ...call, setting: text.settings?.get(call.name) }),
    ),
  };
}

/** Whether `earlier` repeats `later`, or ends in `**` at a folder that holds all of it. */
function hides(earlier: readonly string[], later: readonly string[]): boolean {
  const stem = earlier.slice(0, earlier.findLastIndex((segment) => segment !== '**') + 1);
  const isOpenEnded = stem.length < earlier.length;
  return (
    (isOpenEnded || stem.length === later.length) && stem.every((segment, index) => segment === later[index])
  );
}
