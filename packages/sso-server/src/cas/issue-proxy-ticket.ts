// Trades a proxy-granting ticket for a ticket to a back-end service (§2.7).
import type { Hallpass } from '../hallpass.js';
import { isIdentifier } from '../identifiers.js';
import { isPastAbsoluteLimit } from '../login/login.js';
import { accountOf } from '../login/session-account.js';
import { admit } from '../services/admission.js';
import { type Failure, failure } from './failure.js';
import { issueTicket } from './issue-ticket.js';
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
  const account = found && (await accountOf(hallpass, found.session));
  if (found === undefined || account === undefined) return DEAD_GRANT;
  const { grant, session } = found;

  const holder = hallpass.registry.find(grant.url)?.service;
  const mayProxy = holder?.name === grant.service && listsCallback(holder, grant.proxies[0] ?? '');
  if (!mayProxy || !admit(holder, account, session.secondFactor).ok) {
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
  const admission = admit(target.service, account, session.secondFactor);
  if (!admission.ok) {
    const { detail } = admission;
    hallpass.audit.record({ type: 'access-denied', user: account.key, service: target.service.name, detail });
    return failure('UNAUTHORIZED_SERVICE', 'The user may not enter the target service.', detail);
  }

  const ticket = await issueTicket(hallpass, {
    secret: pgt,
    target,
    release: admission.release,
    fromNewLogin: false,
    remembered: grant.remembered || isPastAbsoluteLimit(hallpass, session),
    proxies: grant.proxies,
  });
  return ticket === undefined ? DEAD_GRANT : { ok: true, ticket };
}
