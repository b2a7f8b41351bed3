// /login (§2.1, §2.2), as a sequence of steps.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { peekLogin } from '../../login/login.js';
import { secretsOf } from '../browser-session.js';
import { readForm, readQuery } from '../form.js';
import { isOwnForm } from '../form-token.js';
import type { Site } from '../site.js';
import { checkPassword } from './check-password.js';
import { enterService } from './enter-service.js';
import { askForPassword } from './login-form.js';
import { type LoginRequest, readLoginRequest } from './login-request.js';

export function loginRoutes(router: Router, site: Site): void {
  router.get('/login', async (ctx) =>
    singleSignOn(site, ctx, await readLoginRequest(site, readQuery(ctx)), 'silent'),
  );
  router.post('/login', (ctx) => submit(site, ctx));
}

async function singleSignOn(
  site: Site,
  ctx: Context,
  request: LoginRequest,
  arrival: 'silent' | 'confirmed',
): Promise<void> {
  const mustType = request.renew || request.target?.service.requireCredentials;
  const login = mustType ? undefined : await peekLogin(site, secretsOf(site, ctx));
  if (login === undefined) return askForPassword(site, ctx, request);
  return enterService(site, ctx, request, login, arrival);
}

async function submit(site: Site, ctx: Context): Promise<void> {
  const form = await readPostedForm(ctx);
  const request = await readLoginRequest(site, form);
  const step = form.get('step');

  if (!isOwnForm(site, ctx, form)) {
    if (step === 'confirm') return singleSignOn(site, ctx, request, 'silent');
    return askForPassword(site, ctx, request, { problem: 'expired', form });
  }
  if (step === 'confirm') return singleSignOn(site, ctx, request, 'confirmed');

  const login = await checkPassword(site, ctx, request, form);
  if (login) await enterService(site, ctx, request, login, 'typed');
}

/** Scripts often leave the service in the query, and post only the credentials and `lt`. */
async function readPostedForm(ctx: Context): Promise<URLSearchParams> {
  const query = readQuery(ctx);
  const form = await readForm(ctx);
  for (const name of ['service', 'TARGET', 'renew', 'method']) {
    if (!form.has(name)) for (const value of query.getAll(name)) form.append(name, value);
  }
  return form;
}
