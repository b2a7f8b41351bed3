// Trades a proxy-granting ticket for a ticket to a back-end service (§2.7).
import type { Hallpass } from '../../hallpass.js';
import { isPastAbsoluteLimit } from '../../sessions/login.js';
import { enter, enterAgain } from '../../sessions/visits/entry.js';
import { issueTicket } from '../../sessions/visits/issue-ticket.js';
import { isIdentifier } from '../../system/identifiers.js';
import { type Failure, failure } from './failure.js';
import { listsCallback } from './proxy-callback.js';

const DEAD_GRANT = failure(
  'INVALID_TICKET',
  'The proxy-granting ticket is unknown, or its session is idle or has ended.',
);

export async function issueProxyTicket(
  hallpass: Hallpass,
  pgt: string,
  targetService: string,
): Promise<{ ok: true; ticket: string } | Failure> {
  const found = isIdentifier(pgt, 'PGT') ? await hallpass.stores.grants.findGrant(pgt) : undefined;
  if (found === undefined) return DEAD_GRANT;
  const { grant, session } = found;

  const holder = await enterAgain(hallpass, session, grant);
  if (!holder.ok && holder.reason === 'ended') return DEAD_GRANT;
  if (!holder.ok || !listsCallback(holder.target.service, grant.proxies[0] ?? '')) {
    return failure(
      'UNAUTHORIZED_SERVICE',
      'The service that holds this ticket may no longer act for the user.',
    );
  }

  const target = hallpass.registry.find(targetService);
  if (target === undefined)
    return failure('UNAUTHORIZED_SERVICE', 'The target service is not registered, or is disabled.');
  if (target.service.requireCredentials) {
    return failure('UNAUTHORIZED_SERVICE', 'The target service asks for credentials at every visit.');
  }
  const entry = enter(hallpass, target, { account: holder.account, assurance: session });
  if (!entry.ok)
    return failure('UNAUTHORIZED_SERVICE', 'The user may not enter the target service.', entry.detail);

  const ticket = await issueTicket(hallpass, {
    prefix: 'PT',
    secret: pgt,
    entry,
    fromNewLogin: false,
    remembered: grant.remembered || isPastAbsoluteLimit(hallpass, session),
    proxies: grant.proxies,
  });
  return ticket === undefined ? DEAD_GRANT : { ok: true, ticket };
}
