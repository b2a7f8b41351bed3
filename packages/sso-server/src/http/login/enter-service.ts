// The last steps of a login: the access rules, the warning, and the ticket (§2.1.5, §2.2.4).
import type { Context } from 'koa';
import { issueTicket } from '../../cas/issue-ticket.js';
import { findLogin, type Login } from '../../login/login.js';
import { admit } from '../../services/admission.js';
import { type Target, titleOf } from '../../services/registry.js';
import { withQuery } from '../../services/service-url.js';
import { headerSafe, redirect, renderPage } from '../pages.js';
import type { Site } from '../site.js';
import { askForPassword } from './login-form.js';
import { type LoginRequest, originOf, requestData } from './login-request.js';
import { lacksSecondFactor } from './require-login.js';
import { askToStepUp } from './step-up.js';

/** How the person got here: by typing credentials, by clicking through the warning, or by their cookie alone. */
export type Arrival = 'typed' | 'confirmed' | 'silent';

export async function enterService(
  site: Site,
  ctx: Context,
  request: LoginRequest,
  login: Login,
  arrival: Arrival,
): Promise<void> {
  const { target } = request;
  const { tgt, account, session, remembered } = login;
  const admission = target && admit(target.service, account, session.secondFactor);
  const mustWarn = session.warn && arrival === 'silent';

  if (target && admission?.ok && !mustWarn) {
    const fromNewLogin = arrival === 'typed';
    const ticket = await issueTicket(site, {
      secret: tgt,
      target,
      release: admission.release,
      fromNewLogin,
      remembered,
    });
    if (ticket === undefined) return askForPassword(site, ctx, request);
    return handOver(site, ctx, request.method, target, ticket);
  }

  // The pages below name the user, and no ticket has shown that the session is still alive.
  if (!(await findLogin(site, { tgt }))) return askForPassword(site, ctx, request);
  const page = { ...requestData(request), username: account.username };

  if (target === undefined || admission === undefined) {
    if (request.next === undefined)
      return renderPage(site, ctx, 'signed-in', { title: 'signed-in.title', ...page });
    if (lacksSecondFactor(login)) return askToStepUp(site, ctx, request, login);
    return redirect(ctx, site.basePath + request.next);
  }
  const refusal = admission.ok ? undefined : admission;
  if (refusal?.reason === 'denied') {
    site.audit.record({
      type: 'access-denied',
      user: account.key,
      ...originOf(site, ctx, request),
      detail: refusal.detail,
    });
  }
  if (request.gateway) return redirect(ctx, target.url);
  if (refusal === undefined) return renderPage(site, ctx, 'confirm', { title: 'confirm.title', ...page });
  if (refusal.reason === 'second-factor') return askToStepUp(site, ctx, request, login);
  renderPage(site, ctx, 'denied', { title: 'denied.title', ...page }, 403);
}

function handOver(
  site: Site,
  ctx: Context,
  method: LoginRequest['method'],
  { url, service }: Target,
  ticket: string,
): void {
  if (method === 'GET') {
    redirect(ctx, withQuery(url, `ticket=${ticket}`));
  } else if (method === 'POST') {
    renderPage(site, ctx, 'post-ticket', { title: 'confirm.title', app: titleOf(service), url, ticket });
  } else {
    ctx.set({ service: headerSafe(url), ticket });
    ctx.body = '';
  }
}
