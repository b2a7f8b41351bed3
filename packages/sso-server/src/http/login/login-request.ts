// What a visit to /login asks for (§2.1.1). Every form on the way carries it in hidden fields, so that two tabs
// can each sign in to a service of their own.
import type { Context } from 'koa';
import type { Origin } from '../../accounts/sign-in.js';
import { type Target, titleOf } from '../../services/registry.js';
import { choice, isSet, optional, readForm, readQuery } from '../form.js';
import { RequestError } from '../request-error.js';
import type { Site } from '../site.js';

export interface LoginRequest {
  site: Site;
  ctx: Context;
  target: Target | undefined;
  /** In place of a service: one of the server's own pages, as a path under the base URL. */
  next: string | undefined;
  renew: boolean;
  /** With `gateway`: the service's URL, to which the person returns without a ticket in place of any prompt. */
  gatewayUrl: string | undefined;
  method: 'GET' | 'POST' | 'HEADER';
}

const MOST_SHOWN = 120;

/** A path under /account or /admin. No segment starts with a dot, however it is spelled, so none can lead out. */
const OWN_PAGE = /^\/(account|admin)(\/(?!%2[eE])[\w%@~+-][\w%@~+.-]*)*\/?(\?[!-~]*)?$/;

/** Scripts often leave the service in the query, and post only the credentials and `lt`. */
export async function readLoginForm(ctx: Context): Promise<URLSearchParams> {
  const query = readQuery(ctx);
  const form = await readForm(ctx);
  for (const name of ['service', 'TARGET', 'renew', 'method']) {
    if (!form.has(name)) for (const value of query.getAll(name)) form.append(name, value);
  }
  return form;
}

/** Refuses a service that is not registered (§2.2.1). */
export async function readLoginRequest(
  site: Site,
  ctx: Context,
  parameters: URLSearchParams,
): Promise<LoginRequest> {
  // Clients in SAML mode name the service TARGET.
  const service = optional(parameters, 'service') ?? optional(parameters, 'TARGET');
  const next = optional(parameters, 'next');
  const method = choice(parameters, 'method', ['GET', 'POST', 'HEADER']);

  await site.changes.fresh();
  const target = service === undefined ? undefined : site.registry.find(service);
  if (service !== undefined && !target?.isWeb) throw unregistered(site, service);

  const renew = isSet(parameters, 'renew');
  return {
    site,
    ctx,
    target,
    next: next !== undefined && OWN_PAGE.test(next) ? next : undefined,
    renew,
    gatewayUrl: !renew && isSet(parameters, 'gateway') ? target?.url : undefined,
    method,
  };
}

/**
 * A login, the query and a `;jsessionid` may hold secrets. Anyone can make a link that shows an address here, so it is
 * shown parsed, which leaves no spaces, and cut short.
 */
function unregistered({ logger }: Site, service: string): RequestError {
  const bare = service.replace(/(?<=\/\/)[^/?#]*@/, '').replace(/[;?#].*/s, '');
  logger.warn({ service: bare }, 'login refused: no enabled service covers this URL');
  const url = /^https?:/i.test(bare) ? URL.parse(bare) : null;
  const address = url ? `${url.origin}${url.pathname}`.slice(0, MOST_SHOWN) : '';
  return new RequestError('unregistered-service', { address });
}

/** Whether a session is not enough, and the password must be typed. */
export function mustType({ renew, target }: LoginRequest): boolean {
  return renew || target?.service.requireCredentials === true;
}

export function originOf({ site, ctx, target }: LoginRequest): Origin {
  return { address: site.addressOf(ctx), service: target?.service.name };
}

/** What the views of the login steps need to know of the request. */
export function requestData({ target, next, renew, method }: LoginRequest): {
  hidden: [string, string][];
  app?: string;
} {
  const fields = {
    service: target?.url,
    next,
    renew: renew ? 'true' : undefined,
    method: method === 'GET' ? undefined : method,
  };
  return {
    hidden: Object.entries(fields).filter((field): field is [string, string] => field[1] !== undefined),
    app: target && titleOf(target.service),
  };
}
