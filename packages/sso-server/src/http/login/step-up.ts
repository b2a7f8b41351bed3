// The step that adds a second factor to a session that has none. No password is typed, so it is no new login.
import { proveCode, type SignInResult } from '../../accounts/sign-in.js';
import { findLogin, type Login } from '../../login/login.js';
import { addSecondFactor, secretsOf } from '../browser-session.js';
import { askForCode } from './factor-forms.js';
import { askForPassword } from './login-form.js';
import { type LoginRequest, mustType, originOf, requestData } from './login-request.js';

/** Someone with no factor yet types the password first: a stolen cookie must not be enough to set one up. */
export function askToStepUp(
  request: LoginRequest,
  { account, session }: Login,
  refusal?: SignInResult & { ok: false },
): void {
  const { site, ctx } = request;
  const { username, hasSecondFactor } = account;
  if (hasSecondFactor) {
    const { app, hidden } = requestData(request);
    askForCode(site, ctx, { app, hidden: [...hidden, ['step', 'step-up']], username }, refusal);
  } else {
    askForPassword(request, {
      form: new URLSearchParams({ username, warn: String(session.warn) }),
    });
  }
}

export async function stepUp(request: LoginRequest, form: URLSearchParams): Promise<Login | undefined> {
  const { site, ctx } = request;
  let login = mustType(request) ? undefined : await findLogin(site, secretsOf(site, ctx));
  // Another tab may have stepped up since this form was shown.
  if (login && !login.session.secondFactor) {
    const result = await proveCode(site, login.account, form.get('code') ?? '', originOf(request));
    if (!result.ok) {
      askToStepUp(request, login, result);
      return undefined;
    }
    login = await addSecondFactor(site, ctx, login);
  }
  if (login === undefined) askForPassword(request);
  return login;
}
