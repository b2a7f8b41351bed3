// A refusal in the words of OAuth 2 (RFC 6749 §4.1.2.1, §5.2), and the routes that answer with one.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { acceptError, describeError } from '../../http/errors.js';
import type { Site } from '../../http/site.js';
import type { TicketRefusal } from '../../sessions/visits/redeem-ticket.js';

const STATUS = {
  invalid_request: 400,
  invalid_client: 401,
  invalid_grant: 400,
  invalid_scope: 400,
  invalid_target: 400,
  invalid_token: 401,
  unsupported_grant_type: 400,
  unsupported_response_type: 400,
  request_not_supported: 400,
  request_uri_not_supported: 400,
  registration_not_supported: 400,
  login_required: 400,
  interaction_required: 400,
  access_denied: 403,
  slow_down: 429,
};

export interface OauthError extends TicketRefusal {
  code: keyof typeof STATUS;
}

/** The JSON that a program is sent. */
export type ProgramAnswer = { ok: true; body: object } | OauthError;

export function oauthError(code: OauthError['code'], description: string, detail?: string): OauthError {
  return { ok: false, code, description, detail };
}

/** A description may hold neither quotes nor anything but ASCII. */
export function errorFields({
  code,
  description,
}: {
  code: string;
  description: string;
}): Record<string, string> {
  return { error: code, error_description: description.replaceAll('"', "'").replace(/[^ -[\]-~]/g, '?') };
}

/** A route for apps. Any page may call it, since it reads no cookie. */
export function programRoute(
  router: Router,
  site: Site,
  route: { paths: string[]; methods: ('GET' | 'POST')[]; answer(ctx: Context): Promise<ProgramAnswer> },
): void {
  router.register(route.paths, [...route.methods, 'OPTIONS'], async (ctx): Promise<void> => {
    ctx.set({ 'Access-Control-Allow-Origin': '*', 'Access-Control-Expose-Headers': 'WWW-Authenticate' });
    if (ctx.method === 'OPTIONS') return allowCalls(ctx, route.methods);
    try {
      const answer = await route.answer(ctx);
      ctx.status = answer.ok ? 200 : STATUS[answer.code];
      ctx.body = answer.ok ? answer.body : errorFields(answer);
    } catch (thrown) {
      const error = acceptError(site, ctx, thrown);
      const fault = error.code === 'unavailable' ? 'temporarily_unavailable' : 'server_error';
      if (error.code === 'media-type') ctx.status = 400;
      ctx.body = errorFields({
        code: error.status < 500 ? 'invalid_request' : fault,
        description: describeError(error),
      });
    }
  });
}

function allowCalls(ctx: Context, methods: string[]): void {
  ctx.set({
    'Access-Control-Allow-Methods': methods.join(', '),
    'Access-Control-Allow-Headers': 'Authorization, *',
    'Access-Control-Max-Age': '7200',
  });
  ctx.status = 204;
}
