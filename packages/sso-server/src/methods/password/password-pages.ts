// The pages for a new password: to change it when signed in, or to ask for a reset link.
import type { Context } from 'koa';
import { type Account, DATABASE_REALM } from '../../directory/accounts/account.js';
import type { Words } from '../../http/messages.js';
import type { Site } from '../../http/site.js';
import { backToAccount, composer, serveForm, showOutcome } from '../../portal/account/form-page.js';
import type { Owner } from '../../portal/account/own-change.js';
import type { Confirmed, SensitiveChange } from '../../portal/account/sensitive-page.js';
import { wayBackFrom } from '../../portal/account/way-back.js';
import { restartBrowserSession } from '../../portal/browser-session.js';
import { withChallenge } from '../../portal/captcha/challenge.js';
import { type FormError, formError } from '../../portal/form-errors.js';
import type { Portal } from '../../portal/portal.js';
import { changePassword, mailResetLinks } from './change-password.js';
import { changeRealmPassword, isChangedInDirectory } from './realm-password.js';
import { throttleStranger } from './strangers.js';

/** Undefined if the two fields differ. */
export function newPasswordIn(form: URLSearchParams): string | undefined {
  const password = form.get('newPassword') ?? '';
  return password === form.get('repeatPassword') ? password : undefined;
}

export async function setPassword(
  site: Site,
  owner: Owner,
  form: URLSearchParams,
): Promise<{ ok: true; stamp: string } | FormError> {
  const password = newPasswordIn(form);
  return password === undefined ? formError('mismatch') : changePassword(site, owner, password);
}

async function setInDirectory(
  site: Site,
  { login: { account }, owner, form }: Confirmed,
): Promise<{ ok: true; stamp: string } | FormError> {
  const next = newPasswordIn(form);
  if (next === undefined) return formError('mismatch');
  const result = await changeRealmPassword(
    site,
    { ...owner, account },
    { current: form.get('password') ?? '', next },
  );
  return result.ok ? { ok: true, stamp: result.account.stamp } : result;
}

export const changeOwnPassword: SensitiveChange = {
  name: 'password',
  fields: 'password/new-password-fields',
  isOffered: (site: Site, account: Account): boolean =>
    account.realm === DATABASE_REALM || isChangedInDirectory(site, account),
  // A directory wants the current password.
  onlyMethod: (site: Site, account: Account): string | undefined =>
    isChangedInDirectory(site, account) ? 'password' : undefined,
  about: async (site: Site, _ctx: Context, account: Account): Promise<Words> =>
    isChangedInDirectory(site, account) ? { directory: account.realm } : {},
  async perform(site: Site, ctx: Context, confirmed: Confirmed): Promise<FormError | undefined> {
    const { login, owner, form } = confirmed;
    const result = await (login.account.realm === DATABASE_REALM
      ? setPassword(site, owner, form)
      : setInDirectory(site, confirmed));
    if (!result.ok) return result;
    const { secondFactor } = login.session;
    await restartBrowserSession(site, ctx, login, { stamp: result.stamp, secondFactor });
    return backToAccount(site, ctx, 'password');
  },
};

/** The answer is the same, and as quick, whether or not there is such an account. */
export function forgotPasswordPage(site: Portal, ctx: Context): Promise<void> {
  const loginPath = `/login${ctx.search}`;
  async function act(form: URLSearchParams): Promise<FormError | undefined> {
    const name = form.get('name')?.trim();
    if (!name) return formError('no-name');
    const result = await withChallenge(site, ctx, { form, name }, async (passedChallenge) => {
      const stranger = { address: site.addressOf(ctx), passedChallenge };
      return (await throttleStranger(site, 'reset', stranger)) ?? ({ ok: true } as const);
    });
    if (!result.ok) return result;

    // The account is looked up only once the answer has gone, so that its timing gives nothing away.
    const compose = composer(site, ctx, 'reset');
    const wayBack = await wayBackFrom(site, ctx);
    ctx.res.once('close', (): void => {
      mailResetLinks(site, name, compose, wayBack).catch((error: unknown): void =>
        site.logger.error({ err: error }, 'A password reset could not be prepared.'),
      );
    });
    return showOutcome(site, ctx, 'reset-sent', loginPath);
  }
  const data = { title: 'forgot.title', loginPath, hasOutsideRealms: site.accounts.hasOutsideRealms };
  return serveForm(site, ctx, { view: 'password/forgot-password', data, act });
}
