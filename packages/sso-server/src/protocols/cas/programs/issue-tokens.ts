// The three ways to get tokens: credentials, a service ticket, or a refresh token.
import type { Hallpass } from '../../../hallpass.js';
import { isPastAbsoluteLimit } from '../../../sessions/login.js';
import { endSession } from '../../../sessions/logout/end-session.js';
import { openSession } from '../../../sessions/open-session.js';
import { accountOf } from '../../../sessions/session-account.js';
import { enter } from '../../../sessions/visits/entry.js';
import { signingKey } from '../../../stores/keys/signing-keys.js';
import { isIdentifier, newIdentifier } from '../../../system/identifiers.js';
import { validateTicket } from '../validate-ticket.js';
import { signAccessToken, type TokenSubject } from './access-token.js';
import { type Credentials, findTarget, type ProgramRefusal, signInTo } from './direct-sign-in.js';

export interface Tokens {
  ok: true;
  accessToken: string;
  refreshToken: string;
}

/** The ticket or refresh token is no good. */
export interface InvalidGrant {
  ok: false;
  reason: 'invalid-grant';
  description: string;
}

export type TokenResult = Tokens | ProgramRefusal | InvalidGrant;

function invalidGrant(description: string): InvalidGrant {
  return { ok: false, reason: 'invalid-grant', description };
}

const ENDED = invalidGrant('The refresh token is unknown, or its session is idle or has ended.');

export async function tokensForCredentials(
  hallpass: Hallpass,
  service: string,
  credentials: Credentials,
  userAgent: string,
): Promise<TokenResult> {
  const entry = await signInTo(hallpass, service, credentials);
  if (!entry.ok) return entry;
  const { session } = await openSession(hallpass, entry, { address: credentials.address, userAgent });
  return firstTokens(hallpass, { ...entry, session, remembered: false }, credentials.address);
}

export async function tokensForTicket(
  hallpass: Hallpass,
  service: string,
  ticket: string,
  address: string,
): Promise<TokenResult> {
  const validation = await validateTicket(hallpass, {
    service,
    ticket,
    renew: false,
    acceptsProxyTickets: false,
    address,
  });
  if (!validation.ok) return invalidGrant(validation.description);
  return firstTokens(hallpass, { ...validation, remembered: validation.ticket.remembered }, address);
}

async function firstTokens(hallpass: Hallpass, subject: TokenSubject, address: string): Promise<TokenResult> {
  const { session, target, remembered } = subject;
  const accessToken = await signAccessToken(hallpass, await signingKey(hallpass), subject);
  const refreshToken = newIdentifier('RT', session.id);
  const grant = { service: target.service.name, url: target.url, remembered, proxies: [] };
  if (!(await hallpass.stores.grants.saveGrant(session.id, refreshToken, grant)))
    return invalidGrant('The session has ended.');
  hallpass.audit.record({ type: 'token', user: session.user, service: grant.service, address });
  return { ok: true, accessToken, refreshToken };
}

/** The new access token carries the user's present rights. */
export async function refreshTokens(
  hallpass: Hallpass,
  token: string,
  address: string,
): Promise<TokenResult> {
  const { grants } = hallpass.stores;
  const found = isIdentifier(token, 'RT') ? await grants.findGrant(token) : undefined;
  if (found === undefined) return ENDED;
  const { grant, session } = found;
  if (found.spent) return endAfterReuse(hallpass, session.id);

  const account = await accountOf(hallpass, session);
  if (account === undefined) return ENDED;
  const target = await findTarget(hallpass, grant.url);
  if (target?.service.name !== grant.service) return { ok: false, reason: 'unregistered-service' };
  const entry = enter(hallpass, target, { account, assurance: session, address });
  if (!entry.ok) return entry;

  // The key is read before the token is spent: if reading failed afterwards, the caller's retry would count as reuse.
  const key = await signingKey(hallpass);
  const refreshToken = newIdentifier('RT', session.id);
  const rotation = await grants.rotateGrant(token, refreshToken);
  if (rotation === 'spent') return endAfterReuse(hallpass, session.id);
  if (rotation === 'gone') return ENDED;

  // A remember-me session that has been idle is only remembered from then on. The rotation marks that on the new token.
  const wentIdle =
    session.presence !== null && (await grants.findGrant(refreshToken))?.grant.remembered !== false;
  const remembered = wentIdle || isPastAbsoluteLimit(hallpass, session);
  const accessToken = await signAccessToken(hallpass, key, { ...entry, session, remembered });
  hallpass.audit.record({
    type: 'token',
    user: session.user,
    service: grant.service,
    address,
    detail: 'refresh',
  });
  return { ok: true, accessToken, refreshToken };
}

/** Two parties hold the token, and there is no telling which is the thief. */
async function endAfterReuse(hallpass: Hallpass, sessionId: string): Promise<InvalidGrant> {
  await endSession(hallpass, sessionId, 'token-reuse');
  return invalidGrant('This refresh token was used before, so its session has been ended.');
}
