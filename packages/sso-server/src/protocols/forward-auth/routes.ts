// /forward-auth/SERVICE: the proxy's question about a request, and the answer that it passes on to the browser.
import type Router from '@koa/router';
import type { RouterContext } from '@koa/router';
import type { Context } from 'koa';
import { titleOf } from '../../directory/services/registry.js';
import { acceptError, describeError } from '../../http/errors.js';
import { redirect, renderPage } from '../../http/pages.js';
import { RequestError } from '../../http/request-error.js';
import type { Site } from '../../http/site.js';
import type { Entry, LostEntry } from '../../sessions/visits/entry.js';
import { hashOf, isIdentifier, newIdentifier } from '../../system/identifiers.js';
import { finishCallback } from './callback.js';
import { checkPass, identityHeaders } from './check.js';
import { loginUrl } from './destination.js';
import { findProxiedApp, type ProxiedApp, returnUrl } from './proxied-app.js';

/** The browser's request, as the proxy describes it. */
interface Question {
  site: Site;
  ctx: Context;
  app: ProxiedApp;
  /** With its query. */
  path: string;
  /** Set for the callback, which no cookie opens. */
  ticket: string | undefined;
}

/**
 * Caddy and Traefik pass any refusal on to the browser. nginx takes only a verdict, from `status`, and then fetches the
 * browser's answer from `refusal`.
 */
export function forwardAuthRoutes(router: Router, site: Site): void {
  const route = (suffix: string, answer: (question: Question) => Promise<void>): void => {
    router.get(`/forward-auth/:service${suffix}`, (ctx) => serve(site, ctx, answer));
  };
  route('', async (question) => {
    const verdict = await judge(question);
    return verdict.ok ? allow(question, verdict) : refuse(question, verdict);
  });
  route('/status', async (question) => {
    const verdict = await judge(question);
    return verdict.ok ? allow(question, verdict) : deny(question, verdict);
  });
  route('/refusal', async (question) => {
    const verdict = await judge(question);
    if (!verdict.ok) return refuse(question, verdict);
    // The person was let in between nginx's two questions.
    const { ctx, app, path } = question;
    return isNavigation(ctx) ? redirect(ctx, returnUrl(app, path)) : say(ctx, 401, 'Send the request again.');
  });
  for (const problem of ['no-cookie', 'expired']) {
    router.get(`/forward-auth/:service/${problem}`, (ctx) => showProblem(site, ctx, problem));
  }
}

/** Errors are plain text, since the browser gets them on the app's host, where our styles cannot be loaded. */
async function serve(
  site: Site,
  ctx: RouterContext,
  answer: (question: Question) => Promise<void>,
): Promise<void> {
  try {
    await site.changes.fresh();
    const name = ctx.params.service ?? '';
    const app = findProxiedApp(site.registry, name);
    if (app === undefined) {
      site.logger.warn(
        { service: name.slice(0, 100) },
        'forward-auth refused: no enabled service of this name has "forwardAuth"',
      );
      return say(ctx, 403, 'This app is disabled, or is not registered for forward-auth.');
    }
    const path = ctx.get('X-Forwarded-Uri');
    const isCallback = path.startsWith(`${app.callbackPath}?`);
    const ticket = isCallback
      ? (new URLSearchParams(path.slice(app.callbackPath.length)).get('ticket') ?? '')
      : undefined;
    await answer({ site, ctx, app, path, ticket });
  } catch (thrown) {
    const error = acceptError(site, ctx, thrown);
    say(ctx, error.status, describeError(error));
  }
}

function judge({ site, ctx, app, ticket }: Question): Promise<Entry | LostEntry> | LostEntry {
  return ticket === undefined ? checkPass(site, ctx, app) : { ok: false, reason: 'ended' };
}

function allow({ ctx }: Question, { release }: Entry): void {
  ctx.set(identityHeaders(release));
  ctx.body = '';
}

function deny({ ctx }: Question, { reason }: LostEntry): void {
  if (reason === 'denied') say(ctx, 403, 'You may not use this app.');
  else say(ctx, 401, 'You are not signed in. Reload the page to sign in.');
}

/** A person is sent to /login, which signs them in, or says why they may not enter. */
async function refuse(question: Question, verdict: LostEntry): Promise<void> {
  const { site, ctx, app, path, ticket } = question;
  if (!isNavigation(ctx)) return deny(question, verdict);
  if (ticket !== undefined) return finishCallback(site, ctx, app, ticket);
  let state = app.state.read(ctx);
  if (state === undefined || !isIdentifier(state, 'FS')) {
    state = newIdentifier('FS');
    app.state.set(ctx, state);
  }
  redirect(ctx, loginUrl(site, app, hashOf(state), path));
}

/** A redirect would lose what a form sends, and a script or an image cannot show a login page. */
function isNavigation(ctx: Context): boolean {
  if (ctx.get('X-Forwarded-Method') !== 'GET') return false;
  // Browsers send the mode only to HTTPS and localhost.
  const mode = ctx.get('Sec-Fetch-Mode');
  return mode === '' ? ctx.get('Accept').includes('text/html') : mode === 'navigate';
}

function say(ctx: Context, status: number, text: string): void {
  ctx.status = status;
  ctx.type = 'text';
  ctx.body = `${text}\n`;
}

async function showProblem(site: Site, ctx: RouterContext, problem: string): Promise<void> {
  await site.changes.fresh();
  const target = findProxiedApp(site.registry, ctx.params.service ?? '')?.target;
  if (target === undefined) throw new RequestError('unregistered-service');
  const data = {
    title: 'forward-auth.problem.title',
    problem,
    app: titleOf(target.service),
    url: target.url,
  };
  renderPage(site, ctx, 'forward-auth/problem', data, 400);
}
