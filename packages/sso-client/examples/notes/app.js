// An Express app that speaks OpenID Connect through openid-client. It uses nothing of Hallpass's SDK.
import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import express from 'express';
import { createRemoteJWKSet, jwtVerify } from 'jose';
import * as oidc from 'openid-client';
import { address, links } from '../shared/environment.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const CLIENT_ID = 'notes';
const LOGOUT_EVENT = 'http://schemas.openid.net/event/backchannel-logout';
const COOKIE = `notes-${address[0]}`;
const MOST_SESSIONS = 10_000;

const server = new URL(links.server);
const execute = ['localhost', '127.0.0.1'].includes(server.hostname) ? [oidc.allowInsecureRequests] : [];
const config = await oidc.discovery(server, CLIENT_ID, process.env.CLIENT_SECRET, undefined, { execute });
const { issuer, jwks_uri } = config.serverMetadata();
const keys = createRemoteJWKSet(new URL(jwks_uri));
const own = (path) => new URL(path, links.app);

/** By cookie. A real app keeps these in a store that all its processes share. */
const sessions = new Map();
const cookieOf = (req) => new RegExp(`(?:^|; )${COOKIE}=([\\w-]+)`).exec(req.get('cookie') ?? '')?.[1];

function startSession(req, res, session) {
  const id = randomUUID();
  sessions.delete(cookieOf(req));
  if (sessions.size >= MOST_SESSIONS) sessions.delete(sessions.keys().next().value);
  sessions.set(id, session);
  res.cookie(COOKIE, id, { httpOnly: true, sameSite: 'lax', secure: own('/').protocol === 'https:' });
}

const app = express().set('views', here('views')).set('view engine', 'ejs');
app.use(express.static(here('../shared/public')));

app.get('/', async (req, res) => {
  const { claims } = sessions.get(cookieOf(req)) ?? {};
  if (claims) return res.set('cache-control', 'no-store').render('home', { claims, links, path: '/' });

  const verifier = oidc.randomPKCECodeVerifier();
  startSession(req, res, { verifier });
  const url = oidc.buildAuthorizationUrl(config, {
    redirect_uri: own('/callback').href,
    scope: 'openid profile email',
    code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
  });
  res.redirect(url.href);
});

app.get('/callback', async (req, res) => {
  const { verifier } = sessions.get(cookieOf(req)) ?? {};
  const checks = { pkceCodeVerifier: verifier, idTokenExpected: true };
  try {
    const tokens = await oidc.authorizationCodeGrant(config, own(req.originalUrl), checks);
    startSession(req, res, { claims: tokens.claims(), idToken: tokens.id_token });
    res.redirect('/');
  } catch (error) {
    res
      .status(400)
      .type('text')
      .send(`The sign-in failed: ${error.message}. Open ${own('/')} to try again.`);
  }
});

app.get('/logout', (req, res) => {
  const { idToken } = sessions.get(cookieOf(req)) ?? {};
  sessions.delete(cookieOf(req));
  res.redirect(oidc.buildEndSessionUrl(config, idToken && { id_token_hint: idToken }).href);
});

// The server posts here when the person signs out anywhere, or their rights change.
app.post('/backchannel-logout', express.urlencoded(), async (req, res) => {
  const expected = { issuer, audience: CLIENT_ID, typ: 'logout+jwt', requiredClaims: ['sid', 'exp'] };
  const { payload } = await jwtVerify(req.body?.logout_token, keys, expected).catch(() => ({}));
  if (!payload?.events?.[LOGOUT_EVENT]) return res.sendStatus(400);
  for (const [id, { claims }] of sessions) if (claims?.sid === payload.sid) sessions.delete(id);
  res.sendStatus(200);
});

app.listen(...address, (error) => {
  if (error) throw error;
});
