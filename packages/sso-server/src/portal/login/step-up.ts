// The step that adds a second factor to a session that has none. It is no new login.
import { methodsOf } from '../../directory/services/assurance.js';
import { findLogin, type Login } from '../../sessions/login.js';
import { addSecondFactor, secretsOf } from '../browser-session.js';
import { askToSignIn } from './login-form.js';
import {
  type FormFields,
  fieldsOf,
  finishFor,
  isTooOld,
  type LoginRequest,
  mustProve,
} from './login-request.js';
import { askForFactor, proveFactor } from './second-factor.js';

/** Someone with no factor yet signs in again first: a stolen cookie must not be enough to set one up. */
export function askToStepUp(request: LoginRequest, { account, session }: Login): Promise<void> {
  if (account.hasSecondFactor) return askForFactor({ ...request, account }, stepUpFields(request));
  return askToSignIn(request, {
    form: new URLSearchParams({ username: account.username, warn: String(session.warn) }),
  });
}

export async function stepUp(request: LoginRequest, form: URLSearchParams): Promise<Login | undefined> {
  const { site, ctx } = request;
  const login = mustProve(request) ? undefined : await findLogin(site, secretsOf(site, ctx));
  if (login === undefined || isTooOld(request, login)) return askToSignIn(request);
  const { account, session } = login;
  // Another tab may have stepped up since this form was shown.
  if (session.secondFactor) return login;

  const proved = await proveFactor({ ...request, account }, form, stepUpFields(request));
  if (proved === undefined) return undefined;
  const result = await finishFor(request, {
    account,
    methods: [...methodsOf(session), ...proved],
    secondFactor: true,
  });
  const raised = result.ok ? await addSecondFactor(site, ctx, login, proved) : undefined;
  return raised ?? askToSignIn(request);
}

function stepUpFields(request: LoginRequest): FormFields {
  return fieldsOf(request, ['step', 'step-up']);
}
