// Reads an app's request for a sign-in (Core §3.1.2.1). It is read in two steps, since only a known app is sent errors.
import { isOpenToAnyProgram, isRegisteredUri } from '../../directory/services/redirect-uri.js';
import type { OidcService } from '../../directory/services/registry.js';
import { optional, required } from '../../http/form.js';
import { RequestError } from '../../http/request-error.js';
import type { Site } from '../../http/site.js';
import { asksForSecondFactor } from './assurance-claims.js';
import { audienceFor } from './audience.js';
import { RESPONSE_MODES, SCOPES } from './discovery.js';
import { type OauthError, oauthError } from './oauth-error.js';

/** Where and how the answer goes. */
export interface ReturnAddress {
  service: OidcService;
  redirectUri: string;
  mode: (typeof RESPONSE_MODES)[number];
  state: string | undefined;
}

/** What is kept with the code. Empty text stands for what was not given. */
export type CodeTerms = Record<'redirectUri' | 'scope' | 'nonce' | 'challenge' | 'audience', string>;

export interface Authorization {
  ok: true;
  terms: CodeTerms;
  prompt: 'never' | 'if-needed' | 'always';
  /** In seconds. */
  maxAge: number | undefined;
  needsSecondFactor: boolean;
  needsConfirmation: boolean;
  loginHint: string | undefined;
}

/** The parameters that are read, and so must be passed on by the forms, each with its greatest length. */
export const KNOWN_PARAMETERS = new Map([
  ['client_id', 255],
  ['redirect_uri', 2010],
  ['response_type', 100],
  ['response_mode', 100],
  ['scope', 1000],
  ['state', 4000],
  ['nonce', 512],
  ['code_challenge', 128],
  ['code_challenge_method', 100],
  ['prompt', 100],
  ['max_age', 100],
  ['login_hint', 320],
  ['acr_values', 1000],
  ['resource', 2000],
]);

const MOST_SHOWN = 120;

export function wordsOf(text: string | undefined): string[] {
  return text?.split(' ').filter(Boolean) ?? [];
}

/** Throws for an unknown client or URI, so that the person gets a page and is sent nowhere (RFC 9700 §4.11). */
export function readReturnAddress(
  { registry, logger }: Pick<Site, 'logger' | 'registry'>,
  parameters: URLSearchParams,
): ReturnAddress {
  const clientId = required(parameters, 'client_id');
  const service = registry.byClientId(clientId);
  if (service === undefined || service.disabled) {
    logger.warn(
      { clientId: clientId.slice(0, MOST_SHOWN) },
      'login refused: no enabled service has this client id',
    );
    throw new RequestError('unknown-client');
  }
  const redirectUri = required(parameters, 'redirect_uri');
  if (!isRegisteredUri(service.oidc.redirectUris, redirectUri)) {
    // Anyone can make a link that shows an address here, so it is shown with no spaces, and cut short.
    const address = redirectUri
      .replace(/[?#].*/s, '')
      .replace(/(?<=\/\/)[^/]*@|[^!-~]/g, '')
      .slice(0, MOST_SHOWN);
    logger.warn({ service: service.name, address }, 'login refused: the client has no such redirect URI');
    throw new RequestError('unknown-redirect-uri', { address });
  }
  const mode = RESPONSE_MODES.find((one) => one === parameters.get('response_mode')) ?? 'query';
  return { service, redirectUri, mode, state: parameters.get('state') || undefined };
}

export function readAuthorization(
  { service, redirectUri, mode }: ReturnAddress,
  parameters: URLSearchParams,
): Authorization | OauthError {
  const fault = malformed(parameters) ?? unsupported(parameters, mode) ?? pkceFault(service, parameters);
  if (fault) return fault;
  const given = (name: string): string | undefined => optional(parameters, name);

  const prompts = wordsOf(given('prompt'));
  if (prompts.includes('none') && prompts.length > 1)
    return oauthError('invalid_request', 'prompt=none cannot be combined with another value.');
  const maxAge = given('max_age');
  if (maxAge !== undefined && !/^\d{1,10}$/.test(maxAge))
    return oauthError('invalid_request', 'max_age must be a whole number of seconds.');
  const audience = audienceFor(service, parameters.getAll('resource'));
  if (!audience.ok) return audience;

  const asked = wordsOf(given('scope'));
  const mayRefresh = service.oidc.refreshTokens !== 'never';
  const scope = SCOPES.filter((one) => asked.includes(one) && (mayRefresh || one !== 'offline_access')).join(
    ' ',
  );
  const asksAgain = prompts.includes('login') || prompts.includes('select_account');
  return {
    ok: true,
    terms: {
      redirectUri,
      scope,
      nonce: given('nonce') ?? '',
      challenge: given('code_challenge') ?? '',
      audience: audience.value,
    },
    prompt: prompts.includes('none') ? 'never' : asksAgain ? 'always' : 'if-needed',
    maxAge: maxAge === undefined ? undefined : Number(maxAge),
    needsSecondFactor: asksForSecondFactor(wordsOf(given('acr_values'))),
    needsConfirmation:
      prompts.includes('consent') || (service.oidc.public === true && isOpenToAnyProgram(redirectUri)),
    loginHint: given('login_hint'),
  };
}

function malformed(parameters: URLSearchParams): OauthError | undefined {
  for (const [name, longest] of KNOWN_PARAMETERS) {
    const [value = '', second] = parameters.getAll(name);
    if (second !== undefined && name !== 'resource')
      return oauthError('invalid_request', `${name} was given more than once.`);
    if (value.length > longest)
      return oauthError('invalid_request', `${name} may be at most ${longest} characters.`);
  }
  return undefined;
}

function unsupported(parameters: URLSearchParams, mode: string): OauthError | undefined {
  for (const name of ['request', 'request_uri', 'registration'] as const) {
    if (parameters.getAll(name).some(Boolean))
      return oauthError(`${name}_not_supported`, `Send plain parameters in place of ${name}.`);
  }
  const type = parameters.get('response_type');
  if (!type) return oauthError('invalid_request', 'response_type is required. Send response_type=code.');
  if (type !== 'code')
    return oauthError('unsupported_response_type', 'Only the code flow is offered. Send response_type=code.');
  if ((parameters.get('response_mode') || mode) !== mode)
    return oauthError('invalid_request', `response_mode takes only: ${RESPONSE_MODES.join(', ')}.`);
  return undefined;
}

function pkceFault({ oidc }: OidcService, parameters: URLSearchParams): OauthError | undefined {
  const challenge = parameters.get('code_challenge');
  const method = parameters.get('code_challenge_method');
  if (!challenge && !method && !oidc.public && !oidc.requirePkce) return undefined;
  if (!challenge)
    return oauthError('invalid_request', 'Use PKCE: send a code_challenge, with code_challenge_method=S256.');
  if (method !== 'S256') return oauthError('invalid_request', 'code_challenge_method must be S256.');
  if (/^[\w-]{43}$/.test(challenge)) return undefined;
  return oauthError(
    'invalid_request',
    'code_challenge must be a SHA-256 hash in base64url, with no padding.',
  );
}
