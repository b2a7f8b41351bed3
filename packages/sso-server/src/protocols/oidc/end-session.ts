// Logout that an app asks for (RP-Initiated Logout 1.0). Whatever is wrong with the request, the person can sign out.
import type { Context } from 'koa';
import { isRegisteredUri } from '../../directory/services/redirect-uri.js';
import { withQuery } from '../../directory/services/service-url.js';
import { isOwnForm } from '../../http/form-token.js';
import { redirect, renderPage } from '../../http/pages.js';
import type { Site } from '../../http/site.js';
import { lastingApps } from '../../portal/logout/lasting-apps.js';
import type { SignOut } from '../../portal/logout/sign-out.js';
import { isTgt } from '../../sessions/login.js';
import { UnavailableError } from '../../system/errors.js';
import { readBrowserParameters } from './browser-parameters.js';
import { readHint } from './jwt.js';
import { PATHS } from './paths.js';

const CARRIED = ['id_token_hint', 'client_id', 'post_logout_redirect_uri', 'state'];

interface LogoutPlan {
  /** Nothing shows that an app of this very session sent the person, who is then asked first (§2). */
  mustAsk: boolean;
  returnTo?: string | undefined;
}

export async function endSessionForApp(site: Site, ctx: Context, signOut: SignOut): Promise<void> {
  const parameters = await readBrowserParameters(site, ctx);
  if (parameters === undefined) return;
  const { mustAsk, returnTo } = await planLogout(site, ctx, parameters).catch(
    (error: unknown): LogoutPlan => {
      // A store that is down must not keep anyone signed in.
      if (error instanceof UnavailableError) return { mustAsk: false };
      throw error;
    },
  );
  if (mustAsk && !(ctx.method === 'POST' && isOwnForm(site, ctx, parameters))) {
    const hidden = [...parameters].filter(([name]) => CARRIED.includes(name));
    const data = { title: 'oidc.sign-out.title', action: site.basePath + PATHS.logout[0], hidden };
    return renderPage(site, ctx, 'oidc/sign-out', data);
  }

  const lasting = await lastingApps(site, ctx);
  if (await signOut(ctx, returnTo ?? `${site.basePath}/logout`)) return;
  if (returnTo !== undefined) return redirect(ctx, returnTo);
  const refusedService = Boolean(parameters.get('post_logout_redirect_uri'));
  renderPage(site, ctx, 'signed-out', {
    title: 'signed-out.title',
    lasting,
    refusedService,
    back: undefined,
  });
}

async function planLogout(site: Site, ctx: Context, parameters: URLSearchParams): Promise<LogoutPlan> {
  await site.changes.fresh();
  const [idToken, clientId, uri, state] = CARRIED.map((name) => parameters.get(name) || undefined);
  const hint = idToken === undefined ? undefined : await readHint(site, idToken);
  const isConsistent = idToken === undefined || (hint && (clientId ?? hint.clientId) === hint.clientId);
  const client = isConsistent ? site.registry.byClientId(hint?.clientId ?? clientId ?? '') : undefined;

  const mayReturn =
    uri && client && !client.disabled && isRegisteredUri(client.oidc.postLogoutRedirectUris, uri);
  const withState = uri && state ? withQuery(uri, String(new URLSearchParams({ state }))) : uri;
  return {
    mustAsk: await isOtherSession(site, ctx, client && hint?.sid),
    returnTo: mayReturn ? withState : undefined,
  };
}

/** Whether this browser has a session, and the hint's visit is not in it. */
async function isOtherSession(site: Site, ctx: Context, sid: string | undefined): Promise<boolean> {
  const tgt = site.cookies.session.read(ctx);
  const found = isTgt(tgt) ? await site.stores.sessions.find(tgt) : undefined;
  const detail = found && (await site.stores.sessions.get(found.session.id));
  if (detail === undefined) return false;
  return sid === undefined || !detail.visits.some(({ facts }) => facts?.sid === sid);
}
