// An OpenID Connect provider: the code flow with PKCE, back-channel logout and RP-initiated logout.
import { jwtVerify } from 'jose';
import * as client from 'openid-client';
import { SECOND } from '../../system/clock.js';
import { messageOf } from '../../system/errors.js';
import type { OidcRealm } from '../../system/settings/upstream-settings.js';
import { keptFor } from './call-provider.js';
import { claimsWanted, identityOf, verifiedClaims } from './oidc-claims.js';
import { type Discovered, discover } from './oidc-discovery.js';
import {
  type Identity,
  type LogoutNames,
  ownUrl,
  type Provider,
  type ProviderContext,
  ProviderError,
  type TripQuestion,
  valuesOfClaim,
} from './provider.js';

/** Short, since reading it is also how an outage is noticed before someone is sent there. */
const DISCOVERY_LIFETIME = 30 * SECOND;
const LOGOUT_EVENT = 'http://schemas.openid.net/event/backchannel-logout';

export function openOidcProvider(context: ProviderContext, realm: OidcRealm): Provider {
  const discovered = keptFor(context, DISCOVERY_LIFETIME, () => discover(context, realm));
  const callback = ownUrl(context, realm, 'callback');
  const ask = <T>(work: (found: Discovered) => Promise<T>): Promise<T> =>
    discovered()
      .then(work)
      .catch((error: unknown): never => {
        throw toProviderError(error);
      });

  return {
    signInUrl: (question: TripQuestion): Promise<string> =>
      ask(async ({ config }) => {
        const { id, nonce, verifier, isPassive, maxAge } = question;
        return client.buildAuthorizationUrl(config, {
          redirect_uri: callback,
          scope: [...new Set(['openid', ...realm.scopes])].join(' '),
          state: id,
          nonce,
          code_challenge: await client.calculatePKCECodeChallenge(verifier),
          code_challenge_method: 'S256',
          ...(maxAge !== undefined && { max_age: String(Math.floor(maxAge / SECOND)) }),
          ...(maxAge === 0 && { prompt: 'login' }),
          ...(isPassive && { prompt: 'none' }),
        }).href;
      }),
    identify: (question: TripQuestion, answer: URLSearchParams): Promise<Identity> =>
      ask(({ config }) =>
        redeem(config, realm, question, new URL(`${callback}?${answer}`), context.clock.now()),
      ),
    readLogout: (form: URLSearchParams): Promise<LogoutNames> =>
      ask((found) => readLogoutToken(found, realm, form.get('logout_token') ?? '', context.clock.now())),
    logoutUrl: (state: string, hint: string | null): Promise<string> =>
      ask(async ({ config }) => {
        const parameters = { post_logout_redirect_uri: ownUrl(context, realm, 'signed-out'), state };
        return client.buildEndSessionUrl(config, {
          ...parameters,
          ...(hint !== null && { id_token_hint: hint }),
        }).href;
      }),
    check: (): Promise<string[]> => ask(({ config }) => checkClient(config, realm, callback)),
  };
}

async function redeem(
  config: client.Configuration,
  realm: OidcRealm,
  question: TripQuestion,
  answer: URL,
  now: number,
): Promise<Identity> {
  const tokens = await client.authorizationCodeGrant(config, answer, {
    expectedState: question.id,
    expectedNonce: question.nonce,
    pkceCodeVerifier: question.verifier,
  });
  const token = tokens.claims();
  if (token === undefined) throw new ProviderError('wrong', 'it sent no ID token');
  const identity = identityOf(realm, question, token, now);

  // In the code flow a provider may keep the claims of the scopes for its UserInfo endpoint (Core §5.4).
  const lacksClaims = claimsWanted(realm).some((name) => valuesOfClaim(token, name).length === 0);
  const more =
    lacksClaims && config.serverMetadata().userinfo_endpoint !== undefined
      ? await client.fetchUserInfo(config, tokens.access_token, token.sub)
      : {};
  const claims = verifiedClaims(realm, token, more);
  return { ...identity, claims, name: valuesOfClaim(claims, 'preferred_username')[0], hint: tokens.id_token };
}

/** Back-Channel Logout §2.6. */
async function readLogoutToken(
  { config, keys }: Discovered,
  realm: OidcRealm,
  token: string,
  now: number,
): Promise<LogoutNames> {
  const { payload } = await jwtVerify(token, keys, {
    issuer: config.serverMetadata().issuer,
    audience: realm.clientId,
    requiredClaims: ['iat', 'jti'],
    currentDate: new Date(now),
    clockTolerance: 30,
    maxTokenAge: '10m',
  });
  const { events, nonce, iat = 0 } = payload;
  const [subject] = valuesOfClaim(payload, 'sub');
  const [handle] = valuesOfClaim(payload, 'sid');
  if (!(events instanceof Object && LOGOUT_EVENT in events) || nonce !== undefined || !(subject ?? handle)) {
    throw new ProviderError('wrong', 'the token is not a logout token');
  }
  return { subject, handle, issuedAt: iat * SECOND };
}

/** A made-up code is refused in any case. The error tells whether the client's secret was accepted first. */
async function checkClient(
  config: client.Configuration,
  realm: OidcRealm,
  callback: string,
): Promise<string[]> {
  const parameters = {
    code: 'hallpass-check',
    redirect_uri: callback,
    code_verifier: client.randomPKCECodeVerifier(),
  };
  await client.genericGrantRequest(config, 'authorization_code', parameters).catch((error: unknown): void => {
    const isUnknownClient =
      error instanceof client.WWWAuthenticateChallengeError ||
      (error instanceof client.ResponseBodyError && /^(invalid|unauthorized)_client$/.test(error.error));
    if (isUnknownClient)
      throw new ProviderError(
        'wrong',
        'it refuses the client; check clientId, clientSecret and clientAuthentication',
      );
    if (!(error instanceof client.ResponseBodyError)) throw error;
  });
  const { backchannel_logout_supported, end_session_endpoint } = config.serverMetadata();
  if (realm.onwardLogout && end_session_endpoint === undefined) {
    throw new ProviderError('wrong', 'it has no end_session_endpoint; remove onwardLogout');
  }
  return backchannel_logout_supported
    ? []
    : ['It offers no back-channel logout, so signing out there ends no session here.'];
}

function toProviderError(error: unknown): ProviderError {
  if (error instanceof ProviderError) return error;
  const cause = error instanceof Error ? error.cause : undefined;
  if (cause instanceof ProviderError) return cause;
  if (error instanceof client.AuthorizationResponseError || error instanceof client.ResponseBodyError) {
    const said = `it answered ${error.error} ${error.error_description ?? ''}`.trim();
    if (/^(access_denied|\w+_required)$/.test(error.error)) return new ProviderError('declined', said);
    return new ProviderError(
      /^(server_error|temporarily_unavailable)$/.test(error.error) ? 'down' : 'wrong',
      said,
    );
  }
  const detail =
    cause instanceof Error ? `: ${cause.message}` : cause instanceof Response ? `: HTTP ${cause.status}` : '';
  return new ProviderError('wrong', messageOf(error) + detail);
}
