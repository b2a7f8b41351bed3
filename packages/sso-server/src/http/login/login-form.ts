// The step that asks for the password (§2.1.3).
import { isSet } from '../form.js';
import { redirect } from '../pages.js';
import { type LoginRequest, mustType, requestData } from './login-request.js';
import { renderForm, type Setback } from './problems.js';

/** With `gateway` nobody is asked. After a failed attempt the form keeps all that was entered, except the password. */
export function askForPassword(
  request: LoginRequest,
  { failure, form = new URLSearchParams() }: { failure?: Setback; form?: URLSearchParams } = {},
): void {
  const { site, ctx, gatewayUrl } = request;
  if (gatewayUrl !== undefined && failure === undefined) {
    redirect(ctx, gatewayUrl);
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
