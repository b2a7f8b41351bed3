// The login page, with every method that is on offer (CAS §2.1.3).
import { acceptsMethod } from '../../directory/services/ways.js';
import { isSet } from '../../http/form.js';
import { type FormError, renderForm } from '../form-errors.js';
import { offersFor } from '../sign-in-method.js';
import { fieldsOf, type LoginRequest, mustProve } from './login-request.js';

/** After a failed attempt the form keeps all that was entered, except the password. */
export async function askToSignIn(
  request: LoginRequest,
  { failure, form = new URLSearchParams() }: { failure?: FormError; form?: URLSearchParams } = {},
): Promise<undefined> {
  const { site, ctx, destination } = request;
  if (failure === undefined && (await isTakenOver(request))) return undefined;
  if (destination?.prompt === 'never' && failure === undefined) {
    await destination.decline(ctx, 'login-required');
    return undefined;
  }
  const username = form.get('username') ?? '';
  const data = {
    title: 'login.title',
    ...fieldsOf(request),
    offers: await offersFor('first', request),
    again: (mustProve(request) || username !== '') && acceptsMethod(destination?.target.service, 'password'),
    username: form.get('username') ?? destination?.loginHint ?? '',
    offersRememberMe: site.settings.sessions.rememberMe,
    rememberMe: isSet(form, 'rememberMe'),
    warn: isSet(form, 'warn'),
  };
  renderForm(site, ctx, 'login', data, failure);
  return undefined;
}

export async function isTakenOver(request: LoginRequest): Promise<boolean> {
  if (request.local || request.isBack) return false;
  for (const method of request.site.methods) if (await method.takeOver?.(request)) return true;
  return false;
}
