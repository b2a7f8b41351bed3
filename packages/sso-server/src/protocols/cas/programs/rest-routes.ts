// Apereo's REST protocol: /v1/tickets and /v1/users. It sets no cookie.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { isSet, optional, readForm, readQuery, required } from '../../../http/form.js';
import { RequestError } from '../../../http/request-error.js';
import type { Site } from '../../../http/site.js';
import { closeSession } from '../../../sessions/close-session.js';
import { isTgt } from '../../../sessions/login.js';
import { openSession } from '../../../sessions/open-session.js';
import { accountOf } from '../../../sessions/session-account.js';
import type { SignIn } from '../../../sessions/sign-in.js';
import type { Entry } from '../../../sessions/visits/entry.js';
import { escapeXml } from '../escape-xml.js';
import { readCredentials, refuse } from './credentials.js';
import { type ProgramRefusal, signIn, signInTo } from './direct-sign-in.js';
import { issueDirectTicket } from './direct-ticket.js';

export function restRoutes(router: Router, site: Site): void {
  router.post('/v1/users', (ctx) => checkUser(site, ctx));
  router.post('/v1/tickets', (ctx) => createSession(site, ctx));
  router.post('/v1/tickets/:tgt', (ctx) => createTicket(site, ctx, ctx.params.tgt));
  router.get('/v1/tickets/:tgt', (ctx) => showSession(site, ctx, ctx.params.tgt));
  router.delete('/v1/tickets/:tgt', async (ctx): Promise<void> => {
    await closeSession(site, ctx.params.tgt);
    ctx.body = '';
  });
}

async function authenticate(site: Site, ctx: Context): Promise<(SignIn & Partial<Entry>) | ProgramRefusal> {
  const form = await readForm(ctx);
  const credentials = readCredentials(site, ctx, form);
  const service = optional(form, 'service') ?? optional(readQuery(ctx), 'service');
  return service === undefined ? signIn(site, credentials) : signInTo(site, service, credentials);
}

/** Attributes are released only to a service, so without one there are none. */
async function checkUser(site: Site, ctx: Context): Promise<void> {
  const result = await authenticate(site, ctx);
  if (!result.ok) return refuse(ctx, result);
  const { username, attributes } = result.release ?? { username: result.account.username, attributes: {} };
  const authenticationDate = new Date(site.clock.now()).toISOString();
  ctx.body = {
    authentication: { authenticationDate, principal: { id: username, attributes }, attributes: {} },
  };
}

async function createSession(site: Site, ctx: Context): Promise<void> {
  const result = await authenticate(site, ctx);
  if (!result.ok) return refuse(ctx, result);
  const { tgt } = await openSession(site, result, {
    address: site.addressOf(ctx),
    userAgent: ctx.get('User-Agent'),
  });
  const location = `${site.settings.url}/v1/tickets/${tgt}`;
  ctx.status = 201;
  ctx.set('Location', location);
  // Older clients cut the TGT out of this form's action.
  const wantsForm = /^$|^\*\/\*$|text\/html/.test(ctx.get('Accept'));
  ctx.body = wantsForm
    ? `<!DOCTYPE html><html lang="en"><title>201 Created</title><form action="${escapeXml(location)}" method="POST"><label>Service <input name="service"></label><button>Get a ticket</button></form></html>`
    : tgt;
}

async function showSession(
  site: Pick<Site, 'accounts' | 'changes' | 'stores'>,
  ctx: Context,
  tgt: string | undefined,
): Promise<void> {
  const found = isTgt(tgt) ? await site.stores.sessions.find(tgt) : undefined;
  if (!found || found.idle || !(await accountOf(site, found.session))) throw new RequestError('not-found');
  ctx.body = tgt;
}

async function createTicket(site: Site, ctx: Context, tgt: string | undefined): Promise<void> {
  const form = await readForm(ctx);
  const query = readQuery(ctx);
  const result = await issueDirectTicket(site, {
    tgt,
    service: optional(form, 'service') ?? required(query, 'service'),
    renew: isSet(form, 'renew') || isSet(query, 'renew'),
    address: site.addressOf(ctx),
    readCredentials: () => readCredentials(site, ctx, form),
  });
  if (result === undefined) throw new RequestError('not-found');
  if (!result.ok) return refuse(ctx, result);
  ctx.body = result.ticket;
}
