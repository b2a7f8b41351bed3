// The console at /admin: its routes, and the checks that every request to it passes.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { optional, readForm, readMultipart, readQuery } from '../../http/form.js';
import { isFromAnotherSite, isOwnForm } from '../../http/form-token.js';
import { renderPage } from '../../http/pages.js';
import { RequestError } from '../../http/request-error.js';
import type { Site } from '../../http/site.js';
import { requireLogin } from '../../portal/require-login.js';
import { administratorOf } from '../administrator.js';
import { AUDIT_ROUTES } from './audit.js';
import { OUT_ROUTES } from './out.js';
import { overviewRoutes } from './overview.js';
import { showForbidden, showRefusal } from './page.js';
import { LINK_ROUTES } from './password-links.js';
import { REALM_ROUTES } from './realms.js';
import { MEMBER_ROUTES } from './role-members.js';
import { ROLE_ROUTES } from './roles.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';
import { SERVICE_ROUTES } from './services.js';
import { SESSION_ROUTES } from './sessions.js';
import { TOKEN_ROUTES } from './tokens.js';
import { UPLOAD_ROUTES } from './upload.js';
import { USER_ROUTES } from './users.js';

/** A role may list thousands of permissions. */
const MAX_FORM_BYTES = 256 * 1024;

const ROUTES = [
  ...USER_ROUTES,
  ...LINK_ROUTES,
  ...MEMBER_ROUTES,
  ...UPLOAD_ROUTES,
  ...REALM_ROUTES,
  ...ROLE_ROUTES,
  ...SERVICE_ROUTES,
  ...SESSION_ROUTES,
  ...OUT_ROUTES,
  ...AUDIT_ROUTES,
  ...TOKEN_ROUTES,
];

export function adminRoutes(router: Router, site: Site): void {
  for (const route of [...overviewRoutes(), ...ROUTES])
    router[route.method](`/admin${route.path}`, (ctx) => serve(site, ctx, route));
}

async function serve(site: Site, ctx: Context, route: ConsoleRoute): Promise<void> {
  const isPost = route.method === 'post';
  const upload = ctx.is('multipart') ? route.upload : undefined;
  const form = isPost && !upload ? await readForm(ctx, MAX_FORM_BYTES) : new URLSearchParams();
  const hasToken = isPost && isOwnForm(site, ctx, form);
  const login = await requireLogin(site, ctx, '/admin');
  if (login === undefined) return hasToken ? holdForm(site, ctx, form) : undefined;

  const admin = administratorOf(login.account, site.addressOf(ctx));
  const query = readQuery(ctx);
  const name = optional(query, 'name') ?? '';
  const t = site.languages.translator(site.languages.of(ctx));
  const request: ConsoleRequest = { site, ctx, login, admin, t, query, form, name };
  if (admin.rights.length === 0) return showForbidden(request, 'stranger');
  if (route.right && !admin.rights.includes(route.right)) {
    return showForbidden(request, 'lacking', { right: route.right });
  }

  if (upload) return serveUpload(request, route, upload);
  return answer(request, route, isPost && !hasToken);
}

async function serveUpload(
  request: ConsoleRequest,
  route: ConsoleRoute,
  { mostBytes, tooLarge }: NonNullable<ConsoleRoute['upload']>,
): Promise<void> {
  const { site, ctx } = request;
  // The form token is in the body, but this much is known without reading it.
  if (isFromAnotherSite(ctx)) return showForbidden(request, 'expired');
  const form = await readMultipart(ctx, mostBytes).catch((error: unknown): undefined => {
    if (error instanceof RequestError && error.code === 'body-too-large') return tooLarge(request);
    throw error;
  });
  if (form) await answer({ ...request, form }, route, !isOwnForm(site, ctx, form));
}

async function answer(request: ConsoleRequest, route: ConsoleRoute, isExpired: boolean): Promise<void> {
  const handle = isExpired ? expiredHandler(request.ctx, route) : route.handle;
  if (handle === undefined) return showForbidden(request, 'expired');
  const refusal = await handle(request);
  if (refusal) showRefusal(request, refusal);
}

/** What another site sent is never put into a form, where one click would save it. */
function expiredHandler(ctx: Context, route: ConsoleRoute): ConsoleRoute['expired'] {
  return isFromAnotherSite(ctx) ? undefined : route.expired;
}

/** The session ended while the form was open. Leaving for the login page now would lose what was typed. */
function holdForm(site: Site, ctx: Context, form: URLSearchParams): void {
  // `requireLogin` has set a redirect to the login page, which becomes a link instead.
  const loginUrl = ctx.response.get('Location');
  ctx.remove('Location');
  const hidden = [...form].filter(([name]) => name !== 'lt' && name !== 'password');
  if (form.get('password')) hidden.push(['retype', 'password']);
  renderPage(site, ctx, 'admin/signed-out', { title: 'admin.signed-out.title', loginUrl, hidden }, 401);
}
