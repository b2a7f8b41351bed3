// Silent OpenID Connect sign-ins a second, beside LemonLDAP::NG. Each is an authorization request and a token request, with PKCE and RS256.
import { hash, randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { decodeJwt } from 'jose';
import { startLemonLdap } from '../peers/lemonldap.js';
import { drive, type Person, SERVICE, send, signInAll } from './driver.js';
import { ALICE, startHallpass } from './hallpass.js';
import { inTurns, rounded } from './measure.js';

const CLIENT = { client_id: 'bench', redirect_uri: SERVICE };
const SECRET = 'a0benchmark0secret';

type Endpoints = Record<'authorization_endpoint' | 'token_endpoint', string>;

async function signInSilently(endpoints: Endpoints, cookie: string): Promise<void> {
  const [nonce, verifier] = [randomUUID(), randomUUID() + randomUUID()];
  const pkce = { code_challenge: hash('sha256', verifier, 'base64url'), code_challenge_method: 'S256' };
  const query = new URLSearchParams({
    ...CLIENT,
    ...pkce,
    response_type: 'code',
    scope: 'openid profile email',
    nonce,
  });
  const { status, location } = await send(`${endpoints.authorization_endpoint}?${query}`, cookie);
  const code = URL.parse(location)?.searchParams.get('code');
  if (!code) throw new Error(`no code (${status}) ${location}`);
  const form = {
    ...CLIENT,
    client_secret: SECRET,
    grant_type: 'authorization_code',
    code,
    code_verifier: verifier,
  };
  const { body } = await send(endpoints.token_endpoint, undefined, String(new URLSearchParams(form)));
  const token = JSON.parse(body).id_token;
  if (!token || decodeJwt(token).nonce !== nonce) throw new Error(`no ID token: ${body}`);
}

/** People sign in through CAS, at `url`. Both servers then know them in either protocol. */
function oidcContender(issuer: string, server: { url: string } & Person): () => ReturnType<typeof drive> {
  return async (): ReturnType<typeof drive> => {
    const endpoints = JSON.parse((await send(`${issuer}/.well-known/openid-configuration`)).body);
    const visitors = await signInAll(server.url, server);
    const task = (turn: number): Promise<void> =>
      signInSilently(endpoints, visitors[turn % visitors.length]?.cookie ?? '');
    await drive(task, 2);
    return drive(task, 5);
  };
}

export async function benchOidc(): Promise<void> {
  const sessionDir = mkdtempSync('/dev/shm/hallpass-bench-');
  process.once('exit', () => rmSync(sessionDir, { recursive: true, force: true }));
  const oidcClient = { id: CLIENT.client_id, secret: SECRET };
  const servers = await Promise.all([
    startHallpass('embedded'),
    startHallpass('Redis'),
    startLemonLdap({ service: SERVICE, oidcClient, sessions: 'file', sessionDir }),
    startLemonLdap({ service: SERVICE, oidcClient, sessions: 'redis' }),
  ]);
  const [embedded, onRedis, lemonFiles, lemonRedis] = servers;
  for (const server of [embedded, onRedis]) {
    await server.apply({
      services: { app: { oidc: { clientId: CLIENT.client_id, secret: SECRET, redirectUris: [SERVICE] } } },
    });
    // A restart makes sure that it has read the change.
    await server.restart();
  }
  const results = await inTurns({
    'Hallpass, embedded': oidcContender(embedded.url, { ...embedded, ...ALICE }),
    'LemonLDAP::NG, files on tmpfs': oidcContender(new URL(lemonFiles.url).origin, lemonFiles),
    'Hallpass, Redis (appendfsync always)': oidcContender(onRedis.url, { ...onRedis, ...ALICE }),
    'LemonLDAP::NG, Redis': oidcContender(new URL(lemonRedis.url).origin, lemonRedis),
  });
  await Promise.all(servers.map((server) => server.stop()));
  const rows = Object.entries(results).map(([name, { perSecond, p99 }]) => {
    const peer = results[name.includes('Redis') ? 'LemonLDAP::NG, Redis' : 'LemonLDAP::NG, files on tmpfs'];
    return [
      name,
      {
        'sign-ins/s': rounded(perSecond),
        'p99 ms': rounded(p99, 1),
        '× LemonLDAP::NG': rounded(perSecond / peer.perSecond, 2),
      },
    ];
  });
  console.table(Object.fromEntries(rows));
}
