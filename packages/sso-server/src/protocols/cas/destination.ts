// A CAS app's request at /login (§2.1.1), and the ticket that answers it (§2.1.5, §2.2.4).
import type { Context } from 'koa';
import { hasAppScheme } from '../../directory/services/app-scheme.js';
import { type Target, titleOf } from '../../directory/services/registry.js';
import { withQuery } from '../../directory/services/service-url.js';
import { choice, isSet, optional } from '../../http/form.js';
import { headerSafe, redirect, renderPage } from '../../http/pages.js';
import { RequestError } from '../../http/request-error.js';
import type { Site } from '../../http/site.js';
import type { Destination, Passage } from '../../portal/protocol.js';
import { issueTicket } from '../../sessions/visits/issue-ticket.js';

const HANDOVERS = ['GET', 'POST', 'HEADER'] as const;
type Handover = (typeof HANDOVERS)[number];

const MOST_SHOWN = 120;

/** Refuses a service that is not registered (§2.2.1). The portal itself reads `renew`. */
export function casDestination(site: Site, parameters: URLSearchParams): Destination | undefined {
  // Clients in SAML mode name the service TARGET.
  const service = optional(parameters, 'service') ?? optional(parameters, 'TARGET');
  const method = choice(parameters, 'method', HANDOVERS);
  if (service === undefined) return undefined;
  const target = site.registry.find(service);
  if (!target || !(target.isWeb || hasAppScheme(target))) throw unregistered(site, service);

  const fields: Destination['fields'] = [['service', target.url]];
  if (method !== 'GET') fields.push(['method', method]);
  return {
    target,
    prompt: isSet(parameters, 'gateway') && !isSet(parameters, 'renew') ? 'never' : 'if-needed',
    fields,
    worksInAnyBrowser: true,
    async enter(
      ctx: Context,
      { login: { tgt, remembered }, entry, fromNewLogin }: Passage,
    ): Promise<boolean> {
      const ticket = await issueTicket(site, { prefix: 'ST', secret: tgt, entry, fromNewLogin, remembered });
      if (ticket !== undefined) handOver(site, ctx, { target, method, ticket });
      return ticket !== undefined;
    },
    decline: (ctx: Context): void => redirect(ctx, target.url),
  };
}

function handOver(
  site: Site,
  ctx: Context,
  { target: { url, service }, method, ticket }: { target: Target; method: Handover; ticket: string },
): void {
  if (method === 'GET') {
    redirect(ctx, withQuery(url, `ticket=${ticket}`));
  } else if (method === 'POST') {
    renderPage(site, ctx, 'post-ticket', { title: 'confirm.title', app: titleOf(service), url, ticket });
  } else {
    ctx.set({ service: headerSafe(url), ticket });
    ctx.body = '';
  }
}

/**
 * A login, the query and a `;jsessionid` may hold secrets. Anyone can make a link that shows an address here, so it is
 * shown parsed, which leaves no spaces, and cut short.
 */
function unregistered({ logger }: Pick<Site, 'logger'>, service: string): RequestError {
  const bare = service.replace(/(?<=\/\/)[^/?#]*@/, '').replace(/[;?#].*/s, '');
  logger.warn({ service: bare }, 'login refused: no enabled service covers this URL');
  const url = /^https?:/i.test(bare) ? URL.parse(bare) : null;
  const address = url ? `${url.origin}${url.pathname}`.slice(0, MOST_SHOWN) : '';
  return new RequestError('unregistered-service', { address });
}
