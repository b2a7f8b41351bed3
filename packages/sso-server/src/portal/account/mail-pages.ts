// The pages for adding a mail address, and for confirming it.
import type { Context } from 'koa';
import type { Site } from '../../http/site.js';
import { type FormError, formError } from '../form-errors.js';
import { requireLogin } from '../require-login.js';
import { backToAccount, composer, queryValue, serveForm, showOutcome } from './form-page.js';
import { addAddress, confirmAddress, findUnconfirmed, mayAddAddress } from './mail-address.js';
import type { Confirmed, SensitiveChange } from './sensitive-page.js';

export const changeMail: SensitiveChange = {
  name: 'mail',
  fields: 'account/mail-field',
  isOffered: mayAddAddress,
  async perform(site: Site, ctx: Context, { owner, form }: Confirmed): Promise<FormError | undefined> {
    const result = await addAddress(site, owner, form.get('mail') ?? '', composer(site, ctx, 'confirm'));
    return result === 'sent' ? backToAccount(site, ctx, 'mail-sent') : formError(result);
  },
};

export async function confirmMailPage(site: Site, ctx: Context): Promise<void> {
  const login = await requireLogin(site, ctx, '/account');
  if (login === undefined) return;
  const { account } = login;
  const refuseLink = (): undefined => {
    showOutcome(site, ctx, 'bad-confirm-link', '/account', { username: account.username });
    ctx.status = 410;
    return undefined;
  };
  const token = queryValue(ctx, 'token');
  const mail = await findUnconfirmed(site, account.key, token);
  if (mail === undefined) return refuseLink();

  await serveForm(site, ctx, {
    view: 'account/confirm-mail',
    data: { title: 'confirm-mail.title', username: account.username, mail },
    async act(): Promise<FormError | undefined> {
      const result = await confirmAddress(site, { account, address: site.addressOf(ctx) }, token);
      if (result === 'confirmed') return backToAccount(site, ctx, 'mail-confirmed');
      return result === 'bad-link' ? refuseLink() : formError(result);
    },
  });
}
