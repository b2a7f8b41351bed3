// /login (§2.1, §2.2): find out who the person is, then send them on to where they were going.
import type Router from '@koa/router';
import { type Login, peekLogin } from '../../login/login.js';
import { admit } from '../../services/admission.js';
import { secretsOf } from '../browser-session.js';
import { readQuery } from '../form.js';
import { isOwnForm } from '../form-token.js';
import type { Site } from '../site.js';
import { checkPassword } from './check-password.js';
import { askForPassword } from './login-form.js';
import { type LoginRequest, mustType, readLoginForm, readLoginRequest } from './login-request.js';
import { askToConfirm, enterOwnPage, turnAway } from './no-ticket.js';
import { setback } from './problems.js';
import { checkSecondFactor } from './second-factor.js';
import { sendTicket } from './send-ticket.js';
import { stepUp } from './step-up.js';

/** How the person got here: by typing credentials, by answering a page of ours, or by their cookie alone. */
type Arrival = 'typed' | 'confirmed' | 'silent';

export function loginRoutes(router: Router, site: Site): void {
  router.get('/login', async (ctx) =>
    singleSignOn(await readLoginRequest(site, ctx, readQuery(ctx)), 'silent'),
  );
  router.post('/login', async (ctx) => {
    const form = await readLoginForm(ctx);
    return submit(await readLoginRequest(site, ctx, form), form);
  });
}

async function singleSignOn(request: LoginRequest, arrival: Arrival): Promise<void> {
  const { site, ctx } = request;
  const login = mustType(request) ? undefined : await peekLogin(site, secretsOf(site, ctx));
  if (login === undefined) return askForPassword(request);
  return sendOn(request, login, arrival);
}

async function submit(request: LoginRequest, form: URLSearchParams): Promise<void> {
  const step = form.get('step');
  if (!isOwnForm(request.site, request.ctx, form)) {
    // These two forms are shown to someone who has a session, so an expired one is simply shown again.
    if (step === 'confirm' || step === 'step-up') return singleSignOn(request, 'silent');
    return askForPassword(request, { failure: setback('expired'), form });
  }
  if (step === 'confirm') return singleSignOn(request, 'confirmed');
  if (step === 'step-up') return sendOn(request, await stepUp(request, form), 'confirmed');
  if (step === 'second-factor') return sendOn(request, await checkSecondFactor(request, form), 'typed');
  return sendOn(request, await checkPassword(request, form), 'typed');
}

/** There is no `login` when the step before has answered with a form: the same one again, or the next. */
function sendOn(request: LoginRequest, login: Login | undefined, arrival: Arrival): Promise<void> {
  if (login === undefined) return Promise.resolve();
  const { target } = request;
  if (target === undefined) return enterOwnPage(request, login);
  const admission = admit(target.service, login.account, login.session.secondFactor);
  if (!admission.ok) return turnAway(request, login, admission);
  if (login.session.warn && arrival === 'silent') return askToConfirm(request, login);
  return sendTicket(request, login, {
    target,
    release: admission.release,
    fromNewLogin: arrival === 'typed',
  });
}
