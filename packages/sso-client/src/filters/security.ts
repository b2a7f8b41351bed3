// Applies the rules to a request.
import { readPath, withoutQuery } from '../authorization/request-path.js';
import { type Rule, rulesFor } from '../authorization/rules.js';
import { SsoError } from '../errors.js';
import type { Outcome } from '../http/reply.js';
import { callback } from '../login/callback.js';
import { belowBasePath, type Exchange, type Step } from '../login/exchange.js';
import { identify } from '../login/session.js';

export async function security(exchange: Exchange, rules: readonly Rule<Step>[]): Promise<Outcome> {
  // Guarding the callback would loop, so it is served here too, in case `callback()` comes later or not at all.
  const callbackReply = callback(exchange);
  if (callbackReply !== undefined) return callbackReply;

  for (const rule of governingRules(exchange, rules)) {
    for (const filter of rule.filters) {
      const reply = await filter(exchange);
      if (reply !== undefined) return reply;
    }
  }
  if (exchange.subject === undefined) await identify(exchange);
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
  const found = rulesFor(rules, unambiguous(target));
  const { url = target } = request.incoming;
  const routed = app.options.proxyStripsPath === false ? belowBasePath(app, url) : url;
  if (withoutQuery(routed) === path) return found;
  const others = rulesFor(rules, unambiguous(routed.startsWith('/') ? routed : `/${routed}`));
  return [...found, ...others.filter((rule) => !rule.isCatchAll && !found.includes(rule))];
}

function unambiguous(target: string): string[] {
  const segments = readPath(target);
  if (segments !== undefined) return segments;
  throw new SsoError(
    'ambiguous_path',
    'This path can be read in more than one way. Write it without "//", ";", "\\", dot segments or needless %-escapes.',
  );
}
