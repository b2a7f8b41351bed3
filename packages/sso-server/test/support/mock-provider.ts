// An OpenID Connect provider whose claims and faults a test chooses. It stands in for Entra ID and Google, which cannot run here.
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';

export const CLIENT = { clientId: 'hallpass', clientSecret: 'secret0of1the2client' };

export async function startMockProvider() {
  const keys = await generateKeyPair('RS256');
  const strangersKey = (await generateKeyPair('RS256')).privateKey;
  const codes = new Map();
  const server = createServer(async (request, response) => {
    const [status, body] = provider.isDown ? [503, {}] : await serve(request);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const seconds = () => Math.floor(provider.clock.now() / 1000);

  const sign = (claims, { isForged = false } = {}) =>
    new SignJWT({ iss: issuer, aud: CLIENT.clientId, iat: seconds(), exp: seconds() + 300, ...claims })
      .setProtectedHeader({ alg: 'RS256', kid: 'one' })
      .sign(isForged ? strangersKey : keys.privateKey);

  async function serve(request) {
    if (request.url === '/keys')
      return [200, { keys: [{ ...(await exportJWK(keys.publicKey)), kid: 'one' }] }];
    if (request.url !== '/token') {
      const endpoints = { authorization_endpoint: `${issuer}/authorize`, token_endpoint: `${issuer}/token` };
      return [
        200,
        { issuer, ...endpoints, jwks_uri: `${issuer}/keys`, end_session_endpoint: `${issuer}/logout` },
      ];
    }
    if (request.headers.authorization !== `Basic ${btoa(Object.values(CLIENT).join(':'))}`)
      return [401, { error: 'invalid_client' }];
    const form = new URLSearchParams(await text(request));
    const grant = codes.get(form.get('code'));
    const challenge = createHash('sha256').update(form.get('code_verifier')).digest('base64url');
    if (grant?.challenge !== challenge) return [400, { error: 'invalid_grant' }];
    return [200, { access_token: 'unused', token_type: 'Bearer', id_token: grant.idToken }];
  }

  const provider = {
    issuer,
    clock: Date,
    isDown: false,
    /** The URL to which it sends back a browser that came with `location`. Its codes work more than once. */
    async answer(location, claims, options = {}) {
      const query = new URL(location).searchParams;
      const code = randomUUID();
      const idToken = await sign({ nonce: query.get('nonce'), auth_time: seconds(), ...claims }, options);
      codes.set(code, { idToken, challenge: query.get('code_challenge') });
      const answer = options.error ? { error: options.error } : { code };
      return `${query.get('redirect_uri')}?${new URLSearchParams({ ...answer, state: query.get('state') })}`;
    },
    logoutToken: (claims, options) =>
      sign(
        {
          jti: randomUUID(),
          events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
          ...claims,
        },
        options,
      ),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return provider;
}
