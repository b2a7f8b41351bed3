// /logout (§2.3). The apps are told from the queue, so it waits for none of them.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { closeSession } from '../login/close-session.js';
import { forgetBrowserSession } from './browser-session.js';
import { optional, readQuery } from './form.js';
import { redirect, renderPage } from './pages.js';
import type { Site } from './site.js';
import { withOwnUrlCheck } from './url-limit.js';

export function logoutRoutes(router: Router, site: Site): void {
  router.register(
    '/logout',
    ['GET', 'POST'],
    withOwnUrlCheck((ctx) => logOut(site, ctx)),
  );
}

/** The session ends first: a bad `service`, a URL that is too long or a database that is down, must not keep anyone signed in. */
async function logOut(site: Site, ctx: Context): Promise<void> {
  const tgt = site.cookies.session.read(ctx);
  await closeSession(site, tgt);
  // A POST from another site comes without the cookie, so no session has ended and the cookie must stay. The GET that
  // follows this redirect does bring it.
  if (tgt === undefined && ctx.method === 'POST')
    return redirect(ctx, `${site.basePath}/logout${ctx.search}`);
  forgetBrowserSession(site, ctx);

  const service = optional(readQuery(ctx), 'service');
  if (service !== undefined) {
    await site.changes.fresh();
    if (site.registry.find(service)?.isWeb) return redirect(ctx, service);
  }
  renderPage(site, ctx, 'signed-out', { title: 'signed-out.title', refusedService: service !== undefined });
}
