// The pages under /account for a new password, a forgotten one and a new account.
import type Router from '@koa/router';
import { formRoute } from '../../portal/account/form-page.js';
import { sensitiveRoutes } from '../../portal/account/sensitive-page.js';
import type { Portal } from '../../portal/portal.js';
import { passwordLinkPage } from './link-page.js';
import { changeOwnPassword, forgotPasswordPage } from './password-pages.js';
import { registrationPage } from './registration-page.js';

export function passwordRoutes(router: Router, site: Portal): void {
  sensitiveRoutes(router, site, [changeOwnPassword]);
  formRoute(router, 'set-password', (ctx) => passwordLinkPage(site, ctx, 'issued'));
  if (site.settings.mail.url !== undefined) {
    formRoute(router, 'forgot-password', (ctx) => forgotPasswordPage(site, ctx));
    formRoute(router, 'new-password', (ctx) => passwordLinkPage(site, ctx, 'reset'));
  }
  if (site.settings.registration) formRoute(router, 'register', (ctx) => registrationPage(site, ctx));
}
