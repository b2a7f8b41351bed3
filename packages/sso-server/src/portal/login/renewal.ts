// The last step of a sign-in whose password needs renewing. It comes after the second factor, because a stolen password
// alone must not be enough to take over the account in its directory.
import { browserId } from '../../http/form-token.js';
import type { Login } from '../../sessions/login.js';
import type { PasswordStop, Proof } from '../../sessions/sign-in.js';
import { newIdentifier } from '../../system/identifiers.js';
import { type Choices, openBrowserSession } from '../browser-session.js';
import { formError } from '../form-errors.js';
import type { Renewal } from '../sign-in-method.js';
import { askToSignIn } from './login-form.js';
import { finishFor, type LoginRequest } from './login-request.js';
import { findPending, finishPending, savePending } from './pending.js';

const STAGE = 'new-password';

export async function beginRenewal(
  request: LoginRequest,
  stop: PasswordStop,
  { methods, secondFactor, passwordNotice }: Proof,
  choices: Choices,
): Promise<undefined> {
  const { site, ctx } = request;
  // Someone who came by a passkey has yet to show that they know the password.
  if (passwordNotice === undefined) return askToSignIn(request, { failure: stop });
  const stage = { name: STAGE, secondFactor: String(secondFactor) };
  const browser = browserId(site, ctx);
  const pending = {
    id: newIdentifier('P'),
    browser,
    account: stop.account,
    methods,
    choices,
    stage,
    passwordNotice,
  };
  await savePending(site, pending);
  await renewalOf(request).ask(request, pending);
  return undefined;
}

export async function checkRenewal(request: LoginRequest, form: URLSearchParams): Promise<Login | undefined> {
  const { site, ctx } = request;
  const startOver = (): Promise<undefined> => askToSignIn(request, { failure: formError('expired') });
  const pending = await findPending(site, browserId(site, ctx), form.get('pending') ?? '');
  if (pending?.stage.name !== STAGE) return startOver();
  const account = await renewalOf(request).resume(request, pending, form);
  if (account === undefined) return undefined;
  if (!(await finishPending(site, pending))) return startOver();

  const { methods, stage, choices } = pending;
  const result = await finishFor(request, { account, methods, secondFactor: stage.secondFactor === 'true' });
  return result.ok ? openBrowserSession(site, ctx, result, choices) : startOver();
}

function renewalOf({ site }: LoginRequest): Renewal {
  const renewal = site.methods.find((method) => method.renewal)?.renewal;
  if (renewal === undefined) throw new Error('No sign-in method can renew a password.');
  return renewal;
}
