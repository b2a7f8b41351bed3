// Verifies the server's access tokens offline, against its published keys.
import { setTimeout as delay } from 'node:timers/promises';
import type { JWTVerifyGetKey } from 'jose';
import { type Principal, toAttributes } from './principal.js';
import { type CasServer, callServer, unexpectedReply } from './server.js';

/** `reason` is fit to show to the caller. */
type TokenCheck = { ok: true; principal: Principal } | { ok: false; reason: string };

export type TokenVerifier = (token: string) => Promise<TokenCheck>;

type Jose = typeof import('jose');

const KEYS_PATH = '/.well-known/jwks.json';
const REFETCH_PAUSE_MS = 1000;
const NOT_A_TOKEN = 'This is not an access token that the sign-in server signed.';

export function createTokenVerifier(server: CasServer, audience: string[]): TokenVerifier {
  const expected = {
    audience,
    algorithms: ['ES256', 'RS256'],
    typ: 'at+jwt',
    requiredClaims: ['exp'],
  };
  // Claims are checked after the signature, so only the holder of a real token is told these.
  const reasons: Record<string, string> = {
    exp: 'The access token has expired. Get a new one.',
    aud: `The access token is for another service. Get one for ${audience[0]}.`,
  };
  const wrongIssuer = `The access token's issuer is not ${server.url}. This app's serverUrl must be the server's public URL.`;
  let loading: Promise<{ jose: Jose; keys: JWTVerifyGetKey }> | undefined;

  return async (token: string): Promise<TokenCheck> => {
    // Loaded on first use, so that an app with no `authcBearer` rule starts without it.
    loading ??= import('jose').then((jose) => ({ jose, keys: publishedKeys(jose, server) }));
    const { jose, keys } = await loading;
    try {
      const { payload } = await jose.jwtVerify(token, keys, expected);
      const { iss, attributes, remembered } = payload;
      // In OpenID Connect `sub` is an id, and the issuer may be a path that the server took over from another.
      const isOidc = payload.client_id !== undefined;
      if (iss !== server.url && !(isOidc && iss?.startsWith(`${server.url}/`)))
        return { ok: false, reason: wrongIssuer };
      const username = isOidc ? payload.preferred_username : payload.sub;
      if (typeof username !== 'string' || username === '') return { ok: false, reason: NOT_A_TOKEN };
      const principal = {
        username,
        attributes: toAttributes(attributes),
        remembered: remembered === true,
      };
      return { ok: true, principal };
    } catch (error) {
      if (!(error instanceof jose.errors.JOSEError)) throw error;
      return { ok: false, reason: ('claim' in error && reasons[String(error.claim)]) || NOT_A_TOKEN };
    }
  };
}

function publishedKeys(jose: Jose, server: CasServer): JWTVerifyGetKey {
  async function fetchKeys(): Promise<Response> {
    const reply = await callServer(server, KEYS_PATH);
    if (reply.status !== 200) throw unexpectedReply(KEYS_PATH, reply);
    try {
      // Checked here, so that a broken key set counts as the server's fault and not as a bad token.
      return Response.json(jose.createLocalJWKSet(JSON.parse(reply.text)).jwks());
    } catch {
      throw unexpectedReply(KEYS_PATH, reply);
    }
  }

  const keys = jose.createRemoteJWKSet(new URL(server.backChannelUrl + KEYS_PATH), {
    cooldownDuration: REFETCH_PAUSE_MS,
    [jose.customFetch]: fetchKeys,
  });

  return async (header, token) => {
    const wasPausing = keys.coolingDown;
    try {
      return await keys(header, token);
    } catch (error) {
      if (!wasPausing || !(error instanceof jose.errors.JWKSNoMatchingKey)) throw error;
      // The server signs with a rotated key at once, so wait out the pause rather than refuse a good token.
      await delay(REFETCH_PAUSE_MS + 10);
      return keys(header, token);
    }
  };
}
