// The ways in which a visit to /login ends for someone who has a session but is not sent on to an app.
import type { Denial } from '../../directory/services/admission.js';
import { redirect, renderPage } from '../../http/pages.js';
import { findLogin, type Login } from '../../sessions/login.js';
import { formError } from '../form-errors.js';
import { lacksSecondFactor } from '../require-login.js';
import { askToSignIn, isTakenOver } from './login-form.js';
import { fieldsOf, type LoginRequest, originOf } from './login-request.js';
import { lacksPasskey } from './passkey-needed.js';
import { askToStepUp } from './step-up.js';

/** With no service, the person goes on to /account or /admin, or is told that they are signed in (CAS §2.2.4). */
export async function enterOwnPage(request: LoginRequest, login: Login): Promise<void> {
  const { site, ctx, next } = request;
  if (await hasEnded(request, login)) return askToSignIn(request);
  if (next === undefined) return showPage(request, login, 'signed-in', 200);
  if (lacksSecondFactor(login) || lacksPasskey(request, login)) return askToStepUp(request, login);
  redirect(ctx, site.basePath + next);
}

/** The service's access rules keep the person out, or want a second factor that the session lacks. */
export async function turnAway(
  request: LoginRequest,
  login: Login,
  { reason, detail, needsOtherWay }: Denial,
): Promise<void> {
  const { site, ctx, destination } = request;
  if (await hasEnded(request, login)) return askToSignIn(request);
  if (reason === 'denied') {
    site.audit.record({ type: 'access-denied', user: login.account.key, ...originOf(request), detail });
  }
  if (needsOtherWay) {
    if (destination?.prompt === 'never') return askToSignIn(request);
    return (await isTakenOver(request))
      ? undefined
      : askToSignIn(request, { failure: formError('other-way') });
  }
  if (destination?.prompt === 'never') {
    return destination.decline(ctx, reason === 'denied' ? 'denied' : 'interaction-required');
  }
  if (reason === 'second-factor') return askToStepUp(request, login);
  showPage(request, login, 'denied', 403);
}

/** The person ticked `warn` when they signed in (CAS §2.2.1), or the protocol wants a click before the app is answered. */
export async function askToConfirm(request: LoginRequest, login: Login): Promise<void> {
  const { ctx, destination } = request;
  if (await hasEnded(request, login)) return askToSignIn(request);
  if (destination?.prompt === 'never') return destination.decline(ctx, 'interaction-required');
  showPage(request, login, 'confirm', 200);
}

/** `login` may come from a cache, and these pages name the user. With no ticket to prove it, the store is asked. */
async function hasEnded({ site }: LoginRequest, { tgt }: Login): Promise<boolean> {
  return (await findLogin(site, { tgt })) === undefined;
}

function showPage(request: LoginRequest, { account }: Login, view: string, status: number): void {
  const data = { title: `${view}.title`, ...fieldsOf(request), username: account.username };
  renderPage(request.site, request.ctx, view, data, status);
}
