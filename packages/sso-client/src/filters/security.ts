// Applies the rules to a request.
import { matchSegments, segmentsOf } from '../authorization/ant-path.js';
import { readPath, readPathEveryWay, withoutQuery } from '../authorization/request-path.js';
import { type Rule, rulesFor } from '../authorization/rules.js';
import { SsoError } from '../errors.js';
import type { Outcome } from '../http/reply.js';
import { callback } from '../login/callback.js';
import { belowBasePath, type Exchange, type Step } from '../login/exchange.js';
import { identify, tieFrameworkSession } from '../login/session.js';
import type { App } from '../setup/app.js';

export function security(exchange: Exchange, rules: readonly Rule<Step>[]): Outcome | Promise<Outcome> {
  // Guarding the callback would loop, so it is served here too, in case `callback()` comes later or not at all.
  return callback(exchange) ?? applyRules(exchange, rules);
}

export async function applyRules(exchange: Exchange, rules: readonly Rule<Step>[]): Promise<Outcome> {
  for (const rule of governingRules(exchange, rules)) {
    for (const filter of rule.filters) {
      const reply = await filter(exchange);
      if (reply !== undefined) return reply;
    }
  }
  if (exchange.subject === undefined) await identify(exchange);
  tieFrameworkSession(exchange);
  return undefined;
}

/**
 * The rules for the path below `appUrl`. After a mount or a rewrite the router sees another path,
 * and a rule written for that one applies as well.
 */
function governingRules(
  { app, request, target, path }: Exchange,
  rules: readonly Rule<Step>[],
): Rule<Step>[] {
  const found = rulesForTarget(app, rules, target);
  const url = request.routedUrl;
  const routed = app.options.proxyStripsPath === false ? belowBasePath(app, url) : url;
  if (withoutQuery(routed) === path) return found;
  const others = rulesForTarget(app, rules, routed.startsWith('/') ? routed : `/${routed}`);
  return [...found, ...others.filter((rule) => !rule.isCatchAll && !found.includes(rule))];
}

/** Where `opaquePaths` allows `%2F` and `;`, the request must satisfy the rules for every reading of them. */
function rulesForTarget(app: App, rules: readonly Rule<Step>[], target: string): Rule<Step>[] {
  const segments = readPath(target);
  if (segments !== undefined) return rulesFor(rules, segments);

  const readings = readPathEveryWay(target) ?? [];
  const [literal] = readings;
  // Under a router's prefix, the path still starts with that of `appUrl`.
  const candidates = literal ? [literal, literal.slice(segmentsOf(app.basePath).length)] : [];
  if (app.opaquePaths.some((pattern) => candidates.some((path) => matchSegments(pattern, path)))) {
    return [...new Set(readings.flatMap((reading) => rulesFor(rules, reading)))];
  }
  throw new SsoError(
    'ambiguous_path',
    'This path can be read in more than one way. Write it without "//", ";", "\\", dot segments or needless %-escapes.',
  );
}
