// What a visit to /login asks for (§2.1.1). Every form on the way carries it in hidden fields, so tabs stay apart.
import type { Context } from 'koa';
import type { Origin } from '../../accounts/sign-in.js';
import { type Target, titleOf } from '../../services/registry.js';
import { choice, isSet, optional } from '../form.js';
import { RequestError } from '../request-error.js';
import type { Site } from '../site.js';

export interface LoginRequest {
  target: Target | undefined;
  /** In place of a service: one of the server's own pages, as a path under the base URL. */
  next: string | undefined;
  renew: boolean;
  gateway: boolean;
  method: 'GET' | 'POST' | 'HEADER';
}

const OWN_PAGE = /^\/(account|admin)(\/(?!%2[eE])[\w%@~+-][\w%@~+.-]*)*\/?(\?[!-~]*)?$/;

/** Refuses a service that is not registered (§2.2.1). */
export async function readLoginRequest(site: Site, parameters: URLSearchParams): Promise<LoginRequest> {
  // Clients in SAML mode name the service TARGET.
  const service = optional(parameters, 'service') ?? optional(parameters, 'TARGET');
  const next = optional(parameters, 'next');
  const method = choice(parameters, 'method', ['GET', 'POST', 'HEADER']);

  await site.changes.fresh();
  const target = service === undefined ? undefined : site.registry.find(service);
  if (service !== undefined && !target?.isWeb) {
    site.logger.warn(
      { service: service.replace(/[;?#].*/s, '') },
      'login refused: no enabled service covers this URL',
    );
    throw new RequestError('unregistered-service');
  }

  const renew = isSet(parameters, 'renew');
  const gateway = target !== undefined && !renew && isSet(parameters, 'gateway');
  return {
    target,
    next: next !== undefined && OWN_PAGE.test(next) ? next : undefined,
    renew,
    gateway,
    method,
  };
}

/** Whether a session is not enough, and the password must be typed. */
export function mustType({ renew, target }: LoginRequest): boolean {
  return renew || target?.service.requireCredentials === true;
}

export function originOf(site: Site, ctx: Context, { target }: LoginRequest): Origin {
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
