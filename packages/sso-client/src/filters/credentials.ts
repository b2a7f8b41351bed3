// Filters for callers that prove who they are on every request: a password, an access token or a proxy ticket.
import { METHODS } from 'node:http';
import { checkPassword } from '../cas/passwords.js';
import type { Principal } from '../cas/principal.js';
import { validateProxyTicket } from '../cas/tickets.js';
import { ConfigurationError } from '../errors.js';
import type { Outcome } from '../http/reply.js';
import { queryParameter, type Step, type Visit } from '../login/exchange.js';
import { adopt, identify } from '../login/session.js';
import { type App, digest } from '../setup/app.js';
import { askToSignIn, refuseCredentials } from './denials.js';

interface Scheme {
  /** For `WWW-Authenticate`. */
  readonly challenge?: string;
  credentialsIn(visit: Visit): string | undefined;
  verify(visit: Visit, credentials: string): Promise<Outcome>;
}

export function authcBasic(args: string[], app: App): Step {
  return schemeFilter(args, {
    challenge: `Basic realm="${app.url}", charset="UTF-8"`,
    credentialsIn: (visit) => authorization(visit, 'basic'),
    verify: verifyPassword,
  });
}

export function authcBearer(args: string[], app: App): Step {
  return schemeFilter(args, {
    challenge: `Bearer realm="${app.url}"`,
    credentialsIn: (visit) => authorization(visit, 'bearer'),
    verify: verifyToken,
  });
}

export function authcProxy(args: string[], app: App): Step {
  if (app.options.proxyChains === undefined) {
    throw new ConfigurationError('authcProxy accepts nobody until the option proxyChains lists a chain');
  }
  return schemeFilter(args, {
    credentialsIn: (visit) => queryParameter(visit, 'ticket'),
    verify: verifyProxyTicket,
  });
}

/** As in Shiro: arguments are the HTTP methods to guard, `permissive` lets guests by, and a session also counts. */
function schemeFilter(args: string[], scheme: Scheme): Step {
  const words = args.map((word) => word.toUpperCase());
  const methods = words.filter((word) => word !== 'PERMISSIVE');
  const unknown = methods.find((method) => !METHODS.includes(method));
  if (unknown !== undefined) {
    throw new ConfigurationError(`"${unknown}" is neither an HTTP method nor "permissive"`);
  }
  // Routers answer HEAD with the GET handler.
  if (methods.includes('GET')) methods.push('HEAD');
  const isPermissive = words.includes('PERMISSIVE');

  return async (visit: Visit): Promise<Outcome> => {
    visit.isSessionless = true;
    visit.challenges = [...(visit.challenges ?? []), ...(scheme.challenge ? [scheme.challenge] : [])];
    const credentials = scheme.credentialsIn(visit);
    if (credentials !== undefined) return scheme.verify(visit, credentials);

    const isGuarded = methods.length === 0 || methods.includes(visit.request.incoming.method ?? '');
    if (isPermissive || !isGuarded) return undefined;
    const subject = await identify(visit);
    const passedAnotherScheme = !subject.isGuest && visit.session === undefined;
    return subject.isAuthenticated || passedAnotherScheme ? undefined : askToSignIn(visit);
  };
}

async function verifyPassword(visit: Visit, encoded: string): Promise<Outcome> {
  const { app, request } = visit;
  const [, username, password] = /^([^:]+):(.+)$/s.exec(Buffer.from(encoded, 'base64').toString()) ?? [];
  if (username === undefined || password === undefined) {
    return refuseCredentials(visit, 401, 'Send both a user name and a password.');
  }

  const form = { username, password, service: `${app.url}/` };
  const check = await checkPassword(app.server, form, request.clientAddress());
  if (check.outcome === 'accepted') return accept(visit, check.principal);
  if (check.outcome === 'wrong') {
    return refuseCredentials(visit, 401, 'The sign-in server did not accept this user name and password.');
  }
  if (check.outcome === 'forbidden') {
    return refuseCredentials(
      visit,
      403,
      'The sign-in server does not know this app, or does not admit you to it.',
    );
  }
  return {
    status: 429,
    headers: check.retryAfter === undefined ? {} : { 'retry-after': check.retryAfter },
    body: { error: 'throttled', message: 'Too many failed attempts. Try again later.' },
  };
}

async function verifyToken(visit: Visit, token: string): Promise<Outcome> {
  const check = await visit.app.verifyToken(token);
  if (check.ok) return accept(visit, check.principal);
  visit.challenges = [`Bearer realm="${visit.app.url}", error="invalid_token"`]; // RFC 6750 §3.1
  return refuseCredentials(visit, 401, check.reason);
}

/** The ticket must have been issued for the very URL that was called. */
async function verifyProxyTicket(visit: Visit, ticket: string): Promise<Outcome> {
  const { app, path, target } = visit;
  const parameters = target.slice(path.length + 1).split('&');
  const query = parameters.filter((parameter) => !parameter.startsWith('ticket=')).join('&');
  const service = `${app.url}${path}${query && `?${query}`}`;
  const validation = await validateProxyTicket(app.server, { service, ticket });
  if (!validation.ok) {
    return refuseCredentials(
      visit,
      401,
      `The sign-in server did not accept the ticket (${validation.code}).`,
    );
  }

  const { proxies, principal } = validation;
  const isListed = app.options.proxyChains?.some(
    (chain) => chain.length === proxies.length && chain.every((url, index) => url === proxies[index]),
  );
  if (isListed) return accept(visit, principal);
  return refuseCredentials(visit, 403, "The ticket's chain of proxies is not in this app's proxyChains.");
}

/** With no session, grants are cached under the whole principal, so changed attributes miss the cache. */
async function accept(visit: Visit, principal: Principal): Promise<undefined> {
  visit.session = undefined;
  const cacheKey = `principal:${digest(visit.app, JSON.stringify(principal))}`;
  adopt(visit, await visit.app.subjects.of(principal, cacheKey));
  return undefined;
}

function authorization({ request }: Visit, scheme: string): string | undefined {
  const [name, ...rest] = (request.incoming.headers.authorization ?? '').split(' ');
  return name?.toLowerCase() === scheme ? rest.join(' ').trim() : undefined;
}
