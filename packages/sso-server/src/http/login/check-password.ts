// The step that checks the password and opens the session (§2.2.2).
import type { Context } from 'koa';
import { signIn } from '../../accounts/sign-in.js';
import type { Login } from '../../login/login.js';
import { openBrowserSession } from '../browser-session.js';
import { isSet, optional } from '../form.js';
import type { Site } from '../site.js';
import { askForPassword } from './login-form.js';
import type { LoginRequest } from './login-request.js';

/** Undefined when it has answered with a form instead. */
export async function checkPassword(
  site: Site,
  ctx: Context,
  request: LoginRequest,
  form: URLSearchParams,
): Promise<Login | undefined> {
  const username = optional(form, 'username');
  const password = optional(form, 'password');
  if (username === undefined || password === undefined) {
    askForPassword(site, ctx, request, { problem: 'incomplete', form });
    return undefined;
  }

  const service = request.target?.service.name;
  const result = await signIn(site, { username, password, address: site.addressOf(ctx), service });
  if (!result.ok) {
    askForPassword(site, ctx, request, { problem: result.reason, form });
    return undefined;
  }
  return openBrowserSession(site, ctx, result, {
    rememberMe: isSet(form, 'rememberMe'),
    warn: isSet(form, 'warn'),
  });
}
