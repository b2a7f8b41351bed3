// A proxied app's request at /login. It is answered with a ticket, which the browser takes to the app's host.
import type { Context } from 'koa';
import { optional, required } from '../../http/form.js';
import { redirect } from '../../http/pages.js';
import { RequestError } from '../../http/request-error.js';
import type { Site } from '../../http/site.js';
import type { Destination, Passage } from '../../portal/protocol.js';
import { ASKS_EACH_TIME, issueTicket } from '../../sessions/visits/issue-ticket.js';
import { findProxiedApp, PROTOCOL, type ProxiedApp, returnUrl, TICKET } from './proxied-app.js';

const CONTACT = { protocol: PROTOCOL, logoutUrl: null, facts: ASKS_EACH_TIME };

/** `stateHash` is the hash of the state cookie, which itself stays out of URLs and logs. */
export function loginUrl(
  { settings }: Pick<Site, 'settings'>,
  app: ProxiedApp,
  stateHash: string,
  path: string,
): string {
  return `${settings.url}/login?${new URLSearchParams(fieldsFor(app, stateHash, path))}`;
}

function fieldsFor(app: ProxiedApp, stateHash: string, path: string): Destination['fields'] {
  const { pathname, search } = new URL(returnUrl(app, path));
  return [
    ['forwardAuth', app.target.service.name],
    ['forwardState', stateHash],
    ['forwardTo', pathname + search],
  ];
}

export function proxiedDestination(site: Site, parameters: URLSearchParams): Destination {
  const app = findProxiedApp(site.registry, required(parameters, 'forwardAuth'));
  if (app === undefined) throw new RequestError('unregistered-service');
  const state = required(parameters, 'forwardState').slice(0, 64);
  const path = optional(parameters, 'forwardTo') ?? '';
  return {
    target: app.target,
    prompt: 'if-needed',
    fields: fieldsFor(app, state, path),
    async enter(
      ctx: Context,
      { login: { tgt, remembered }, entry, fromNewLogin }: Passage,
    ): Promise<boolean> {
      const terms = { state, returnUrl: returnUrl(app, path) };
      const request = {
        prefix: TICKET,
        secret: tgt,
        entry,
        fromNewLogin,
        remembered,
        contact: CONTACT,
        terms,
      };
      const ticket = await issueTicket(site, request);
      if (ticket !== undefined) redirect(ctx, `${app.origin}${app.callbackPath}?ticket=${ticket}`);
      return ticket !== undefined;
    },
    decline: (ctx: Context): void => redirect(ctx, app.target.url),
  };
}
