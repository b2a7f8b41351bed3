// Ends the session of this browser, for /logout and for each protocol's own way to ask.
import type { Context } from 'koa';
import { redirect, renderPage } from '../../http/pages.js';
import { closeSession } from '../../sessions/close-session.js';
import type { Session } from '../../stores/sessions/contract.js';
import { forgetBrowserSession } from '../browser-session.js';
import type { Portal } from '../portal.js';
import { createLogoutRetry } from './retry.js';

/**
 * With `returnTo`, a URL that the caller has checked, the logout may go on to the provider at which the person signed in.
 * True if the request has been answered for that.
 */
export type SignOut = (ctx: Context, returnTo?: string) => Promise<boolean>;

export function createSignOut(site: Portal): SignOut {
  const postpone = createLogoutRetry(site);
  return async (ctx: Context, returnTo?: string): Promise<boolean> => {
    const tgt = site.cookies.session.read(ctx);
    const session = await closeSession(site, tgt).catch((error: unknown): never => postpone(ctx, error));
    forgetBrowserSession(site, ctx);
    return session !== undefined && returnTo !== undefined && goOnward(site, ctx, session, returnTo);
  };
}

async function goOnward(site: Portal, ctx: Context, session: Session, returnTo: string): Promise<boolean> {
  try {
    for (const method of site.methods) {
      const url = await method.onwardLogout?.(site, session, returnTo);
      if (url === undefined) continue;
      redirect(ctx, url);
      return true;
    }
    return false;
  } catch (error) {
    site.logger.warn({ err: error }, 'a logout could not go on to the provider');
    const data = { title: 'signed-out.title', isNotOnward: true, refusedService: false, back: undefined };
    renderPage(site, ctx, 'signed-out', data);
    return true;
  }
}
