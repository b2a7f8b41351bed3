// /account: a person's own pages, and the forms for a forgotten password and a new account.
import type Router from '@koa/router';
import type { Context } from 'koa';
import type { Site } from '../site.js';
import { changeMail, confirmMailPage } from './mail-address.js';
import { overviewPage } from './overview.js';
import { changeOwnPassword, forgotPasswordPage, newPasswordPage } from './password.js';
import { registrationPage } from './registration.js';
import { enrolPage, renewCodes, setUpFactor, turnOffFactor } from './second-factor.js';
import { sensitivePage } from './sensitive-page.js';
import { endSessions } from './sessions.js';

export function accountRoutes(router: Router, site: Site): void {
  const form = (path: string, page: (site: Site, ctx: Context) => Promise<void>): void =>
    void router.register(`/account/${path}`, ['GET', 'POST'], (ctx) => page(site, ctx));

  router.get('/account', (ctx) => overviewPage(site, ctx));
  for (const change of [changeOwnPassword, changeMail, setUpFactor, renewCodes, turnOffFactor, endSessions]) {
    form(change.name, sensitivePage(change));
  }
  router.post('/account/enrol', (ctx) => enrolPage(site, ctx));

  if (site.settings.mail.url !== undefined) {
    form('forgot-password', forgotPasswordPage);
    form('new-password', newPasswordPage);
    form('confirm-mail', confirmMailPage);
  }
  if (site.settings.registration) form('register', registrationPage);
}
