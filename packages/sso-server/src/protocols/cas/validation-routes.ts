// The validation endpoints and /proxy (§2.4 to §2.9), and the renewal of a visit.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { choice, isSet, optional, readForm, readQuery, required } from '../../http/form.js';
import type { Site } from '../../http/site.js';
import { ownUrlCheck } from '../../http/url-limit.js';
import { burnTicket } from '../../sessions/visits/redeem-ticket.js';
import { answer } from './answer.js';
import type { Failure } from './failure.js';
import { issueProxyTicket } from './issue-proxy-ticket.js';
import { renewVisit, withVisitSecret } from './renew-visit.js';
import { cas1Reply, type Format, proxyReply, type Reply, validationReply } from './replies.js';
import { CAS_TICKETS, type Validation, type ValidationRequest, validateTicket } from './validate-ticket.js';

type ValidationRoute = 'validate' | 'serviceValidate' | 'proxyValidate';

const FORMATS = ['XML', 'JSON'] as const;
/** Bounds the work of a request that repeats `ticket` many times. */
const MAX_BURNED = 4;

/** CAS 2 clients expect attributes too, so the /p3 endpoints differ only in name. */
export function validationRoutes(router: Router, site: Site): void {
  const route = (paths: string[], handle: (ctx: Context) => Promise<void>): void => {
    router.get(paths, ownUrlCheck, handle);
  };
  route(['/serviceValidate', '/p3/serviceValidate'], (ctx) => validate(site, ctx, 'serviceValidate'));
  route(['/proxyValidate', '/p3/proxyValidate'], (ctx) => validate(site, ctx, 'proxyValidate'));
  route(['/validate'], (ctx) => validate(site, ctx, 'validate'));
  route(['/proxy'], (ctx) => proxy(site, ctx));
  router.post('/renewVisit', (ctx) => renew(site, ctx));
}

function validate(site: Site, ctx: Context, endpoint: ValidationRoute): Promise<void> {
  let format: Format = 'XML';
  const operation = async (): Promise<Validation | Failure> => {
    const query = readQuery(ctx);
    let request: ValidationRequest;
    try {
      if (endpoint !== 'validate') format = choice(query, 'format', FORMATS);
      request = {
        service: required(query, 'service'),
        ticket: required(query, 'ticket'),
        renew: isSet(query, 'renew'),
        acceptsProxyTickets: endpoint === 'proxyValidate',
        pgtUrl: endpoint === 'validate' ? undefined : optional(query, 'pgtUrl'),
        address: site.addressOf(ctx),
      };
    } catch (error) {
      // A ticket dies at its first attempt, even a malformed one (§3.1.1).
      for (const ticket of query.getAll('ticket').slice(0, MAX_BURNED))
        await burnTicket(site, ticket, CAS_TICKETS);
      throw error;
    }
    const result = await validateTicket(site, request);
    const wantsSecret = endpoint === 'serviceValidate' && ctx.get('hallpass-visit-secret') === 'wanted';
    return result.ok && wantsSecret ? withVisitSecret(site, result) : result;
  };
  const write = (result: Validation | Failure): Reply =>
    endpoint === 'validate' ? cas1Reply(result) : validationReply(result, format);
  return answer(site, ctx, operation, write);
}

function renew(site: Site, ctx: Context): Promise<void> {
  const operation = async (): Promise<Validation | Failure> =>
    renewVisit(site, required(await readForm(ctx), 'secret'), site.addressOf(ctx));
  return answer(site, ctx, operation, (result) => validationReply(result, 'XML'));
}

function proxy(site: Site, ctx: Context): Promise<void> {
  let format: Format = 'XML';
  const operation = async (): Promise<{ ok: true; ticket: string } | Failure> => {
    const query = readQuery(ctx);
    format = choice(query, 'format', FORMATS);
    const result = await issueProxyTicket(site, required(query, 'pgt'), required(query, 'targetService'));
    if (!result.ok)
      site.logger.warn(
        { code: result.code, detail: result.detail },
        `no proxy ticket: ${result.description}`,
      );
    return result;
  };
  return answer(site, ctx, operation, (result) => proxyReply(result, format));
}
