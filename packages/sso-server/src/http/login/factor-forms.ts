// The pages of the second factor, which /login and /account share.
import type { Context } from 'koa';
import type { Pending } from '../../accounts/second-factor/pending.js';
import { qrCodeOf } from '../../accounts/second-factor/totp.js';
import type { SignInResult } from '../../accounts/sign-in.js';
import type { Site } from '../site.js';
import { renderForm, type Setback, setback } from './problems.js';

/** The hidden fields that carry the flow on to the next request, and the title of the service that it leads to. */
export interface Carried {
  hidden: [string, string][];
  app?: string | undefined;
}

export function askForCode(
  site: Site,
  ctx: Context,
  page: Carried & { username: string },
  refusal?: SignInResult & { ok: false },
): void {
  const failure = refusal && setback(refusal.reason === 'throttled' ? 'code-throttled' : 'wrong-code');
  renderForm(site, ctx, 'account/code', { title: 'code.title', ...page }, failure);
}

/** `required` is true when a sign-in cannot go on without it, and false when the person asked for it at /account. */
export async function askToEnrol(
  site: Site,
  ctx: Context,
  { account, sealedSecret }: Pick<Pending, 'account'> & { sealedSecret: string },
  page: Carried & { required: boolean },
  failure?: Setback,
): Promise<void> {
  const secret = await site.vault.open(sealedSecret);
  const qrCode = await qrCodeOf(secret, site.settings.organisation.name, account.username);
  renderForm(site, ctx, 'account/enrol', { title: 'enrol.title', ...page, secret, qrCode }, failure);
}

/** With `carried` the page's button goes on with a sign-in. Without, it leads back to /account. */
export function showRecoveryCodes(site: Site, ctx: Context, codes: string[], carried?: Carried): void {
  renderForm(site, ctx, 'account/recovery-codes', { title: 'recovery.title', ...carried, codes });
}
