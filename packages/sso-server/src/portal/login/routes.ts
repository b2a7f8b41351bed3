// /login: find out who the person is, then send them on to where they were going.
import type Router from '@koa/router';
import { admit, SECOND_FACTOR_NEEDED } from '../../directory/services/admission.js';
import { readQuery } from '../../http/form.js';
import { isOwnForm } from '../../http/form-token.js';
import { type Login, peekLogin } from '../../sessions/login.js';
import type { Proof } from '../../sessions/sign-in.js';
import { type Choices, secretsOf } from '../browser-session.js';
import { formError } from '../form-errors.js';
import type { Portal } from '../portal.js';
import { acceptProof, checkFirstFactor } from './first-factor.js';
import { askToSignIn } from './login-form.js';
import { isTooOld, type LoginRequest, mustProve, readLoginForm, readLoginRequest } from './login-request.js';
import { askToConfirm, enterOwnPage, turnAway } from './no-entry.js';
import { checkRenewal } from './renewal.js';
import { checkSecondFactor } from './second-factor.js';
import { stepUp } from './step-up.js';

/** How the person got here: by proving who they are, by answering a page of ours, or by their cookie alone. */
type Arrival = 'proved' | 'confirmed' | 'silent';

export function loginRoutes(router: Router, site: Portal): void {
  router.get('/login', async (ctx) => singleSignOn(await readLoginRequest(site, ctx, readQuery(ctx))));
  router.post('/login', async (ctx) => {
    const form = await readLoginForm(site, ctx);
    return submit(await readLoginRequest(site, ctx, form), form);
  });
}

/** A protocol that takes requests at a route of its own starts here too. */
export async function singleSignOn(request: LoginRequest, arrival: Arrival = 'silent'): Promise<void> {
  const { site, ctx } = request;
  const login = mustProve(request) ? undefined : await peekLogin(site, secretsOf(site, ctx));
  if (login === undefined || isTooOld(request, login)) return askToSignIn(request);
  return sendOn(request, login, arrival);
}

/** For a method that gets its proof at a route of its own. */
export async function signInWith(request: LoginRequest, proof: Proof, choices: Choices): Promise<void> {
  return sendOn(request, await acceptProof(request, proof, choices), 'proved');
}

async function submit(request: LoginRequest, form: URLSearchParams): Promise<void> {
  const step = form.get('step');
  if (!isOwnForm(request.site, request.ctx, form)) {
    // These two forms are shown to someone who has a session, so an expired one is simply shown again.
    if (step === 'confirm' || step === 'step-up') return singleSignOn(request);
    return askToSignIn(request, { failure: formError('expired'), form });
  }
  if (step === 'confirm') return singleSignOn(request, 'confirmed');
  if (step === 'step-up') return sendOn(request, await stepUp(request, form), 'confirmed');
  if (step === 'second-factor') return sendOn(request, await checkSecondFactor(request, form), 'proved');
  if (step === 'new-password') return sendOn(request, await checkRenewal(request, form), 'proved');
  return sendOn(request, await checkFirstFactor(request, form), 'proved');
}

/** There is no `login` when the step before has answered with a form: the same one again, or the next. */
async function sendOn(request: LoginRequest, login: Login | undefined, arrival: Arrival): Promise<void> {
  if (login === undefined) return;
  const { ctx, destination } = request;
  if (destination === undefined) return enterOwnPage(request, login);
  if (login.isUnproved && (mustProve(request) || isTooOld(request, login))) return askToSignIn(request);
  const { target } = destination;
  const { account, session } = login;

  const admission = admit(target.service, account, session);
  if (!admission.ok) return turnAway(request, login, admission);
  if (destination.needsSecondFactor && !session.secondFactor)
    return turnAway(request, login, SECOND_FACTOR_NEEDED);
  if (session.warn && arrival === 'silent') return askToConfirm(request, login);
  const fromNewLogin = arrival === 'proved' && !login.isUnproved;
  if (destination.needsConfirmation && !fromNewLogin && arrival !== 'confirmed')
    return askToConfirm(request, login);

  const entry = { ok: true, target, account, release: admission.release } as const;
  const entered = await destination.enter(ctx, { login, entry, fromNewLogin });
  if (!entered) await askToSignIn(request);
}
