// Ends the session of this browser, for /logout and for each protocol's own way to ask.
import type { Context } from 'koa';
import { RequestError } from '../../http/request-error.js';
import type { Site } from '../../http/site.js';
import { closeSession } from '../../sessions/close-session.js';
import { forgetBrowserSession } from '../browser-session.js';
import { createLogoutRetry } from './retry.js';

export function createSignOut(site: Site): (ctx: Context) => Promise<void> {
  const retry = createLogoutRetry(site);
  return async (ctx: Context): Promise<void> => {
    const tgt = site.cookies.session.read(ctx);
    // Whatever the store does, the next person at this browser must not find the session.
    forgetBrowserSession(site, ctx);
    try {
      await closeSession(site, tgt);
    } catch (error) {
      site.logger.error({ err: error }, 'a logout failed; it is retried for as long as this process runs');
      retry(tgt);
      throw new RequestError('logout-failed');
    }
  };
}
