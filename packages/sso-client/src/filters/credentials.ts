// Filters for callers that prove who they are on every request: a password, an access token or a proxy ticket.
import { METHODS } from 'node:http';
import { checkPassword } from '../cas/passwords.js';
import type { Principal } from '../cas/principal.js';
import { ticketRefusedMessage, validateProxyTicket } from '../cas/tickets.js';
import { ConfigurationError } from '../errors.js';
import type { Outcome } from '../http/reply.js';
import { type Exchange, queryParameter, type Step } from '../login/exchange.js';
import { identify, setSubject } from '../login/session.js';
import { subjectFor } from '../login/shared-grants.js';
import { type App, digest } from '../setup/app.js';
import { askToSignIn, refuseCredentials } from './denials.js';

interface Scheme {
  /** For `WWW-Authenticate`. */
  readonly challenge?: string;
  credentialsIn(exchange: Exchange): string | undefined;
  verify(exchange: Exchange, credentials: string): Promise<Outcome>;
}

export function authcBasic(args: string[], app: App): Step {
  return schemeFilter(args, {
    challenge: `Basic realm="${app.url}", charset="UTF-8"`,
    credentialsIn: (exchange) => authorization(exchange, 'basic'),
    verify: verifyPassword,
  });
}

export function authcBearer(args: string[], app: App): Step {
  return schemeFilter(args, {
    challenge: `Bearer realm="${app.url}"`,
    credentialsIn: (exchange) => authorization(exchange, 'bearer'),
    verify: verifyBearerToken,
  });
}

export function authcProxy(args: string[], app: App): Step {
  if (app.options.proxyChains === undefined) {
    throw new ConfigurationError('authcProxy accepts nobody until the option proxyChains lists a chain');
  }
  return schemeFilter(args, {
    credentialsIn: (exchange) => queryParameter(exchange, 'ticket'),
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

  return async (exchange: Exchange): Promise<Outcome> => {
    exchange.isSessionless = true;
    exchange.challenges = [...(exchange.challenges ?? []), ...(scheme.challenge ? [scheme.challenge] : [])];
    const credentials = scheme.credentialsIn(exchange);
    if (credentials !== undefined) return scheme.verify(exchange, credentials);

    const isGuarded = methods.length === 0 || methods.includes(exchange.request.method);
    if (isPermissive || !isGuarded) return undefined;
    const subject = await identify(exchange);
    const passedAnotherScheme = !subject.isGuest && exchange.session === undefined;
    return subject.isAuthenticated || passedAnotherScheme ? undefined : askToSignIn(exchange);
  };
}

async function verifyPassword(exchange: Exchange, encoded: string): Promise<Outcome> {
  const { app, request } = exchange;
  const [, username, password] = /^([^:]+):(.+)$/s.exec(Buffer.from(encoded, 'base64').toString()) ?? [];
  if (username === undefined || password === undefined) {
    return refuseCredentials(exchange, 401, 'Send both a user name and a password.');
  }

  exchange.isCheckedOnce = true;
  const form = { username, password, service: app.homeUrl };
  const check = await checkPassword(app.server, form, request.clientAddress());
  if (check.result === 'accepted') return accept(exchange, check.principal);
  if (check.result === 'wrong') {
    return refuseCredentials(exchange, 401, 'The sign-in server did not accept this user name and password.');
  }
  if (check.result === 'forbidden') {
    return refuseCredentials(
      exchange,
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

async function verifyBearerToken(exchange: Exchange, token: string): Promise<Outcome> {
  const check = await exchange.app.verifyToken(token);
  if (check.ok) return accept(exchange, check.principal);
  exchange.challenges = [`Bearer realm="${exchange.app.url}", error="invalid_token"`]; // RFC 6750 §3.1
  return refuseCredentials(exchange, 401, check.reason);
}

/** The ticket must have been issued for the very URL that was called. */
async function verifyProxyTicket(exchange: Exchange, ticket: string): Promise<Outcome> {
  const { app, path, target } = exchange;
  const parameters = target.slice(path.length + 1).split('&');
  const query = parameters.filter((parameter) => !parameter.startsWith('ticket=')).join('&');
  const service = `${app.url}${path}${query && `?${query}`}`;
  exchange.isCheckedOnce = true;
  const validation = await validateProxyTicket(app.server, { service, ticket });
  if (!validation.ok) {
    return refuseCredentials(exchange, 401, ticketRefusedMessage(validation.code));
  }

  const { proxies, principal } = validation;
  const isListed = app.options.proxyChains?.some(
    (chain) => chain.length === proxies.length && chain.every((url, index) => url === proxies[index]),
  );
  if (isListed) return accept(exchange, principal);
  return refuseCredentials(exchange, 403, "The ticket's chain of proxies is not in this app's proxyChains.");
}

/** With no session, grants are cached under the whole principal, so changed attributes miss the cache. */
async function accept(exchange: Exchange, principal: Principal): Promise<undefined> {
  exchange.session = undefined;
  const cacheKey = `principal:${digest(exchange.app, JSON.stringify(principal))}`;
  setSubject(exchange, await subjectFor(exchange.app, principal, cacheKey));
  return undefined;
}

function authorization({ request }: Exchange, scheme: string): string | undefined {
  const [name, ...rest] = (request.headers.authorization ?? '').split(' ');
  return name?.toLowerCase() === scheme ? rest.join(' ').trim() : undefined;
}
