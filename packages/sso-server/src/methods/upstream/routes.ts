// /upstream/NAME: the way to each provider, and the addresses at which it answers.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { readQuery } from '../../http/form.js';
import { RequestError } from '../../http/request-error.js';
import { backToAccount } from '../../portal/account/form-page.js';
import { readLoginRequest } from '../../portal/login/login-request.js';
import type { Portal } from '../../portal/portal.js';
import { requireLogin } from '../../portal/require-login.js';
import { type UpstreamRealm, upstreamRealm } from '../../system/settings/upstream-settings.js';
import { backChannelLogout } from './back-channel.js';
import { callback } from './callback.js';
import { departFromAccount, departToSignIn } from './depart.js';
import { backFromLogout } from './onward-logout.js';
import type { ProviderOf } from './provider.js';

type RealmRoute = (site: Portal, ctx: Context, realm: UpstreamRealm, providerOf: ProviderOf) => Promise<void>;

export function upstreamRoutes(router: Router, site: Portal, providerOf: ProviderOf): void {
  function route(method: 'get' | 'post', path: string, serve: RealmRoute): void {
    router[method](`/upstream/:name${path}`, (ctx) => {
      const realm = upstreamRealm(site.settings, ctx.params.name);
      if (realm === undefined) throw new RequestError('not-found');
      return serve(site, ctx, realm, providerOf);
    });
  }
  route('get', '', begin);
  route('get', '/confirm', beginConfirmation);
  route('get', '/callback', callback);
  // A CAS server sends its logout message to the service URL, unless it is given another.
  route('post', '/callback', backChannelLogout);
  route('post', '/logout', backChannelLogout);
  route('get', '/signed-out', backFromLogout);
}

async function begin(
  site: Portal,
  ctx: Context,
  realm: UpstreamRealm,
  providerOf: ProviderOf,
): Promise<void> {
  return departToSignIn(await readLoginRequest(site, ctx, readQuery(ctx)), realm, providerOf);
}

async function beginConfirmation(
  site: Portal,
  ctx: Context,
  realm: UpstreamRealm,
  providerOf: ProviderOf,
): Promise<void> {
  const { next } = await readLoginRequest(site, ctx, readQuery(ctx));
  if (next === undefined) return backToAccount(site, ctx);
  const login = await requireLogin(site, ctx, '/account');
  if (login) await departFromAccount(site, ctx, realm, { kind: 'confirm', path: next, login }, providerOf);
}
