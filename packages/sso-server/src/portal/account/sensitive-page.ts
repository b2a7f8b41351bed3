// A change for which the person proves again who they are (ASVS 7.5.1, 7.5.2).
import type Router from '@koa/router';
import type { Context } from 'koa';
import type { Account } from '../../directory/accounts/account.js';
import type { Words } from '../../http/messages.js';
import type { Site } from '../../http/site.js';
import type { Login } from '../../sessions/login.js';
import type { FormError } from '../form-errors.js';
import type { Portal } from '../portal.js';
import { requireLogin } from '../require-login.js';
import { attempt, offersFor } from '../sign-in-method.js';
import { backToAccount, formRoute, serveForm } from './form-page.js';
import type { Owner } from './own-change.js';

export interface Confirmed {
  login: Login;
  owner: Owner;
  form: URLSearchParams;
}

export interface SensitiveChange {
  /** Its path under /account, and its messages: `change.NAME.title`, `.text` and `.submit`. */
  name: string;
  /** In place of the name, for a change that has several pages. */
  path?: string;
  /** A partial view with its own fields, if it has any. */
  fields?: string;
  isOffered(site: Site, account: Account): boolean | Promise<boolean>;
  /** Whether only the account's strongest factor, or a recovery code, confirms it. */
  needsStrongest?(account: Account): boolean;
  /** The one method that may confirm it, if it needs what that method asks for. */
  onlyMethod?(site: Site, account: Account): string | undefined;
  /** Fills the blanks of its text. Undefined if what it would change is not there. */
  about?(site: Site, ctx: Context, account: Account): Promise<Words | undefined>;
  /** Gives the problem to show the form again with, or undefined when it has answered the request itself. */
  perform(site: Site, ctx: Context, confirmed: Confirmed): Promise<FormError | undefined>;
}

export function sensitiveRoutes(router: Router, site: Portal, changes: SensitiveChange[]): void {
  for (const change of changes)
    formRoute(router, change.path ?? change.name, (ctx) => sensitivePage(site, ctx, change));
}

async function sensitivePage(site: Portal, ctx: Context, change: SensitiveChange): Promise<void> {
  const login = await requireLogin(site, ctx, '/account');
  if (login === undefined) return;
  const { account } = login;
  const words = change.about ? await change.about(site, ctx, account) : {};
  if (words === undefined || !(await change.isOffered(site, account))) return backToAccount(site, ctx);

  const { name, fields } = change;
  const only = change.onlyMethod?.(site, account);
  const methods = site.methods.filter((method) => only === undefined || method.name === only);
  const asked = { site: { ...site, methods }, ctx, account };
  const when = change.needsStrongest?.(account) ? 'strongest' : 'again';
  const offers = await offersFor(when, asked);
  await serveForm(site, ctx, {
    view: 'account/change',
    data: { title: `change.${name}.title`, name, words, fields, offers, username: account.username },
    async act(form: URLSearchParams): Promise<FormError | undefined> {
      const proof = await attempt(when, asked, form);
      if (!proof?.ok) return proof;
      return change.perform(site, ctx, { login, owner: { account, address: site.addressOf(ctx) }, form });
    },
  });
}
