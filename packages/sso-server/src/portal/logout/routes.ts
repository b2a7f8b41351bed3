// /logout (§2.3). The apps are told from the queue, so it waits for none of them.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { titleOf } from '../../directory/services/registry.js';
import { optional, readQuery } from '../../http/form.js';
import { redirect, renderPage } from '../../http/pages.js';
import type { Site } from '../../http/site.js';
import { ownUrlCheck } from '../../http/url-limit.js';
import { UnavailableError } from '../../system/errors.js';
import type { Portal } from '../portal.js';
import { lastingApps } from './lasting-apps.js';
import { createSignOut, type SignOut } from './sign-out.js';

export function logoutRoutes(router: Router, site: Portal): void {
  const signOut = createSignOut(site);
  router.register('/logout', ['GET', 'POST'], [ownUrlCheck, (ctx) => logOut(site, ctx, signOut)]);
}

/** The session ends first: a bad `service`, a URL that is too long or a database that is down, must not keep anyone signed in. */
async function logOut(site: Site, ctx: Context, signOut: SignOut): Promise<void> {
  const tgt = site.cookies.session.read(ctx);
  // A POST from another site comes without the cookie, so no session can end and the cookie must stay. The GET that
  // follows this redirect does bring it.
  if (tgt === undefined && ctx.method === 'POST')
    return redirect(ctx, `${site.basePath}/logout${ctx.search}`);

  const lasting = await lastingApps(site, ctx);
  if (await signOut(ctx, `${site.basePath}/logout${ctx.search}`)) return;
  return leave(site, ctx, lasting);
}

/** `service` is followed. The `url` of CAS 2 is only ever a link (§2.3.1 of that version). Both must be registered. */
async function leave(site: Site, ctx: Context, lasting: string[]): Promise<void> {
  const query = readQuery(ctx);
  const service = optional(query, 'service');
  const url = service ?? query.get('url');
  const canTell = url && (await isRegistryCurrent(site));
  const found = canTell ? site.registry.find(url) : undefined;
  const target = found?.isWeb ? found : undefined;
  if (target && service !== undefined) return redirect(ctx, service);

  renderPage(site, ctx, 'signed-out', {
    title: 'signed-out.title',
    lasting,
    refusedService: canTell && service !== undefined,
    back: target && { url: target.url, app: titleOf(target.service) },
  });
}

/** The person is signed out by now, and must be told so even while the database is down. */
async function isRegistryCurrent({ changes }: Pick<Site, 'changes'>): Promise<boolean> {
  try {
    await changes.fresh();
    return true;
  } catch (error) {
    if (error instanceof UnavailableError) return false;
    throw error;
  }
}
