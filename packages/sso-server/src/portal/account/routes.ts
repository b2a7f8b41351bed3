// /account: a person's own pages. Each sign-in method adds its own.
import type Router from '@koa/router';
import type { Portal } from '../portal.js';
import { formRoute } from './form-page.js';
import { changeMail, confirmMailPage, replaceMail } from './mail-pages.js';
import { overviewPage } from './overview.js';
import { sensitiveRoutes } from './sensitive-page.js';
import { endSessions } from './sessions.js';

export function accountRoutes(router: Router, site: Portal): void {
  router.get('/account', (ctx) => overviewPage(site, ctx));
  sensitiveRoutes(router, site, [changeMail, replaceMail, endSessions]);
  if (site.settings.mail.url !== undefined)
    formRoute(router, 'confirm-mail', (ctx) => confirmMailPage(site, ctx));
}
