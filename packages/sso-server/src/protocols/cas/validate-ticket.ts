// Validates a ticket, whatever format the answer takes (§2.4 to §2.6, §4.2).
import { isSameService } from '../../directory/services/service-url.js';
import type { Hallpass } from '../../hallpass.js';
import {
  amendVisit,
  type NewVisit,
  redeemTicket,
  type TicketFault,
} from '../../sessions/visits/redeem-ticket.js';
import type { Ticket } from '../../stores/sessions/contract.js';
import { type Failure, failure } from './failure.js';
import { grantProxying } from './proxy-callback.js';

export interface ValidationRequest {
  service: string;
  ticket: string;
  renew: boolean;
  acceptsProxyTickets: boolean;
  pgtUrl?: string;
  address: string;
}

export interface Validation extends NewVisit {
  pgtIou?: string;
  visitSecret?: string;
  /** After a renewal: the new visit's ticket, which the app has not seen. */
  visitTicket?: string;
}

export const CAS_TICKETS = ['ST', 'PT'];

const REVOKED = failure('INVALID_TICKET', "The session has ended, or the user's rights have just changed.");

export function validateTicket(
  hallpass: Hallpass,
  request: ValidationRequest,
): Promise<Validation | Failure> {
  const { pgtUrl } = request;
  return redeemTicket<Validation, Failure>(hallpass, request.ticket, {
    prefixes: CAS_TICKETS,
    address: request.address,
    caller: { url: request.service },
    misuse: (ticket) => misuse(request, ticket),
    refuse: (fault) => failureFor(fault, request.ticket),
    answer: (visit) => (pgtUrl === undefined ? visit : withProxying(hallpass, visit, pgtUrl)),
  });
}

function misuse(request: ValidationRequest, ticket: Ticket): Failure | undefined {
  if (!isSameService(ticket.url, request.service)) {
    const detail = `The ticket was issued for ${ticket.url} but validated for ${request.service}`;
    return failure('INVALID_SERVICE', 'The ticket was issued for another service URL than this one.', detail);
  }
  if (ticket.proxies.length > 0 && !request.acceptsProxyTickets) {
    return failure('INVALID_TICKET_SPEC', 'This is a proxy ticket. Validate it at /proxyValidate.');
  }
  if (request.renew && !ticket.fromNewLogin) {
    return failure(
      'INVALID_TICKET',
      'The ticket came from single sign-on, but "renew" asks for typed credentials.',
    );
  }
  return undefined;
}

function failureFor({ reason, detail }: TicketFault, id: string): Failure {
  switch (reason) {
    case 'unknown':
      return failure(
        'INVALID_TICKET',
        /^[SP]T-/.test(id)
          ? 'The ticket is unknown: it was already used, it has expired, or its session has ended.'
          : 'This is not a service or proxy ticket.',
      );
    case 'ended':
      return failure(
        'INVALID_TICKET',
        'The session has ended.',
        'The account was disabled, deleted or given a new password.',
      );
    case 'unregistered-service':
      return failure(
        'UNAUTHORIZED_SERVICE',
        'The service is disabled, or no longer registered as it was at login.',
      );
    case 'revoked':
      return REVOKED;
    default:
      return failure(
        'UNAUTHORIZED_SERVICE',
        'The user may no longer enter this service.',
        `Access was lost: ${detail}.`,
      );
  }
}

async function withProxying(
  hallpass: Pick<Hallpass, 'outbound' | 'stores'>,
  visit: NewVisit,
  pgtUrl: string,
): Promise<Validation | Failure> {
  const granted = await grantProxying(hallpass, visit.target.service, visit, pgtUrl);
  if (!granted.ok) return granted;
  // A slow callback leaves time for the visit to be revoked, and for its logout message to overtake this answer.
  return (await amendVisit(hallpass, visit)) ? { ...visit, pgtIou: granted.pgtIou } : REVOKED;
}
