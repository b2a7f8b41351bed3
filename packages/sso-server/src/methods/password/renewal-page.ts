// The page, at the end of a sign-in, for a password that has expired, is temporary, or will soon expire.
import { type Account, DATABASE_REALM } from '../../directory/accounts/account.js';
import { type FormError, formError, renderForm } from '../../portal/form-errors.js';
import { askToSignIn } from '../../portal/login/login-form.js';
import { fieldsOf, type LoginRequest } from '../../portal/login/login-request.js';
import { finishPending, type Pending } from '../../portal/login/pending.js';
import { DAY, HOUR, SECOND } from '../../system/clock.js';
import { newPasswordIn, setPassword } from './password-pages.js';
import { changeRealmPassword, directoryOf, isChangedInDirectory } from './realm-password.js';

/** A directory wants the current password, which is asked for again and never stored. The page must not serve to guess it. */
const MOST_WRONG = 3;

export function askForNewPassword(request: LoginRequest, pending: Pending, failure?: FormError): undefined {
  const { site, ctx } = request;
  const { account, passwordNotice: notice = { kind: 'expired' } } = pending;
  const days = notice.kind === 'expiring' ? Math.round((notice.secondsLeft * SECOND) / DAY) : 0;
  const data = {
    title: `renewal.${notice.kind}.title`,
    text: `renewal.${notice.kind}.text${days > 1 ? '.days' : ''}`,
    days,
    ...fieldsOf(request, ['step', 'new-password'], ['pending', pending.id]),
    username: account.username,
    isInDirectory: account.realm !== DATABASE_REALM,
    mayWait: notice.kind === 'expiring',
    outsideUrl: directoryOf(site, account)?.outsideUrl,
  };
  renderForm(site, ctx, 'password/renewal', data, failure);
  return undefined;
}

export async function takeNewPassword(
  request: LoginRequest,
  pending: Pending,
  form: URLSearchParams,
): Promise<Account | undefined> {
  const { site, ctx } = request;
  const { account } = pending;
  if (form.has('later') && pending.passwordNotice?.kind === 'expiring') return account;
  if (account.realm === DATABASE_REALM) return replaceTemporary(request, pending, form);
  if (!isChangedInDirectory(site, account)) return askForNewPassword(request, pending);
  const next = newPasswordIn(form);
  if (next === undefined) return askForNewPassword(request, pending, formError('mismatch'));

  // Counted ahead, so that guesses which are sent at once count too.
  const count = (amount: number): Promise<number> =>
    site.stores.shortTerm.add(`renewal:${pending.id}`, amount, HOUR);
  const tries = await count(1);
  if (tries > MOST_WRONG) return giveUp(request, pending, formError('wrong-credentials'));
  const owner = { account, address: site.addressOf(ctx) };
  const result = await changeRealmPassword(site, owner, { current: form.get('password') ?? '', next });
  if (result.ok) return result.account;
  if (result.reason === 'realm-changed') return giveUp(request, pending, result);
  if (result.reason !== 'wrong-password') await count(-1);
  else if (tries === MOST_WRONG) return giveUp(request, pending, formError('wrong-credentials'));
  return askForNewPassword(request, pending, result);
}

async function replaceTemporary(
  request: LoginRequest,
  pending: Pending,
  form: URLSearchParams,
): Promise<Account | undefined> {
  const { site, ctx } = request;
  const { account } = pending;
  const result = await setPassword(site, { account, address: site.addressOf(ctx) }, form);
  // The sign-in goes on only while the account has the stamp of this very change.
  if (result.ok) return { ...account, stamp: result.stamp };
  if (result.reason === 'outdated') return giveUp(request, pending, formError('expired'));
  return askForNewPassword(request, pending, result);
}

async function giveUp(request: LoginRequest, pending: Pending, failure: FormError): Promise<undefined> {
  await finishPending(request.site, pending);
  return askToSignIn(request, { failure });
}
