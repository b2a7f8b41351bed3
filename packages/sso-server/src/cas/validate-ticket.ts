// Validates a ticket, whatever format the answer takes (§2.4 to §2.6, §4.2).
import type { Hallpass } from '../hallpass.js';
import { abbreviate, isIdentifier } from '../identifiers.js';
import { accountOf } from '../login/session-account.js';
import { admit } from '../services/admission.js';
import type { Target } from '../services/registry.js';
import type { Release } from '../services/release.js';
import { isSameService } from '../services/service-url.js';
import type { Session, Ticket } from '../sessions/contract.js';
import { type Failure, failure } from './failure.js';
import { disclosureOf } from './issue-ticket.js';
import { grantProxying } from './proxy-callback.js';

export interface ValidationRequest {
  service: string;
  ticket: string;
  renew: boolean;
  acceptsProxyTickets: boolean;
  pgtUrl?: string;
  address: string;
}

export interface Validation {
  ok: true;
  target: Target;
  release: Release;
  session: Session;
  ticket: Ticket;
  pgtIou?: string;
}

interface Redeemed {
  ticket: Ticket;
  session: Session;
}

const REVOKED = failure('INVALID_TICKET', "The session has ended, or the user's rights have just changed.");

/** Using up the ticket and recording the visit are one step, so no logout can slip in between the two. */
export async function validateTicket(
  hallpass: Hallpass,
  request: ValidationRequest,
): Promise<Validation | Failure> {
  const { address } = request;
  const redeemed = await redeem(hallpass, request.ticket);
  const result = redeemed ? await judge(hallpass, request, redeemed) : unknownTicket(request.ticket);
  const user = redeemed?.session.user;
  const service = redeemed?.ticket.service ?? hallpass.registry.match(request.service)?.service.name;

  if (result.ok) {
    hallpass.audit.record({ type: 'validation', user, service, address });
    return result;
  }
  if (redeemed) await hallpass.stores.tickets.forgetVisit(redeemed.session.id, request.ticket);
  const reason = withoutTickets(result.detail ?? result.description);
  hallpass.audit.record({
    type: 'validation-failed',
    user,
    service,
    address,
    detail: `${result.code}: ${reason}`,
  });
  hallpass.logger.warn(
    { code: result.code, ticket: abbreviate(request.ticket), user, service, address },
    `validation failed: ${reason}`,
  );
  return result;
}

/** A ticket has one attempt, even a malformed one (§3.1.1). */
export async function burnTicket(hallpass: Hallpass, id: string): Promise<void> {
  const redeemed = await redeem(hallpass, id);
  if (redeemed) await hallpass.stores.tickets.forgetVisit(redeemed.session.id, id);
}

function redeem({ stores }: Hallpass, id: string): Promise<Redeemed | undefined> | undefined {
  return isIdentifier(id, 'ST') || isIdentifier(id, 'PT') ? stores.tickets.redeemTicket(id) : undefined;
}

function unknownTicket(id: string): Failure {
  const reason = /^[SP]T-/.test(id)
    ? 'The ticket is unknown: it was already used, it has expired, or its session has ended.'
    : 'This is not a service or proxy ticket.';
  return failure('INVALID_TICKET', reason);
}

/** A common fault is to leave `ticket=…` in the service URL, which the reason then quotes. */
function withoutTickets(text: string): string {
  return text.replace(/(?:ST|PT|PGT|TGT|RT)-[A-Za-z0-9]{20,}|(?<=;jsessionid=)[^/;?\s]+/gi, abbreviate);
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

async function judge(
  hallpass: Hallpass,
  request: ValidationRequest,
  { ticket, session }: Redeemed,
): Promise<Validation | Failure> {
  const wrongUse = misuse(request, ticket);
  if (wrongUse) return wrongUse;

  const account = await accountOf(hallpass, session);
  if (account === undefined) {
    return failure(
      'INVALID_TICKET',
      'The session has ended.',
      'The account was disabled, deleted or given a new password.',
    );
  }
  // Looked up as the app spells it, so that no other spelling can bring a ticket from a laxer entry.
  const target = hallpass.registry.find(request.service);
  if (target?.service.name !== ticket.service) {
    return failure(
      'UNAUTHORIZED_SERVICE',
      'The service is disabled, or no longer registered as it was at login.',
    );
  }
  const admission = admit(target.service, account, session.secondFactor);
  if (!admission.ok) {
    return failure(
      'UNAUTHORIZED_SERVICE',
      'The user may no longer enter this service.',
      `Access was lost: ${admission.detail}.`,
    );
  }

  const { release } = admission;
  const validation: Validation = { ok: true, target, release, session, ticket };
  const now = disclosureOf({ ...target, url: ticket.url }, release);
  const record = (): Promise<boolean> => hallpass.stores.tickets.amendVisit(session.id, request.ticket, now);
  const isOutdated = now.digest !== ticket.digest || now.logoutUrl !== ticket.logoutUrl;
  if (isOutdated && !(await record())) return REVOKED;
  if (request.pgtUrl === undefined) return validation;

  const granted = await grantProxying(hallpass, target.service, { ticket, session }, request.pgtUrl);
  if (!granted.ok) return granted;
  // A slow callback leaves time for the visit to be revoked, and for its logout message to overtake this answer.
  return (await record()) ? { ...validation, pgtIou: granted.pgtIou } : REVOKED;
}
