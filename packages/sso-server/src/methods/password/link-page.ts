// The page behind a reset link or an invitation. It signs nobody in, so a second factor is still asked for.
import type { Context } from 'koa';
import { rightsOf } from '../../directory/records/rights.js';
import { queryValue, serveForm, showOutcome } from '../../portal/account/form-page.js';
import { findLink, type Purpose } from '../../portal/account/mail-links.js';
import { leadBack } from '../../portal/account/way-back.js';
import { type FormError, renderForm } from '../../portal/form-errors.js';
import type { Portal } from '../../portal/portal.js';
import type { MailToken } from '../../stores/database/generated/sqlite/client.js';
import { setPassword } from './password-pages.js';

const DEAD_LINKS = {
  reset: ['bad-reset-link', '/account/forgot-password'],
  issued: ['bad-issued-link', '/login'],
} as const;

export async function passwordLinkPage(
  site: Portal,
  ctx: Context,
  purpose: Exclude<Purpose, 'confirm'>,
): Promise<void> {
  const refuseLink = (): undefined => {
    const [name, path] = DEAD_LINKS[purpose];
    showOutcome(site, ctx, name, path);
    ctx.status = 410;
    return undefined;
  };
  const token = queryValue(ctx, 'token');
  const link = await site.database.query((client) => findLink(client, site.clock.now(), purpose, token));
  if (link === undefined || (await outranksIssuer(site, link))) return refuseLink();
  const { user: account, returnTo } = link;
  const { username } = account;
  const [name, done] = account.passwordHash ? ['new-password', 'reset-done'] : ['welcome', 'welcome-done'];

  await serveForm(site, ctx, {
    view: 'password/new-password',
    data: { title: `${name}.title`, name, username },
    async act(form: URLSearchParams): Promise<FormError | undefined> {
      const onward = returnTo === null ? undefined : await leadBack(site, ctx, JSON.parse(returnTo));
      const result = await setPassword(site, { account, address: site.addressOf(ctx) }, form);
      if (!result.ok) return result.reason === 'outdated' ? refuseLink() : result;
      const data = { title: `${done}.title`, name: done, path: '/login', words: { username }, onward };
      renderForm(site, ctx, 'account/outcome', data);
      return undefined;
    },
  });
}

/** Or a help desk could keep a link until its user is made an administrator. */
async function outranksIssuer(
  { accounts, changes }: Pick<Portal, 'accounts' | 'changes'>,
  { userKey, issuerRights }: MailToken,
): Promise<boolean> {
  if (issuerRights === null) return false;
  await changes.catchUp();
  const allowed: string[] = JSON.parse(issuerRights);
  const account = await accounts.find(userKey);
  return rightsOf(account?.adminPermissions ?? []).some((right) => !allowed.includes(right));
}
