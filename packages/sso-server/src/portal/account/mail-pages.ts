// The pages for adding or changing a mail address, and for confirming it.
import type { Context } from 'koa';
import type { Account } from '../../directory/accounts/account.js';
import type { Words } from '../../http/messages.js';
import type { Site } from '../../http/site.js';
import { messageOf } from '../../system/errors.js';
import { sendMail } from '../../system/send-mail.js';
import { type FormError, formError } from '../form-errors.js';
import { requireLogin } from '../require-login.js';
import { backToAccount, composer, queryValue, serveForm, showOutcome } from './form-page.js';
import {
  confirmAddress,
  findUnconfirmed,
  mayAddAddress,
  mayReplaceAddress,
  proposeAddress,
} from './mail-address.js';
import type { Confirmed, SensitiveChange } from './sensitive-page.js';

export const changeMail: SensitiveChange = {
  name: 'mail',
  fields: 'account/mail-field',
  isOffered: mayAddAddress,
  async perform(site: Site, ctx: Context, { owner, form }: Confirmed): Promise<FormError | undefined> {
    const result = await proposeAddress(site, owner, form.get('mail') ?? '', composer(site, ctx, 'confirm'));
    return result === 'sent' || result === 'kept'
      ? backToAccount(site, ctx, `mail-${result}`)
      : formError(result);
  },
};

export const replaceMail: SensitiveChange = {
  ...changeMail,
  name: 'new-mail',
  isOffered: mayReplaceAddress,
  about: async (_site: Site, _ctx: Context, { attributes }: Account): Promise<Words> => ({
    mail: attributes.mail?.[0] ?? '',
  }),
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
      if (!result.ok) return result.reason === 'bad-link' ? refuseLink() : formError(result.reason);
      if (result.former) await tellFormerAddress(site, ctx, account, result.former, result.mail);
      return backToAccount(site, ctx, 'mail-confirmed');
    },
  });
}

/** So that a takeover is noticed (ASVS 6.3.7). A mailbox that has gone must not undo the change. */
async function tellFormerAddress(
  { settings, languages, logger }: Pick<Site, 'settings' | 'languages' | 'logger'>,
  ctx: Context,
  { key, username }: Account,
  former: string,
  mail: string,
): Promise<void> {
  const t = languages.translator(languages.of(ctx));
  const { name: organisation, contact = '' } = settings.organisation;
  const words = { username, mail, organisation, contact };
  try {
    await sendMail(settings, former, {
      subject: t('mail.replaced.subject', words),
      text: t('mail.replaced.text', words),
    });
  } catch (error) {
    logger.warn({ user: key }, `A former address could not be told of the change: ${messageOf(error)}`);
  }
}
