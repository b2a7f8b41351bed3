// The step that asks for the password (§2.1.3).
import type { Context } from 'koa';
import { isSet } from '../form.js';
import { redirect } from '../pages.js';
import type { Site } from '../site.js';
import { type LoginRequest, mustType, requestData } from './login-request.js';
import { renderForm, type Setback } from './problems.js';

/** After a failed attempt the form keeps all that was entered, except the password. */
export function askForPassword(
  site: Site,
  ctx: Context,
  request: LoginRequest,
  { failure, form = new URLSearchParams() }: { failure?: Setback; form?: URLSearchParams } = {},
): void {
  if (request.gateway && request.target && failure === undefined) {
    redirect(ctx, request.target.url);
    return;
  }
  const { sessions, mail, registration } = site.settings;
  const username = form.get('username') ?? '';
  const data = {
    title: 'login.title',
    ...requestData(request),
    again: mustType(request) || username !== '',
    username,
    offersRememberMe: sessions.rememberMe,
    offersReset: mail.url !== undefined,
    offersRegistration: registration,
    rememberMe: isSet(form, 'rememberMe'),
    warn: isSet(form, 'warn'),
  };
  renderForm(site, ctx, 'login', data, failure);
}
