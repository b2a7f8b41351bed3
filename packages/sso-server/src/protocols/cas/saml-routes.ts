// /samlValidate (§4.2).
import type Router from '@koa/router';
import type { Context } from 'koa';
import { isSet, readBody, readQuery, required } from '../../http/form.js';
import type { Site } from '../../http/site.js';
import { ownUrlCheck } from '../../http/url-limit.js';
import { burnTicket } from '../../sessions/visits/redeem-ticket.js';
import { answer } from './answer.js';
import type { Failure } from './failure.js';
import { type SamlExchange, samlReply } from './saml-reply.js';
import { MAX_XML_BYTES, readSamlRequest } from './saml-request.js';
import { CAS_TICKETS, type Validation, validateTicket } from './validate-ticket.js';

export function samlRoutes(router: Router, site: Site): void {
  router.post('/samlValidate', ownUrlCheck, (ctx) => validate(site, ctx));
}

/** The Content-Type is not checked: some clients send none. */
function validate(site: Site, ctx: Context): Promise<void> {
  const exchange: SamlExchange = { issuer: site.settings.url, now: site.clock.now() };
  const operation = async (): Promise<Validation | Failure> => {
    const query = readQuery(ctx);
    const request = await readSamlRequest((await readBody(ctx, MAX_XML_BYTES)).toString());
    if (!request.ok) return request;
    const { ticket, requestId } = request;
    exchange.requestId = requestId;
    try {
      exchange.target = required(query, 'TARGET');
    } catch (error) {
      // A ticket dies at its first attempt, even a malformed one (§3.1.1).
      await burnTicket(site, ticket, CAS_TICKETS);
      throw error;
    }
    const renew = isSet(query, 'renew');
    return validateTicket(site, {
      service: exchange.target,
      ticket,
      renew,
      acceptsProxyTickets: false,
      address: site.addressOf(ctx),
    });
  };
  return answer(site, ctx, operation, (result) => samlReply(result, exchange));
}
