// The step that adds a second factor to a session that has none. No password is typed, so it is no new login.
import type { Context } from 'koa';
import { proveCode, type SignInResult } from '../../accounts/sign-in.js';
import { findLogin, type Login } from '../../login/login.js';
import { secretsOf } from '../browser-session.js';
import type { Site } from '../site.js';
import { askForCode } from './factor-forms.js';
import { askForPassword } from './login-form.js';
import { type LoginRequest, mustType, originOf, requestData } from './login-request.js';
import { reissueSession } from './reissue-session.js';

/** Someone with no factor yet types the password first: a stolen cookie must not be enough to set one up. */
export function askToStepUp(
  site: Site,
  ctx: Context,
  request: LoginRequest,
  { account, session }: Login,
  refusal?: SignInResult & { ok: false },
): void {
  const { username, hasSecondFactor } = account;
  if (hasSecondFactor) {
    const { app, hidden } = requestData(request);
    askForCode(site, ctx, { app, hidden: [...hidden, ['step', 'step-up']], username }, refusal);
  } else {
    askForPassword(site, ctx, request, {
      form: new URLSearchParams({ username, warn: String(session.warn) }),
    });
  }
}

export async function stepUp(
  site: Site,
  ctx: Context,
  request: LoginRequest,
  form: URLSearchParams,
): Promise<Login | undefined> {
  let login = mustType(request) ? undefined : await findLogin(site, secretsOf(site, ctx));
  // Another tab may have stepped up since this form was shown.
  if (login && !login.session.secondFactor) {
    const result = await proveCode(site, login.account, form.get('code') ?? '', originOf(site, ctx, request));
    if (!result.ok) {
      askToStepUp(site, ctx, request, login, result);
      return undefined;
    }
    login = await reissueSession(site, ctx, login, { secondFactor: true });
  }
  if (login === undefined) askForPassword(site, ctx, request);
  return login;
}
