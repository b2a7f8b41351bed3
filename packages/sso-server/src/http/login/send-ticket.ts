// The last step of a login: issues the ticket, and hands it over as the service asked (§2.1.5, §2.2.4).
import { issueTicket } from '../../cas/issue-ticket.js';
import type { Login } from '../../login/login.js';
import { type Target, titleOf } from '../../services/registry.js';
import type { Release } from '../../services/release.js';
import { withQuery } from '../../services/service-url.js';
import { headerSafe, redirect, renderPage } from '../pages.js';
import { askForPassword } from './login-form.js';
import type { LoginRequest } from './login-request.js';

export async function sendTicket(
  request: LoginRequest,
  { tgt, remembered }: Login,
  { target, release, fromNewLogin }: { target: Target; release: Release; fromNewLogin: boolean },
): Promise<void> {
  const { site, ctx, method } = request;
  const ticket = await issueTicket(site, { secret: tgt, target, release, fromNewLogin, remembered });
  // The store issues no ticket on a session that has ended.
  if (ticket === undefined) return askForPassword(request);

  const { url, service } = target;
  if (method === 'GET') {
    redirect(ctx, withQuery(url, `ticket=${ticket}`));
  } else if (method === 'POST') {
    renderPage(site, ctx, 'post-ticket', { title: 'confirm.title', app: titleOf(service), url, ticket });
  } else {
    ctx.set({ service: headerSafe(url), ticket });
    ctx.body = '';
  }
}
