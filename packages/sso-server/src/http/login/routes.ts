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
import { type LoginRequest, mustType, readLoginRequest } from './login-request.js';
import { setback } from './problems.js';
import { checkSecondFactor } from './second-factor.js';
import { stepUp } from './step-up.js';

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
  const login = mustType(request) ? undefined : await peekLogin(site, secretsOf(site, ctx));
  if (login === undefined) return askForPassword(site, ctx, request);
  return enterService(site, ctx, request, login, arrival);
}

/** A step gives the login that it has proved, or nothing when it has answered with the next form. */
async function submit(site: Site, ctx: Context): Promise<void> {
  const form = await readPostedForm(ctx);
  const request = await readLoginRequest(site, form);
  const step = form.get('step');

  if (!isOwnForm(site, ctx, form)) {
    if (step === 'confirm' || step === 'step-up') return singleSignOn(site, ctx, request, 'silent');
    return askForPassword(site, ctx, request, { failure: setback('expired'), form });
  }
  if (step === 'confirm') return singleSignOn(site, ctx, request, 'confirmed');
  if (step === 'step-up') {
    const login = await stepUp(site, ctx, request, form);
    return login && enterService(site, ctx, request, login, 'confirmed');
  }
  const login =
    step === 'second-factor'
      ? await checkSecondFactor(site, ctx, request, form)
      : await checkPassword(site, ctx, request, form);
  return login && enterService(site, ctx, request, login, 'typed');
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
