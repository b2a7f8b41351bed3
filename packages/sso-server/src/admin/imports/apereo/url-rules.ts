// Which URLs an Apereo service covers, and which may receive its proxy-granting tickets.
import { z } from 'zod';
import type { ServiceDefinition } from '../../../directory/services/definition.js';
import type { Findings } from './findings.js';
import { anywhere, quote, tokensOf, translatePattern, usesUnsupported } from './java-pattern.js';
import { openHostProblem } from './open-host.js';
import type { Fields } from './registry-files.js';
import { classOf, flag, ofClass, parseSection, text } from './sections.js';

const MATCHING = ['FullRegex', 'PartialRegex', 'Literal', 'StartsWith'];

const matchingStrategy = ofClass(
  MATCHING.map((kind) => `${kind}RegisteredServiceMatchingStrategy`),
  { caseInsensitive: flag.optional(), expectedUrl: text.optional() },
);

const proxyPolicy = ofClass(['RegexMatchingRegisteredServiceProxyPolicy'], {
  pattern: text.optional(),
  useServiceId: flag.optional(),
  exactMatch: flag.optional(),
});

/** CAS 4's RegisteredServiceImpl took Ant paths. */
function fromAnt(path: string): string {
  const wildcards: Fields = { '/**': '(/.*)?', '**': '[^/]*', '*': '[^/]*', '?': '[^/]' };
  return path.replace(/\/\*\*(?=\/|$)|\*\*|./gs, (part) => String(wildcards[part] ?? quote(part)));
}

/**
 * Apereo matched a URL as it was written. Hallpass matches it parsed, where `%7E` is `~` and `é` is `%C3%A9`.
 * A pattern that knew one spelling would leave its URLs to a broader service.
 */
function inBothSpellings(pattern: string): string {
  const pieces = /\\[[\]{}|^]|\\.|\[(?:\\.|[^\]\\])*\]?|%[2-7][\da-fA-F](?![*+?{])|[ \P{ASCII}]/gsu;
  return pattern.replace(pieces, (piece) => {
    if (piece.startsWith('[') || /^\\[^[\]{}|^]|\p{Cs}/u.test(piece)) return piece;
    if (!piece.startsWith('%')) return `(?:${piece}|${encodeURIComponent(piece.replace('\\', ''))})`;
    const character = decodeURIComponent(piece);
    return /[\w.~!$&'()*+,=:@;-]/.test(character) ? `(?:${piece}|${quote(character)})` : piece;
  });
}

/** A pattern for at least the service's URLs, and for exactly those unless it adds a refusal. */
export function urlPattern(fields: Fields, findings: Findings): string | undefined {
  const pattern = writtenPattern(fields, findings);
  if (pattern && tokensOf(pattern).includes('#')) {
    findings.warnings.push(
      'serviceId looks at the fragment ("#"), which Hallpass leaves out when it matches a URL',
    );
  }
  return pattern && inBothSpellings(pattern);
}

function writtenPattern(fields: Fields, findings: Findings): string | undefined {
  const serviceId = z.string().trim().min(1).safeParse(fields.serviceId).data;
  if (serviceId === undefined) {
    findings.refusals.push('it has no serviceId');
    return undefined;
  }
  const strategy = parseSection(
    matchingStrategy,
    'matchingStrategy',
    fields.matchingStrategy,
    findings.refusals,
  );
  const kind = classOf(fields.matchingStrategy);
  if (kind.startsWith('Literal')) return `${strategy?.caseInsensitive ? '(?i)' : ''}${quote(serviceId)}`;
  if (kind.startsWith('StartsWith')) return `(?i)${quote(strategy?.expectedUrl ?? serviceId)}.*`;
  if (classOf(fields) === 'RegisteredServiceImpl') return `(?i)${fromAnt(serviceId)}`;

  const translation = translatePattern(serviceId);
  if (translation.kind === 'invalid') {
    findings.refusals.push(
      `serviceId is no regular expression (${translation.problem}), so it matched nothing`,
    );
    return undefined;
  }
  if (translation.kind === 'wider')
    findings.refusals.push(`serviceId ${usesUnsupported(translation.feature)}`);
  if (!kind.startsWith('PartialRegex')) return `(?i)${translation.pattern}`;
  return `(?i)${isAnchored(translation.pattern) ? fromStart(translation.pattern) : anywhere(translation.pattern)}`;
}

function isAnchored(pattern: string): boolean {
  return pattern.startsWith('^') && !pattern.includes('|');
}

function fromStart(pattern: string): string {
  return /(?<!\\)(?:\$|\.\*)$/.test(pattern) && !pattern.includes('|') ? pattern : `(?:${pattern}).*`;
}

export function warnOfOpenHost(key: string, pattern: string, findings: Findings): void {
  const problem = openHostProblem(pattern);
  if (problem !== undefined) findings.warnings.push(`${key} ${problem}`);
}

export function proxyRules(fields: Fields, findings: Findings): ServiceDefinition {
  if (
    fields.proxyPolicy === undefined ||
    classOf(fields.proxyPolicy) === 'RefuseRegisteredServiceProxyPolicy'
  )
    return {};
  const problems: string[] = [];
  const policy = parseSection(proxyPolicy, 'proxyPolicy', fields.proxyPolicy, problems);
  const java = policy?.useServiceId ? String(fields.serviceId) : (policy?.pattern ?? '');
  const translation = translatePattern(policy?.exactMatch ? quote(java) : java);
  if (policy && translation.kind === 'exact') {
    // Apereo looks for the pattern anywhere in the URL. Here it must stand at the start, where the host is.
    const pattern = policy.exactMatch ? translation.pattern : `(?i)${fromStart(translation.pattern)}`;
    warnOfOpenHost('proxyPolicy.pattern', pattern, findings);
    return { proxyCallbacks: [{ pattern }] };
  }
  if (policy && translation.kind === 'wider')
    problems.push(`proxyPolicy.pattern ${usesUnsupported(translation.feature)}`);
  if (policy && translation.kind === 'invalid') problems.push(`proxyPolicy.pattern: ${translation.problem}`);
  findings.warnings.push(
    ...problems.map((problem) => `${problem}. Proxying is off until you list "proxyCallbacks"`),
  );
  return {};
}
