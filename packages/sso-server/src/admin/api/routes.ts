// The administration API: checks the token, reads the input, calls one operation and answers in JSON.
import { Readable } from 'node:stream';
import type Router from '@koa/router';
import type { RouterContext } from '@koa/router';
import type { Context } from 'koa';
import { describeProblem, type Outcome, type Problem, refuse } from '../../directory/changes/outcome.js';
import { acceptError, describeError, refuseUnrouted } from '../../http/errors.js';
import { optional, readJson, readQuery } from '../../http/form.js';
import type { Site } from '../../http/site.js';
import { isUrlTooLong, ownUrlCheck, urlTooLong } from '../../http/url-limit.js';
import { type Administrator, lacking } from '../administrator.js';
import { tokenBearer } from '../api-tokens.js';
import { REFUSAL_STATUS } from '../refusal-status.js';
import { API_PATH, type Endpoint } from './endpoint.js';
import { ENDPOINTS } from './endpoints.js';
import { openApiDocument } from './openapi.js';

const MAX_JSON_BYTES = 256 * 1024;

type ApiHandler = (ctx: RouterContext, admin: Administrator) => Promise<void>;

export function apiRoutes(router: Router, site: Site): void {
  const route = (method: Endpoint['method'] | 'all', path: string, handler: ApiHandler): void => {
    router[method](API_PATH + path, ownUrlCheck, (ctx) => withToken(site, ctx, handler));
  };
  for (const endpoint of ENDPOINTS) {
    route(endpoint.method, endpoint.path, (ctx, admin) => answer(site, ctx, admin, endpoint));
  }
  route('get', '/openapi.json', async (ctx) => {
    ctx.body = openApiDocument(site.settings.url);
  });
  route('all', '{/*rest}', async (ctx) => refuseUnrouted(router, ctx));
}

/** Cookies count for nothing here, so no other site can make a browser call the API. */
async function withToken(site: Site, ctx: RouterContext, handler: ApiHandler): Promise<void> {
  try {
    if (isUrlTooLong(ctx)) throw urlTooLong();
    const [, secret = ''] = /^Bearer +(\S+)$/i.exec(ctx.get('Authorization')) ?? [];
    const admin = await tokenBearer(site, secret, site.addressOf(ctx));
    if (admin) return await handler(ctx, admin);
    ctx.set('WWW-Authenticate', 'Bearer realm="Hallpass"');
    fail(
      ctx,
      401,
      'unauthorized',
      'Send a valid token as "Authorization: Bearer TOKEN". "sso-server token create" makes one.',
    );
  } catch (thrown) {
    const error = acceptError(site, ctx, thrown);
    fail(ctx, error.status, error.code, describeError(error));
  }
}

async function answer(
  site: Site,
  ctx: RouterContext,
  admin: Administrator,
  endpoint: Endpoint,
): Promise<void> {
  const outcome = await perform(site, ctx, admin, endpoint);
  if (!outcome.ok) {
    const { reason, problems } = outcome;
    const fields = problems.filter(({ path }) => path.length > 0);
    return fail(ctx, REFUSAL_STATUS[reason], reason, problems.map(describeProblem).join('\n'), fields);
  }
  if (endpoint.response === 'text/csv') {
    ctx.attachment(endpoint.path.slice(1));
    ctx.body = Readable.from(outcome.value as AsyncIterable<string>);
  } else {
    ctx.status = endpoint.creates ? 201 : endpoint.response ? 200 : 204;
    ctx.body = outcome.value;
  }
}

async function perform(
  site: Site,
  ctx: RouterContext,
  admin: Administrator,
  endpoint: Endpoint,
): Promise<Outcome<unknown>> {
  const refusal = endpoint.mostBytes === undefined ? undefined : lacking(admin, endpoint.right);
  if (refusal) return refusal;
  const query = readQuery(ctx);
  const [stray] = endpoint.query ? [] : query.keys();
  // Ignoring a misplaced `?version=3` would carry out a change that the caller meant to be conditional.
  if (stray !== undefined) return refuse('invalid', 'this route takes no query parameters', [stray]);
  if (query.get('version') === '') return refuse('invalid', 'give a number, or leave it out', ['version']);
  const input = endpoint.body
    ? await readJson(ctx, endpoint.mostBytes ?? MAX_JSON_BYTES)
    : Object.fromEntries([...query.keys()].map((name) => [name, optional(query, name)]));
  const [name = ''] = Object.values(ctx.params);
  return 'run' in endpoint ? endpoint.run(site, admin, input) : endpoint.runOn(site, admin, name, input);
}

function fail(
  ctx: Context,
  status: number,
  error: string,
  description: string,
  problems: Problem[] = [],
): void {
  ctx.status = status;
  ctx.body = { error, error_description: description, problems };
}
