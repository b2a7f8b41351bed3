// The step that checks the password (§2.2.2). It opens the session, unless a second factor must follow.
import { signIn } from '../../accounts/sign-in.js';
import type { Login } from '../../login/login.js';
import { openBrowserSession } from '../browser-session.js';
import { isSet, optional } from '../form.js';
import { withChallenge } from './challenge.js';
import { askForPassword } from './login-form.js';
import { type LoginRequest, originOf } from './login-request.js';
import { setback } from './problems.js';
import { beginSecondFactor } from './second-factor.js';

export async function checkPassword(
  request: LoginRequest,
  form: URLSearchParams,
): Promise<Login | undefined> {
  const { site, ctx } = request;
  const username = optional(form, 'username');
  const password = optional(form, 'password') ?? '';
  // Someone who asks for the wait in place of the CAPTCHA types the password after it.
  if (username === undefined || (password === '' && !form.has('wait'))) {
    askForPassword(request, { failure: setback('incomplete'), form });
    return undefined;
  }

  const result = await withChallenge(site, ctx, { form, name: username }, (passedChallenge) =>
    signIn(site, { username, password, person: { passedChallenge }, ...originOf(request) }),
  );
  const choices = { rememberMe: isSet(form, 'rememberMe'), warn: isSet(form, 'warn') };
  if (result.ok) return openBrowserSession(site, ctx, result, choices);
  if (result.reason === 'second-factor') await beginSecondFactor(request, result.account, choices);
  else askForPassword(request, { failure: result, form });
  return undefined;
}
