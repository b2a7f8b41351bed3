// The page on which a stranger creates an account.
import type { Context } from 'koa';
import type { Site } from '../../http/site.js';
import { composer, serveForm, showOutcome } from '../../portal/account/form-page.js';
import { mailLink } from '../../portal/account/mail-links.js';
import { withChallenge } from '../../portal/captcha/challenge.js';
import { type FormError, formError } from '../../portal/form-errors.js';
import { newPasswordIn } from './password-pages.js';
import { register } from './registration.js';

export function registrationPage(site: Site, ctx: Context): Promise<void> {
  const loginPath = `/login${ctx.search}`;
  async function act(form: URLSearchParams): Promise<FormError | undefined> {
    const username = form.get('username') ?? '';
    const password = newPasswordIn(form);
    if (password === undefined) return formError('mismatch');
    const applicant = { username, password, mail: form.get('mail') ?? '', address: site.addressOf(ctx) };
    const result = await withChallenge(site, ctx, { form, name: username }, (passedChallenge) =>
      register(site, { ...applicant, passedChallenge }),
    );
    if (!result.ok) return result;

    const { user } = result;
    const words = { username: user.username, mail: user.pendingMail ?? '' };
    if (user.pendingMail === null) return showOutcome(site, ctx, 'registered', loginPath, words);
    const mailed = await mailLink(site, 'confirm', user, user.pendingMail, composer(site, ctx, 'confirm'));
    return showOutcome(
      site,
      ctx,
      mailed === 'sent' ? 'registered-mailed' : 'registered-unmailed',
      loginPath,
      words,
    );
  }
  const data = { title: 'register.title', loginPath, asksForMail: site.settings.mail.url !== undefined };
  return serveForm(site, ctx, { view: 'password/register', data, act });
}
