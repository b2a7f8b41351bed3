// Every endpoint of the provider.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { required } from '../../http/form.js';
import type { Site } from '../../http/site.js';
import { createSignOut } from '../../portal/logout/sign-out.js';
import type { Portal } from '../../portal/portal.js';
import { publishedKeys } from '../../stores/keys/signing-keys.js';
import { authorize } from './authorize.js';
import { type ClientAnswer, type ClientCall, serveClient } from './client-call.js';
import { formerDiscoveryRoutes } from './discovery.js';
import { endSessionForApp } from './end-session.js';
import { introspect, userInfo } from './inspect-token.js';
import { oauthError, type ProgramAnswer, programRoute } from './oauth-error.js';
import { pathsOf } from './paths.js';
import { redeemCode } from './redeem-code.js';
import { refresh } from './refresh.js';
import { revokeToken } from './revoke.js';

export function oidcRoutes(router: Router, site: Portal): void {
  const signOut = createSignOut(site);
  router.register(pathsOf(site, 'authorization'), ['GET', 'POST'], (ctx) => authorize(site, ctx));
  router.register(pathsOf(site, 'logout'), ['GET', 'POST'], (ctx) => endSessionForApp(site, ctx, signOut));

  for (const [name, serve] of [
    ['token', grantTokens],
    ['introspection', introspect],
    ['revocation', revoke],
  ] as const) {
    const answer = (ctx: Context): Promise<ProgramAnswer> => serveClient(site, ctx, serve);
    programRoute(router, site, { paths: pathsOf(site, name), methods: ['POST'], answer });
  }
  for (const [paths, shape] of [
    [pathsOf(site, 'userinfo'), 'standard'],
    [['/oauth2.0/profile'], 'apereo'],
  ] as const) {
    programRoute(router, site, {
      paths: [...paths],
      methods: ['GET', 'POST'],
      answer: (ctx) => userInfo(site, ctx, shape),
    });
  }
  programRoute(router, site, { paths: pathsOf(site, 'keys'), methods: ['GET'], answer: () => keySet(site) });
  formerDiscoveryRoutes(router, site);
}

async function grantTokens(site: Site, call: ClientCall): Promise<ProgramAnswer> {
  const type = required(call.form, 'grant_type');
  if (type === 'authorization_code') return redeemCode(site, call);
  if (type === 'refresh_token') return refresh(site, call);
  return oauthError('unsupported_grant_type', 'grant_type takes only: authorization_code, refresh_token.');
}

/** An unknown token is no error (RFC 7009 §2.2). */
async function revoke(site: Site, { client, form }: ClientCall): Promise<ClientAnswer> {
  return { ok: true, unproven: !(await revokeToken(site, client, required(form, 'token'))), body: {} };
}

/** Apps fetch the set before their first token, so the RSA key is made here if there is none yet. */
async function keySet(site: Site): Promise<ProgramAnswer> {
  await site.changes.fresh();
  await site.keyring.signingKey('RS256');
  return { ok: true, body: { keys: await publishedKeys(site) } };
}
