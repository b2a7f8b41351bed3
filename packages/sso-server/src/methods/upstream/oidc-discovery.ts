// Reads an OpenID Connect provider's discovery document, and sets the library up by it.
import { createRemoteJWKSet, type JWTVerifyGetKey, customFetch as keysFetch } from 'jose';
import * as client from 'openid-client';
import { reveal } from '../../directory/realms/realm.js';
import { SECOND } from '../../system/clock.js';
import { isPlainHttpBeyondLoopback } from '../../system/settings/settings.js';
import type { OidcRealm } from '../../system/settings/upstream-settings.js';
import { callProvider } from './call-provider.js';
import { type ProviderContext, ProviderError } from './provider.js';

export interface Discovered {
  config: client.Configuration;
  keys: JWTVerifyGetKey;
}

export async function discover(context: ProviderContext, realm: OidcRealm): Promise<Discovered> {
  function send(
    url: string,
    { method, headers, body }: Pick<client.CustomFetchOptions, 'method' | 'headers'> & { body?: unknown },
  ): Promise<Response> {
    if (isPlainHttpBeyondLoopback(url)) throw new ProviderError('wrong', `${url} is plain HTTP`);
    return callProvider(context, url, { method, headers, body: body?.toString() });
  }

  const secret = reveal(realm.clientSecret, process.env);
  // Every provider must take Basic (RFC 6749 §2.3.1), and a client that was registered with no method has that one.
  const authenticate: client.ClientAuth = (server, ...rest): void => {
    const takesBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
    const usesBasic = (realm.clientAuthentication ?? (takesBasic ? 'basic' : 'post')) === 'basic';
    (usesBasic ? client.ClientSecretBasic : client.ClientSecretPost)(secret)(server, ...rest);
  };
  const config = await client.discovery(
    new URL(realm.issuer),
    realm.clientId,
    { [client.clockSkew]: Math.round((context.clock.now() - Date.now()) / SECOND) },
    authenticate,
    {
      [client.customFetch]: send,
      // Without the first, the library checks no ID token's signature.
      execute: [
        client.enableNonRepudiationChecks,
        ...(/^http:/i.test(realm.issuer) ? [client.allowInsecureRequests] : []),
      ],
    },
  );

  const { jwks_uri } = config.serverMetadata();
  if (jwks_uri === undefined) throw new ProviderError('wrong', 'its discovery document has no jwks_uri');
  const keys = createRemoteJWKSet(new URL(jwks_uri), {
    [keysFetch]: async (url, { method, headers }): Promise<Response> =>
      send(url, { method, headers: Object.fromEntries(headers) }),
  });
  return { config, keys };
}
