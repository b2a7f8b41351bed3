// The pages that set up an authenticator, which /login and /account share.
import type { Context } from 'koa';
import type { Site } from '../../http/site.js';
import { type FormError, renderForm } from '../../portal/form-errors.js';
import type { FormFields } from '../../portal/login/login-request.js';
import type { Pending } from '../../portal/login/pending.js';
import { qrCodeOf } from './codes.js';

/** `required` is true when a sign-in cannot go on without it, and false when the person asked for it at /account. */
export async function askToEnrol(
  site: Site,
  ctx: Context,
  { account, sealedSecret }: Pick<Pending, 'account'> & { sealedSecret: string },
  page: FormFields & { required: boolean },
  failure?: FormError,
): Promise<void> {
  const secret = await site.vault.open(sealedSecret);
  const qrCode = await qrCodeOf(secret, site.settings.organisation.name, account.username);
  renderForm(site, ctx, 'totp/enrol', { title: 'enrol.title', ...page, secret, qrCode }, failure);
}
