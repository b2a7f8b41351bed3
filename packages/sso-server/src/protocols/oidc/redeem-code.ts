// The token endpoint's trade of a code (RFC 6749 §4.1.3, RFC 7636 §4.6).
import { clientIdOf } from '../../directory/services/oidc-client.js';
import { optional, required } from '../../http/form.js';
import type { Site } from '../../http/site.js';
import { type NewVisit, redeemTicket, type TicketFault } from '../../sessions/visits/redeem-ticket.js';
import type { Ticket } from '../../stores/sessions/contract.js';
import { SECOND } from '../../system/clock.js';
import { hashOf, isIdentifier, randomText } from '../../system/identifiers.js';
import { assuranceClaims } from './assurance-claims.js';
import { audienceFor, releaseAt } from './audience.js';
import { type CodeTerms, wordsOf } from './authorization-request.js';
import type { ClientCall } from './client-call.js';
import { CODE_PREFIX } from './destination.js';
import { issueTokens } from './issue-tokens.js';
import { type JwtSigner, signerFor } from './jwt.js';
import { type OauthError, oauthError, type ProgramAnswer } from './oauth-error.js';
import {
  changeFamily,
  lineageOf,
  newTokenId,
  OWN_LENGTH,
  type TokenFamily,
  withoutTokens,
} from './token-family.js';
import { subjectOf } from './user-claims.js';

const UNKNOWN_CODE = oauthError('invalid_grant', 'The code is unknown, has expired or was used before.');

export async function redeemCode(site: Site, call: ClientCall): Promise<ProgramAnswer> {
  const { client, form, address } = call;
  const code = required(form, 'code');
  const shown = { redirectUri: optional(form, 'redirect_uri'), verifier: optional(form, 'code_verifier') };
  const sign = await signerFor(site, client.oidc);
  const answer = await redeemTicket<Extract<ProgramAnswer, { ok: true }>, OauthError>(site, code, {
    prefixes: [CODE_PREFIX],
    address,
    caller: { service: client.name },
    misuse: (ticket) => misuse(ticket, call, shown),
    refuse,
    answer: (visit) => firstTokens(site, call, visit, sign),
  });
  if (answer === UNKNOWN_CODE && isIdentifier(code, CODE_PREFIX)) {
    // Two parties hold this code, and the first may have been the thief (RFC 9700 §4.2.4).
    // The code alone is not enough: it is in the browser's history, and in each access token that an API is shown.
    await changeFamily(site, code, async ({ family }) => {
      const { service, challenge } = family;
      const isReplay = service === client.name && (!challenge || isVerifierOf(challenge, shown.verifier));
      return { ...(isReplay && { family: withoutTokens(family) }), result: undefined };
    });
  }
  return answer;
}

function misuse(
  ticket: Ticket,
  { client }: ClientCall,
  { redirectUri, verifier }: Record<'redirectUri' | 'verifier', string | undefined>,
): OauthError | undefined {
  const terms = ticket.terms as CodeTerms;
  const invalid = (description: string): OauthError => oauthError('invalid_grant', description);
  if (ticket.service !== client.name || ticket.facts?.clientId !== clientIdOf(client))
    return invalid('The code was issued to another client.');
  if (redirectUri !== terms.redirectUri)
    return invalid('redirect_uri must be the one that the code was sent to.');
  if (terms.challenge === '') {
    // Someone may have stripped the challenge from the request (RFC 9700 §4.8).
    const expectsOne = verifier !== undefined || client.oidc.public || client.oidc.requirePkce;
    return expectsOne ? invalid('The code was issued without a code_challenge.') : undefined;
  }
  return isVerifierOf(terms.challenge, verifier)
    ? undefined
    : invalid('code_verifier must be the 43 to 128 characters that code_challenge was made from.');
}

function isVerifierOf(challenge: string, verifier: string | undefined): boolean {
  return verifier !== undefined && /^[\w.~-]{43,128}$/.test(verifier) && hashOf(verifier) === challenge;
}

function refuse({ reason, detail }: TicketFault): OauthError {
  if (reason === 'unknown') return UNKNOWN_CODE;
  return oauthError('invalid_grant', 'The user has signed out, or may not enter this app.', detail ?? reason);
}

async function firstTokens(
  site: Site,
  { client, form }: ClientCall,
  visit: NewVisit,
  sign: JwtSigner,
): Promise<ProgramAnswer> {
  const { id: code, ticket, session } = visit;
  const { scope, nonce, audience, challenge } = ticket.terms as CodeTerms;
  const { sid = '', sub } = ticket.facts ?? {};
  if (sub !== subjectOf(visit)) return refuse({ ok: false, reason: 'revoked' });
  const wanted = audienceFor(client, [...new Set([audience, ...form.getAll('resource')])]);
  const api = wanted.ok ? releaseAt(site.registry, audience, visit, session) : wanted;
  if (!api.ok) return api;

  const { refreshTokens } = client.oidc;
  const mayRefresh = refreshTokens === 'always' || wordsOf(scope).includes('offline_access');
  const refreshToken = mayRefresh ? `ORT-${newTokenId(code)}${randomText(OWN_LENGTH)}` : undefined;
  const { remembered } = ticket;
  const first: TokenFamily = {
    service: client.name,
    clientId: clientIdOf(client),
    scope,
    audience,
    remembered,
    challenge,
    signIn: {
      sub,
      sid,
      auth_time: Math.floor(session.authenticatedAt / SECOND),
      ...assuranceClaims(session, remembered),
    },
    access: [],
    refresh:
      refreshToken === undefined
        ? undefined
        : { lineage: hashOf(lineageOf(refreshToken)), hash: hashOf(refreshToken) },
  };
  const order = { entry: visit, apiRelease: api.release, code, session, sign, scope, nonce, refreshToken };
  const { family, body } = await issueTokens(site, { ...order, family: first });

  const saved = await site.stores.visitGrants.save(
    session.id,
    { ticket: code, service: client.name },
    JSON.stringify(family),
  );
  if (saved === undefined) return refuse({ ok: false, reason: 'revoked' });
  if (saved.surplus.length > 0) await site.stores.tickets.revokeVisits(session.id, saved.surplus);
  return { ok: true, body };
}
