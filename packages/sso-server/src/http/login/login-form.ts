// The step that asks for the password (§2.1.3).
import type { Context } from 'koa';
import type { SignInRefusal } from '../../accounts/sign-in.js';
import { isSet } from '../form.js';
import { redirect, renderPage } from '../pages.js';
import type { Site } from '../site.js';
import { type LoginRequest, requestData } from './login-request.js';

export type LoginProblem = SignInRefusal | 'expired' | 'incomplete';

const STATUS: Record<LoginProblem, number> = {
  expired: 403,
  incomplete: 400,
  'wrong-credentials': 401,
  disabled: 403,
  locked: 403,
  throttled: 429,
  'second-factor': 403,
};

/** After a failed attempt the form keeps all that was entered, except the password. */
export function askForPassword(
  site: Site,
  ctx: Context,
  request: LoginRequest,
  attempt?: { problem: LoginProblem; form: URLSearchParams },
): void {
  if (request.gateway && request.target && attempt === undefined) {
    redirect(ctx, request.target.url);
    return;
  }
  const form = attempt?.form ?? new URLSearchParams();
  const data = {
    title: 'login.title',
    ...requestData(request),
    problem: attempt?.problem,
    again: request.renew || request.target?.service.requireCredentials,
    username: form.get('username') ?? '',
    offersRememberMe: site.settings.sessions.rememberMe,
    rememberMe: isSet(form, 'rememberMe'),
    warn: isSet(form, 'warn'),
  };
  renderPage(site, ctx, 'login', data, attempt ? STATUS[attempt.problem] : 200);
}
