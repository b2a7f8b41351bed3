// Makes the tokens of one answer from the token endpoint (Core §3.1.3.3, RFC 9068).
import { hash } from 'node:crypto';
import type { Release } from '../../directory/services/release.js';
import type { Hallpass } from '../../hallpass.js';
import { isPastAbsoluteLimit } from '../../sessions/login.js';
import { type Entry, enterAgain } from '../../sessions/visits/entry.js';
import type { Session } from '../../stores/sessions/contract.js';
import { hashOf } from '../../system/identifiers.js';
import { audiencesOf, releaseAt } from './audience.js';
import { wordsOf } from './authorization-request.js';
import { type JwtSigner, nowInSeconds } from './jwt.js';
import { type FoundFamily, newTokenId, type TokenFamily } from './token-family.js';
import { subjectOf, userClaims } from './user-claims.js';

/** In seconds. A JWT is checked offline and outlives a logout, so its life is short. An ID token ends before its retired key is withdrawn. */
const LIFETIME = { opaque: 3600, jwt: 300, id: 3000 };
/** An app that refreshes from many tabs at once uses all the tokens that it gets. */
const MOST_ACCESS_TOKENS = 20;

/** A user who may enter the app now, and what the token's API may learn of them. */
export interface TokenHolder {
  entry: Entry;
  apiRelease: Release;
}

export interface TokenOrder extends TokenHolder {
  code: string;
  session: Session;
  family: TokenFamily;
  sign: JwtSigner;
  scope: string;
  nonce?: string;
  refreshToken: string | undefined;
}

/** Judges a family by the account, the client and the rules as they are now. */
export async function holderOf(
  hallpass: Pick<Hallpass, 'accounts' | 'changes' | 'registry'>,
  { session, family }: FoundFamily,
): Promise<TokenHolder | undefined> {
  const { registry } = hallpass;
  const entry = await enterAgain(hallpass, session, { service: family.service, url: '', protocol: 'oidc' });
  const client = registry.byClientId(family.clientId);
  if (!entry.ok || client?.name !== family.service || subjectOf(entry) !== family.signIn.sub)
    return undefined;
  const api = releaseAt(registry, family.audience, entry, session);
  return api.ok && audiencesOf(client).includes(family.audience)
    ? { entry, apiRelease: api.release }
    : undefined;
}

/** The caller stores the returned family before it sends the body. */
export async function issueTokens(
  hallpass: Pick<Hallpass, 'clock' | 'settings'>,
  order: TokenOrder,
): Promise<{ family: TokenFamily; body: object }> {
  const { entry, family, scope, nonce, refreshToken, sign } = order;
  const kind = entry.target.service.oidc?.accessTokens ?? 'opaque';
  const iat = nowInSeconds(hallpass);
  const accessToken = kind === 'jwt' ? await signAccessJwt(hallpass, order) : `OAT-${newTokenId(order.code)}`;
  const record = { hash: hashOf(accessToken), scope, iat, exp: iat + LIFETIME[kind] };
  const access = [...family.access.filter(({ exp }) => exp > iat), record].slice(-MOST_ACCESS_TOKENS);

  const idClaims = {
    ...userClaims(hallpass, entry),
    ...family.signIn,
    aud: family.clientId,
    ...(nonce && { nonce }),
    at_hash: hash('sha256', accessToken, 'buffer').subarray(0, 16).toString('base64url'),
  };
  return {
    family: { ...family, access },
    body: {
      access_token: accessToken,
      token_type: 'Bearer',
      expires_in: LIFETIME[kind],
      scope,
      refresh_token: refreshToken,
      id_token: wordsOf(scope).includes('openid') ? await sign('JWT', idClaims, LIFETIME.id) : undefined,
    },
  };
}

function signAccessJwt(
  hallpass: Pick<Hallpass, 'clock' | 'settings'>,
  { code, session, family, scope, apiRelease, sign }: TokenOrder,
): Promise<string> {
  const claims = {
    ...family.signIn,
    aud: family.audience,
    client_id: family.clientId,
    scope,
    jti: newTokenId(code),
    preferred_username: apiRelease.username,
    attributes: apiRelease.attributes,
    remembered: family.remembered || isPastAbsoluteLimit(hallpass, session),
  };
  return sign('at+jwt', claims, LIFETIME.jwt);
}
