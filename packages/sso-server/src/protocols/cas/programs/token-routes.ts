// /v1/tokens, and the keys that verify its tokens.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { z } from 'zod';
import { optional, readForm, readJson, required } from '../../../http/form.js';
import { RequestError } from '../../../http/request-error.js';
import type { Site } from '../../../http/site.js';
import { publishedKeys } from '../../../stores/keys/signing-keys.js';
import { ACCESS_TOKEN_SECONDS } from './access-token.js';
import { readCredentials, refuse } from './credentials.js';
import { refreshTokens, type TokenResult, tokensForCredentials, tokensForTicket } from './issue-tokens.js';

const jsonFields = z.record(z.string(), z.string());

export function tokenRoutes(router: Router, site: Site): void {
  router.post('/v1/tokens', async (ctx) => sendTokens(ctx, await exchange(site, ctx, await readFields(ctx))));
  router.get('/.well-known/jwks.json', async (ctx): Promise<void> => {
    ctx.set('Access-Control-Allow-Origin', '*');
    ctx.body = { keys: await publishedKeys(site) };
  });
}

async function readFields(ctx: Context): Promise<URLSearchParams> {
  if (!ctx.is('json')) return readForm(ctx);
  const fields = jsonFields.safeParse(await readJson(ctx));
  if (fields.success) return new URLSearchParams(fields.data);
  const name = fields.error.issues[0]?.path[0];
  throw name === undefined
    ? new RequestError('unreadable-body')
    : new RequestError('bad-parameter', { name: String(name), expected: 'text' });
}

function exchange(site: Site, ctx: Context, fields: URLSearchParams): Promise<TokenResult> {
  const refreshToken = optional(fields, 'refresh_token');
  if (refreshToken !== undefined) return refreshTokens(site, refreshToken, site.addressOf(ctx));
  const service = required(fields, 'service');
  const ticket = optional(fields, 'ticket');
  if (ticket !== undefined) return tokensForTicket(site, service, ticket, site.addressOf(ctx));
  return tokensForCredentials(site, service, readCredentials(site, ctx, fields), ctx.get('User-Agent'));
}

function sendTokens(ctx: Context, result: TokenResult): void {
  if (result.ok) {
    const { accessToken, refreshToken } = result;
    ctx.body = {
      access_token: accessToken,
      token_type: 'Bearer',
      expires_in: ACCESS_TOKEN_SECONDS,
      refresh_token: refreshToken,
    };
  } else if (result.reason === 'invalid-grant') {
    ctx.status = 401;
    ctx.body = { error: result.reason, error_description: result.description };
  } else {
    refuse(ctx, result);
  }
}
