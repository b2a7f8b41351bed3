// Guards the server's own pages, which sign in through /login like any app.
import type { Context } from 'koa';
import { isPhishingResistant } from '../directory/services/assurance.js';
import { redirect } from '../http/pages.js';
import type { Site } from '../http/site.js';
import { findLogin, type Login } from '../sessions/login.js';
import { opensConsole } from '../sessions/upstream-sign-ins.js';
import { secretsOf } from './browser-session.js';

/** A session from before the second factor was set up, or required, does not open the server's own pages. */
export function lacksSecondFactor({ account, session }: Login): boolean {
  return (account.hasSecondFactor || account.requiresSecondFactor) && !session.secondFactor;
}

/**
 * Undefined when it has sent the person to sign in; they come back to this page, or to `home` after a POST.
 * Being remembered is not enough here.
 */
export async function requireLogin(
  site: Site,
  ctx: Context,
  home: '/account' | '/admin',
): Promise<Login | undefined> {
  const login = await findLogin(site, secretsOf(site, ctx));
  const lacksPasskey =
    home === '/admin' && login?.account.requiresPasskey && !isPhishingResistant(login.session);
  const needsOtherWay = home === '/admin' && login !== undefined && !opensConsole(site, login);
  if (login && !login.remembered && !lacksSecondFactor(login) && !lacksPasskey && !needsOtherWay)
    return login;

  const query = new URLSearchParams({
    next: ctx.method === 'GET' ? ctx.url.slice(site.basePath.length) : home,
  });
  if (login?.remembered || needsOtherWay) query.set('renew', 'true');
  if (needsOtherWay) query.set('local', 'true');
  redirect(ctx, `${site.basePath}/login?${query}`);
  return undefined;
}
