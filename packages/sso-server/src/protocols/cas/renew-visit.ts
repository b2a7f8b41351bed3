// Lets an app follow a change of rights with no browser. At validation it may ask for a secret that stands for its
// visit. Once that visit has been revoked, it trades the secret for a new visit and what holds now. See docs/reference/revocation.md.
import type { Hallpass } from '../../hallpass.js';
import { isPastAbsoluteLimit } from '../../sessions/login.js';
import { enterAgain } from '../../sessions/visits/entry.js';
import { recordVisit } from '../../sessions/visits/redeem-ticket.js';
import { grantShare } from '../../stores/sessions/grant-share.js';
import { isIdentifier, newIdentifier } from '../../system/identifiers.js';
import { type Failure, failure } from './failure.js';
import type { Validation } from './validate-ticket.js';

const PREFIX = 'VS';

const OVER = failure('INVALID_TICKET', 'The visit secret is unknown, or its session has ended.');

/** Adds nothing for a visit that is never revoked, or whose session has just ended. */
export async function withVisitSecret(
  hallpass: Pick<Hallpass, 'stores'>,
  visit: Validation,
): Promise<Validation> {
  const { id, session, ticket, target } = visit;
  if (ticket.logoutUrl === null || target.service.liveRevocation === false) return visit;
  const visitSecret = newIdentifier(PREFIX, session.id);
  const grant = {
    service: ticket.service,
    url: ticket.url,
    remembered: ticket.remembered,
    proxies: [],
    visit: id,
  };
  return (await hallpass.stores.grants.saveGrant(session.id, visitSecret, grant))
    ? { ...visit, visitSecret }
    : visit;
}

/** A secret is not used up, so that an app whose answer was lost can ask again. */
export async function renewVisit(
  hallpass: Hallpass,
  secret: string,
  address: string,
): Promise<Validation | Failure> {
  const { stores, settings } = hallpass;
  const found = isIdentifier(secret, PREFIX) ? await stores.grants.findGrant(secret) : undefined;
  const detail = found && (await stores.sessions.get(found.session.id));
  if (found === undefined || detail === undefined) return OVER;
  const { grant, session } = found;
  if (detail.visits.some(({ ticket }) => ticket === grant.visit)) {
    return failure('INVALID_REQUEST', 'This visit has not been revoked.');
  }
  // The new visit would push out another, whose app would then ask in its turn, without end.
  if (detail.visits.length >= settings.sessions.maxVisits) {
    return failure('INVALID_REQUEST', 'The session has as many visits as "sessions.maxVisits" allows.');
  }
  // A secret can be used many times, so one app could fill the session and leave no room for the others.
  if (
    detail.visits.filter(({ service }) => service === grant.service).length >= grantShare(settings.sessions)
  ) {
    return failure('INVALID_REQUEST', 'This service has its share of the visits in the session.');
  }

  const entry = await enterAgain(hallpass, session, grant);
  if (!entry.ok) {
    return entry.reason === 'ended'
      ? OVER
      : failure('UNAUTHORIZED_SERVICE', 'The user may no longer enter this service.');
  }
  const remembered = grant.remembered || isPastAbsoluteLimit(hallpass, session);
  const request = { prefix: 'ST', secret, entry, fromNewLogin: false, remembered, isBackground: true };
  const visit = await recordVisit(hallpass, request, address);
  return visit === undefined ? OVER : withVisitSecret(hallpass, { ...visit, visitTicket: visit.id });
}
